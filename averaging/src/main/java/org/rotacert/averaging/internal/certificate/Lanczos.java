package org.rotacert.averaging.internal.certificate;

import java.util.List;
import java.util.function.DoublePredicate;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.Vectors;

/**
 * Lanczos iteration on a matrix of norm at most 1, beyond some deflated vectors, and the lower bound on the spectrum that
 * van Dorsselaer, Hochstenbach and van der Vorst (2000) draw from it, here with rounding included.
 *
 * <p>Let c_j be the part of the j-th Lanczos vector along a unit eigenvector with the eigenvalue λ. The recurrence gives
 * (T − λ I) c = −β c_{k+1} e_k + f, where T is the tridiagonal matrix and f the rounding of single steps. That holds
 * however far the vectors are from orthogonal. So for any μ from λ up to the lowest Ritz value, with y = (T − μ I)⁻¹ e₁,
 *
 * <pre>|c₁| ≤ β |y_k| + ‖y‖₁ max |f|.</pre>
 *
 * A uniformly random start in N dimensions has |c₁| ≤ t with a chance below t √N. That one event is all that can go
 * wrong, whatever k and μ are tried.
 */
final class Lanczos {
    static final int MAX_STEPS = 2048;

    private final BlockMatrix matrix;
    private final List<double[]> deflated;
    private final double stepError;

    /** The diagonal of T, and the entry before each of those. */
    private final double[] alpha = new double[MAX_STEPS];

    private final double[] beta = new double[MAX_STEPS + 1];
    private double[] previous;
    private double[] current;
    private int steps;

    /**
     * Takes over a Gaussian start vector.
     *
     * @param stepError a bound on the norm of what rounding adds to one step
     */
    Lanczos(BlockMatrix matrix, List<double[]> deflated, double[] start, double stepError) {
        this.matrix = matrix;
        this.deflated = deflated;
        this.stepError = stepError;
        previous = new double[start.length];
        current = start;
        deflateAndNormalise(current);
    }

    /** Takes up to so many further steps, and tells whether any more are possible. */
    boolean advance(int count) {
        for (int k = 0; k < count && canAdvance(); k++) {
            Cancellation.check();
            double[] next = matrix.times(current);
            Vectors.addScaled(-beta[steps], previous, next);
            alpha[steps] = Vectors.dot(current, next);
            Vectors.addScaled(-alpha[steps], current, next);
            beta[++steps] = deflateAndNormalise(next);
            previous = current;
            current = next;
        }
        return canAdvance();
    }

    /** The lowest eigenvalue of T, which the matrix's lowest does not exceed. */
    double lowestRitzValue() {
        return greatest(mu -> Double.isFinite(startComponentBound(mu)));
    }

    /** A value that no eigenvalue lies below, except with the given chance. */
    double lowerBound(double chance) {
        double unlikely = chance / Math.sqrt(matrix.size());
        return greatest(mu -> startComponentBound(mu) <= unlikely);
    }

    /** Once β is mere rounding, the Krylov space is exhausted. */
    private boolean canAdvance() {
        return steps == 0 || (steps < MAX_STEPS && beta[steps] > stepError);
    }

    /** The bound on |c₁| for eigenvalues up to μ, by eliminating T − μ I from its end; infinite unless that is definite. */
    private double startComponentBound(double mu) {
        double pivot = Double.POSITIVE_INFINITY, last = beta[steps], sum = 0;
        for (int j = steps - 1; j >= 0; j--) {
            pivot = alpha[j] - mu - beta[j + 1] * beta[j + 1] / pivot;
            if (!(pivot > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            // |y_j| is this ratio times |y_{j−1}|.
            double ratio = (j == 0 ? 1 : beta[j]) / pivot;
            last *= ratio;
            sum = ratio * (1 + sum);
        }
        return Math.min(Double.MAX_VALUE, last + stepError * sum);
    }

    /** By bisection, from a value that is below the whole spectrum. */
    private static double greatest(DoublePredicate holds) {
        double low = -2, high = 2;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            if (holds.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the norm after deflation, whose second pass removes what cancellation left of the first. */
    private double deflateAndNormalise(double[] vector) {
        Vectors.deflate(vector, deflated);
        Vectors.deflate(vector, deflated);
        double norm = Vectors.norm(vector);
        Vectors.scale(1 / norm, vector);
        return norm;
    }
}
