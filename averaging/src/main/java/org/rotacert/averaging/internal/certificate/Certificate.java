package org.rotacert.averaging.internal.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.Basis;
import org.rotacert.averaging.Proof;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;

/**
 * What a dual point proves about some rotations of one connected problem, by weak duality.
 *
 * <p>For every feasible X the cost is Σ tr M − Σ ⟨Υ, X_ji⟩ − Σ tr Λ + ⟨Z, X⟩. Since ⟨Υ, X_ji⟩ ≤ σ(Υ) on the hull, and
 * X ⪰ 0 has trace 3n, it is at least
 *
 * <pre>Σ tr M − Σ σ(Υ) − Σ tr Λ + 3 n · min(0, λ_min(Z)).</pre>
 *
 * The first three terms are the objective of the paper's dual (24), and the last pays for violating its constraint.
 *
 * @param cost of the rotations
 * @param bound that formula less its rounding errors; it may be negative, or not finite
 * @param shift what Z needs on its diagonal to be semidefinite
 * @param basis why the rotations count as optimal, if they do
 */
public record Certificate(double cost, double bound, double shift, Basis basis, Proof proof) {
    /** Rotations that miss no edge by more than this, two arcseconds, cost less than the bound can resolve. */
    private static final double EXACT_FIT_RAD = 1e-5;

    /** Only a tolerance below this share of Σ tr M is worth the sharper and slower dual objective. */
    private static final double ROUNDING_MATTERS = 1e-12;

    /** A margin for rounding below this share of an open gap is not worth tightening. */
    private static final double NEGLIGIBLE_MARGIN = 1e-4;

    /** Evaluates the bound. */
    public static Certificate of(Problem problem, Rotation[] rotations, Multipliers dual) {
        double cost = problem.cost(rotations), tolerance = tolerance(cost, problem.totalTraceM());
        double objective = DualObjective.plain(problem, dual);
        BlockMatrix z = dual.z(problem);
        boolean factorises = problem.pattern().elimination().isPresent();
        EigenvalueBound eigenvalue =
                factorises ? CholeskyBound.of(z) : LanczosBound.of(z, expectedNullSpace(problem, rotations));
        if (cost - objective + eigenvalue.penalty(z) > tolerance
                && tolerance < ROUNDING_MATTERS * problem.totalTraceM()) {
            objective = DualObjective.sharp(problem, dual, z);
        }
        double gap = cost - objective + eigenvalue.penalty(z);
        boolean worthTightening = gap > tolerance && eigenvalue.margin() > NEGLIGIBLE_MARGIN * gap;
        if (factorises && worthTightening && objective > 0) {
            eigenvalue = CholeskyBound.tightened(z, eigenvalue);
        }
        double bound = objective - eigenvalue.penalty(z);
        Basis basis = cost - usable(bound) <= tolerance
                ? Basis.LOWER_BOUND
                : fitsExactly(problem, rotations) ? Basis.EXACT_FIT : Basis.NONE;
        return new Certificate(
                cost, bound, eigenvalue.shift(), basis, factorises ? Proof.CHOLESKY : Proof.PROBABILISTIC);
    }

    /** The bound, or 0 where that says more. */
    public double lowerBound() {
        return usable(bound);
    }

    /** The largest gap that counts as closed. The second term allows for rounding, capped lest a huge weight excuse all. */
    public static double tolerance(double cost, double totalTraceM) {
        return 1e-6 * cost + Math.min(1e-11 * totalTraceM, 1e-3 * cost);
    }

    /** Whether every edge is met within two arcseconds. */
    public static boolean fitsExactly(Problem problem, Rotation[] rotations) {
        return IntStream.range(0, problem.edgeCount())
                .allMatch(edge -> problem.residual(edge, rotations).angleRad() <= EXACT_FIT_RAD);
    }

    /** Multipliers so large that they overflow prove only what is always true. */
    private static double usable(double bound) {
        return bound > 0 && Double.isFinite(bound) ? bound : 0;
    }

    /** A certificate has Z R = 0, and gravity leaves the world's x and z rows empty. Only a hint: any vectors are sound. */
    private static List<double[]> expectedNullSpace(Problem problem, Rotation[] rotations) {
        List<double[]> vectors = new ArrayList<>(Factor.of(rotations).columns());
        if (problem.hasOnlyGravityAtWorld()) {
            for (int axis = 0; axis < 3; axis += 2) {
                double[] unit = new double[3 * problem.cameraCount()];
                unit[3 * problem.world() + axis] = 1;
                vectors.add(unit);
            }
        }
        return vectors;
    }
}
