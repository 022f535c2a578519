package org.rotacert.averaging.internal.sdp;

import java.util.Arrays;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * The augmented Lagrangian (Hestenes, Powell) of the hull constraints at one factor Y, with its derivatives on the {@link Stiefel} manifold.
 *
 * <p>With X = Y_j Y_iᵀ and Q = Π(X + Υ/ρ), an edge adds tr M − ⟨C, X⟩ + ⟨Υ, X − Q⟩ + ½ ρ ‖X − Q‖². The derivative by X
 * is Υ⁺ − C, where Υ⁺ = Υ + ρ (X − Q) is the next multiplier. So the gradient is 2 Z Y for the certificate's own Z.
 * With ρ = 0 and Y = R it is the paper's Lagrangian (20).
 */
final class Lagrangian {
    private final Problem problem;
    private final double[] upsilon;
    private final double[] penalties;
    private final Factor y;
    private final HullProjection hull;
    private final Multipliers next;
    private final BlockMatrix z;
    private double value;
    private double violation;

    /** An edge whose penalty ρ is 0 has no hull constraint. */
    Lagrangian(Problem problem, double[] upsilon, double[] penalties, Factor y) {
        this.problem = problem;
        this.upsilon = upsilon;
        this.penalties = penalties;
        this.y = y;
        hull = new HullProjection(problem.edgeCount());
        double[] nextUpsilon = new double[upsilon.length], x = new double[9];
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            y.block(problem.second(edge), problem.first(edge), x);
            double term = problem.traceM(edge) - Mat3.dot(problem.c(), 9 * edge, x, 0);
            value += penalties[edge] > 0 ? term + penalise(edge, x, nextUpsilon) : term;
        }
        next = Multipliers.stationary(problem, y, nextUpsilon);
        z = next.z(problem);
    }

    /** The same function at another factor. */
    Lagrangian at(Factor other) {
        return new Lagrangian(problem, upsilon, penalties, other);
    }

    Factor y() {
        return y;
    }

    double value() {
        return value;
    }

    /** Σ ρ ‖X − Q‖², which is zero only if X is in the hull and Υ is complementary to it. */
    double violation() {
        return violation;
    }

    /** Υ⁺, with the Λ that fits it best. */
    Multipliers next() {
        return next;
    }

    /** The Z of {@link #next}. */
    BlockMatrix z() {
        return z;
    }

    /** About how many multiplications a product with the Hessian takes. */
    double productWork() {
        return (problem.edgeCount() + problem.cameraCount()) * (54.0 * y.width() + 130);
    }

    /** About how many it takes to evaluate the function, whose projections each cost an SVD. */
    double evaluationWork() {
        return productWork() + 1000.0 * problem.edgeCount();
    }

    double[] gradient() {
        double[] gradient = z.times(y.entries());
        Vectors.scale(2, gradient);
        return Stiefel.project(y, gradient);
    }

    /** The Hessian's product with a tangent ξ: 2 Z ξ, and the pull of the change that ξ causes in Υ⁺. */
    double[] hessianTimes(double[] direction) {
        double[] out = z.times(direction), change = new double[9], entries = y.entries();
        Vectors.scale(2, out);
        int width = y.width();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            if (penalties[edge] > 0) {
                int i = y.offset(problem.first(edge)), j = y.offset(problem.second(edge));
                Arrays.fill(change, 0);
                Mat3.addOuterProduct(direction, j, entries, i, change, 0, width);
                Mat3.addOuterProduct(entries, j, direction, i, change, 0, width);
                hull.toExcessChange(edge, change);
                Vectors.scale(penalties[edge], change);
                Mat3.addProduct(change, 0, entries, i, out, j, width);
                Mat3.addTransposedProduct(change, 0, entries, j, out, i, width);
            }
        }
        return Stiefel.project(y, out);
    }

    /** Sets an edge's Υ⁺ and returns its ⟨Υ, X − Q⟩ + ½ ρ ‖X − Q‖². Overwrites X. */
    private double penalise(int edge, double[] x, double[] nextUpsilon) {
        double rho = penalties[edge];
        Mat3.addScaled(1 / rho, upsilon, 9 * edge, x, 0);
        hull.toExcess(edge, x);
        Mat3.addScaled(rho, x, 0, nextUpsilon, 9 * edge);
        Mat3.addScaled(-1 / rho, upsilon, 9 * edge, x, 0);
        double squared = rho * Mat3.dot(x, 0, x, 0);
        violation += squared;
        return Mat3.dot(upsilon, 9 * edge, x, 0) + squared / 2;
    }
}
