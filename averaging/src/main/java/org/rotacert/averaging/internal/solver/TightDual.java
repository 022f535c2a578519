package org.rotacert.averaging.internal.solver;

import java.util.Optional;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;

/**
 * Dual points that leave no gap at a local minimum R, provided that their Z is semidefinite.
 *
 * <p>They have Υ = R_j S R_iᵀ with S symmetric and h(S) = tr(S) I − S ⪰ 0, so that σ(Υ) is attained at R_j R_iᵀ, and the
 * Λ that gives Z R = 0. These are the KKT conditions of the paper's dual (24). With Υ = 0 this is the certificate of
 * Eriksson, Olsson, Kahl and Chin (2018) and of SE-Sync (Rosen, Carlone, Bandeira and Leonard, 2019).
 */
final class TightDual {
    /** Ten times what the proof loses for each edge at the busiest camera, as a share of tr B, for each camera. */
    private static final double ROUNDING = 50 * Math.ulp(1.0);

    private TightDual() {}

    /** The point with Υ = 0, which is the only one that SDP-O(3) has. */
    static Multipliers withoutHull(Problem problem, Rotation[] rotations) {
        return Multipliers.stationary(problem, Factor.of(rotations), new double[9 * problem.edgeCount()]);
    }

    /**
     * The closed form. Z couples an edge's cameras through B = sym W − S, so S should make B positive definite. If
     * w₁ ≥ w₂ ≥ w₃ are the eigenvalues of sym W, then S = ½ (w₂ − w₃) diag(1, 1, −1) levels the lower two, and no
     * admissible S gives B a greater least eigenvalue. Gravity edges keep S = 0: their B must stay blind to the heading.
     *
     * <p>Repeated edges constrain the same block of X, so the first of them takes one S for their sum. That keeps more
     * of B where each is firm about an axis that the others leave loose.
     */
    static Multipliers closedForm(Problem problem, Rotation[] rotations) {
        return closedForm(problem, rotations, Double.POSITIVE_INFINITY);
    }

    /**
     * The closed form with so small a Z that rounding takes only a tenth or so of a gap's tolerance; empty if Z is that
     * small anyway. The proof loses some roundings of Z's largest row for each camera. But B need only outweigh the skew
     * part of W, which is as small as the residuals, so where the edges agree closely most of sym W can move into S.
     */
    static Optional<Multipliers> slackened(Problem problem, Rotation[] rotations, double tolerance) {
        int degree = IntStream.range(0, problem.cameraCount())
                .map(problem.pattern()::degree)
                .max()
                .orElseThrow();
        double maxTrace = tolerance / (ROUNDING * problem.cameraCount() * degree);
        return IntStream.range(0, problem.edgeCount()).anyMatch(edge -> problem.traceM(edge) > maxTrace)
                ? Optional.of(closedForm(problem, rotations, maxTrace))
                : Optional.empty();
    }

    /** Where tr W exceeds the limit, B is scaled down by their ratio. */
    private static Multipliers closedForm(Problem problem, Rotation[] rotations, double maxTrace) {
        Factor r = Factor.of(rotations);
        // Each edge's Υ replaces the sum that it is made from.
        double[] upsilon = new double[9 * problem.edgeCount()], s = new double[9];
        int[] representatives = problem.pattern().representatives();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            if (!problem.isGravity(edge)) {
                problem.worldFrameC(edge, r, s);
                Mat3.addScaled(1, s, 0, upsilon, 9 * representatives[edge]);
            }
        }
        SymmetricEigen3 eigen = new SymmetricEigen3();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            eigen.decompose(upsilon, 9 * edge);
            double half = (eigen.value(1) - eigen.value(2)) / 2;
            double trace = Mat3.trace(upsilon, 9 * edge), moved = trace > maxTrace ? 1 - maxTrace / trace : 0;
            eigen.compose(
                    half + moved * (eigen.value(0) - half),
                    half + moved * (eigen.value(1) - half),
                    -half + moved * (eigen.value(2) + half),
                    s,
                    0);
            toCameraFrames(problem, edge, r, s, upsilon);
        }
        return Multipliers.stationary(problem, r, upsilon);
    }

    /** The point of this family next to an SDP solver's Υ, which sheds the error that the solver had left in X. */
    static Multipliers near(Problem problem, Rotation[] rotations, double[] proposed) {
        Factor r = Factor.of(rotations);
        double[] upsilon = new double[proposed.length], s = new double[9];
        SymmetricEigen3 eigen = new SymmetricEigen3();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            Mat3.multiplyTransposeA(r.entries(), 9 * problem.second(edge), proposed, 9 * edge, s, 0);
            Mat3.multiply(s, 0, r.entries(), 9 * problem.first(edge), s, 0);
            eigen.decompose(s, 0);
            // The eigenvalues of h(S) are the sums of two of S's; clip them at zero and go back.
            double a = Math.max(0, eigen.value(1) + eigen.value(2));
            double b = Math.max(0, eigen.value(0) + eigen.value(2));
            double c = Math.max(0, eigen.value(0) + eigen.value(1));
            eigen.compose((b + c - a) / 2, (a + c - b) / 2, (a + b - c) / 2, s, 0);
            toCameraFrames(problem, edge, r, s, upsilon);
        }
        return Multipliers.stationary(problem, r, upsilon);
    }

    private static void toCameraFrames(Problem problem, int edge, Factor r, double[] s, double[] upsilon) {
        Mat3.multiply(r.entries(), 9 * problem.second(edge), s, 0, s, 0);
        Mat3.multiplyTransposeB(s, 0, r.entries(), 9 * problem.first(edge), upsilon, 9 * edge);
    }
}
