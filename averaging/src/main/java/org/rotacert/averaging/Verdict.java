package org.rotacert.averaging;

import java.util.List;
import java.util.Map;
import org.rotacert.averaging.internal.certificate.Judge;
import org.rotacert.averaging.internal.problem.Problem;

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
        if (dualPoint.edgeCount() != graph.edges().size()) {
            throw new IllegalArgumentException("the dual point is for a graph of " + dualPoint.edgeCount()
                    + " edges, not " + graph.edges().size());
        }
        List<Problem> parts = Problem.independentParts(graph, method);
        if (method == Method.SPECTRAL) {
            double cost = parts.stream()
                    .mapToDouble(part -> part.cost(rotationsOf(part, rotations)))
                    .sum();
            return new Verdict(cost, 0, Status.UNCERTIFIED, Proof.NONE);
        }
        Judge judge = new Judge();
        parts.forEach(part -> judge.add(part, rotationsOf(part, rotations), dualPoint.restrictedTo(part)));
        return judge.verdict();
    }

    /** How much better than these rotations the best ones can be at most: the cost less the bound, and at least 0. */
    public double gap() {
        return Math.max(0, cost - lowerBound);
    }

    private static Rotation[] rotationsOf(Problem part, Map<Integer, Rotation> rotations) {
        Rotation[] ordered = new Rotation[part.cameraCount()];
        for (int k = 0; k < ordered.length; k++) {
            Camera camera = part.camera(k);
            Rotation rotation = camera.isWorld() ? Rotation.IDENTITY : rotations.get(camera.id());
            if (rotation == null) {
                throw new IllegalArgumentException("camera " + camera.name() + " has edges but no rotation");
            }
            ordered[k] = rotation;
        }
        return ordered;
    }
}
