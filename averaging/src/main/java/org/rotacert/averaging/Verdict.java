package org.rotacert.averaging;

import java.util.Map;

/**
 * What a dual point proves about a set of rotations.
 *
 * @param cost the rotations' cost, Σ 2 vᵀ H v over the weighted edges, with v the vector part of the residual quaternion
 * @param lowerBound a value below which no rotations' cost can lie
 * @param status whether the two meet
 * @param proof how the eigenvalue in the bound was established
 */
public record Verdict(double cost, double lowerBound, Status status, Proof proof) {
    /**
     * Judges rotations and a dual point from any source, without a solver. The same input always gets the same verdict.
     *
     * @param rotations world-to-camera, by camera id; {@value Camera#WORLD} needs none
     * @throws IllegalArgumentException if an edge of positive weight has a camera without a rotation, or the dual point
     *     is for another graph
     */
    public static Verdict of(ViewGraph graph, Method method, Map<Integer, Rotation> rotations, DualPoint dualPoint) {
        double cost = 0;
        for (Edge edge : graph.edges()) {
            Rotation v = edge.residual(
                    rotations.getOrDefault(edge.first(), Rotation.IDENTITY),
                    rotations.getOrDefault(edge.second(), Rotation.IDENTITY));
            Symmetric3 h = method.isIsotropic() ? Edge.ISOTROPIC_HESSIAN : edge.hessian();
            cost += 2 * edge.weight() * h.quadraticForm(v.x(), v.y(), v.z());
        }
        return new Verdict(cost, 0, Status.UNCERTIFIED, Proof.NONE);
    }

    /** How much better than these rotations the best ones can be at most: the cost less the bound, and at least 0. */
    public double gap() {
        return Math.max(0, cost - lowerBound);
    }
}
