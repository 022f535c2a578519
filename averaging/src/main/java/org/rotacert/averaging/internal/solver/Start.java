package org.rotacert.averaging.internal.solver;

import java.util.Optional;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.PositiveSystem;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.problem.SpanningTree;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/** First rotations for a connected problem. Gravity has no part in them, since its R̃ has an arbitrary heading. */
public final class Start {
    /** As a share of each camera's weighted degree. It keeps the Laplacian of exact measurements definite. */
    private static final double DAMPING = 1e-12;

    private Start() {}

    /**
     * The better of two guesses. The chordal relaxation of Martinec and Pajdla (2007) spreads the errors of loops, but may
     * fail where weights differ hugely. A spanning tree does neither.
     */
    public static Rotation[] of(Problem problem) {
        Rotation[] tree = WorldFrame.fitWorld(problem, SpanningTree.chain(problem, problem::traceM));
        return chordal(problem)
                .map(rotations -> WorldFrame.fitWorld(problem, rotations))
                .filter(rotations -> problem.cost(rotations) < problem.cost(tree))
                .orElse(tree);
    }

    /**
     * Minimises Σ tr M ‖R_j − R̃ R_i‖² over all matrices, with one camera held, and rounds. That solution shrinks with the
     * distance from that camera, to nothing on a long chain. So on sparse graphs each camera is rounded as soon as it is found.
     */
    private static Optional<Rotation[]> chordal(Problem problem) {
        double[] weightedDegrees = problem.weightedDegrees();
        BlockMatrix laplacian = laplacian(problem).shifted(DAMPING, weightedDegrees);
        Optional<double[]> solution = PositiveSystem.factorises(problem.pattern(), 3)
                ? BlockCholesky.of(laplacian).map(BlockCholesky::nearlyNullRotations)
                : anchored(laplacian, problem.anchor(), weightedDegrees[problem.anchor()]);
        return solution.filter(blocks -> Double.isFinite(Vectors.dot(blocks, blocks)))
                .map(blocks -> Rounding.nearestRotations(new Factor(blocks, 3)));
    }

    private static Optional<double[]> anchored(BlockMatrix laplacian, int anchor, double weight) {
        double[] target = new double[3 * laplacian.size()];
        laplacian.addToDiagonal(anchor, weight);
        Mat3.setScaledIdentity(weight, target, 9 * anchor);
        return new PositiveSystem(laplacian).solve(target).approximate();
    }

    /** The matrix of the quadratic form Σ tr M ‖y_j − R̃ y_i‖², over the edges between cameras. */
    private static BlockMatrix laplacian(Problem problem) {
        BlockMatrix laplacian = new BlockMatrix(problem.pattern());
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            double weight = problem.startsAtWorld(edge) ? 0 : problem.traceM(edge);
            laplacian.addToDiagonal(problem.first(edge), weight);
            laplacian.addToDiagonal(problem.second(edge), weight);
            Mat3.addScaled(-weight, problem.measured(edge).toMatrix().data, 0, laplacian.offDiagonal(), 9 * edge);
        }
        return laplacian;
    }
}
