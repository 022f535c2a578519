package org.rotacert.averaging.internal.robust;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.solver.Start;
import org.rotacert.averaging.internal.solver.WorldFrame;

/** First rotations for a problem with wrong edges, from what speaks for an edge before any rotations are known. */
final class RobustStart {
    /** What an edge that closes no triangle is granted, in triangles. */
    private static final double UNCONFIRMED = 0.1;

    private RobustStart() {}

    /**
     * The linear solution with the weights (inliers³ · triangles)². They are that steep because on repeated structure many
     * wrong edges agree, and must not outvote the few with most inliers. Where nothing tells edges apart, all count alike.
     */
    static Rotation[] of(Problem problem, IntUnaryOperator inliers) {
        double[] triangles = Triangles.consistent(problem), votes = new double[problem.edgeCount()];
        Arrays.setAll(votes, edge -> 1.0 + inliers.applyAsInt(edge));
        Problem trusted = problem.withHessians(edge -> {
            double trust = votes[edge] * votes[edge] * votes[edge] * (UNCONFIRMED + triangles[edge]);
            return Symmetric3.scaledIdentity(problem.startsAtWorld(edge) ? 0 : trust * trust);
        });
        return WorldFrame.fitWorld(problem, NeighbourVote.improve(problem, Start.of(trusted), edge -> votes[edge]));
    }
}
