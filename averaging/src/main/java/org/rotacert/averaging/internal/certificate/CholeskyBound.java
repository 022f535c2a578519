package org.rotacert.averaging.internal.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.linalg.Vectors;

/** Proves λ_min(Z) ≥ −ε by factorising Z + ε I, for an ε that is nearly the least possible. */
final class CholeskyBound {
    /** The least shift, as a share of the norm of Z: less would drown in the rounding of the diagonal. */
    private static final double LEAST_SHIFT = 2 * Math.ulp(1.0);

    private static final double SEARCH_FACTOR = 100;

    /** How far beyond an estimate of the eigenvalue the first shift goes, as a share of it. */
    private static final double FIRST_MARGIN = 1e-4;

    private CholeskyBound() {}

    /** A negative lower bound on the smallest eigenvalue of a matrix whose pattern can be factorised. */
    static double of(BlockMatrix z) {
        double norm = Arrays.stream(z.absoluteRowSums()).max().orElse(0);
        double least = Math.max(Double.MIN_NORMAL, LEAST_SHIFT * norm);
        if (!Double.isFinite(norm * norm)) {
            return -norm;
        }
        if (BlockCholesky.of(z.shifted(least)).isPresent()) {
            return -least;
        }
        // A few products often find the eigenvalue's order of magnitude, which saves factorisations that would fail.
        List<double[]> start = List.of(Vectors.gaussian(z.size(), new Random(0)));
        double rough = deficit(z, UnaryOperator.identity(), start);
        for (double shift = SEARCH_FACTOR * least + 2 * rough; shift < SEARCH_FACTOR * norm; shift *= SEARCH_FACTOR) {
            Optional<BlockCholesky> factor = BlockCholesky.of(z.shifted(shift));
            if (factor.isPresent()) {
                return -tighten(z, deficit(z, factor.get()::solve, start), least, shift);
            }
        }
        return -norm;
    }

    /** An estimate of −λ_min from below, and at least 0. */
    private static double deficit(BlockMatrix z, UnaryOperator<double[]> preconditioner, List<double[]> start) {
        return Math.max(
                0,
                -Eigenpairs.lowest(z::times, preconditioner, start, 1e-7, 100).value(0));
    }

    /** The least of some shifts beyond an estimate that can be proved, or else the one known to work. */
    private static double tighten(BlockMatrix z, double estimate, double least, double working) {
        for (double margin = least + FIRST_MARGIN * estimate; estimate + margin < working; margin *= 10) {
            if (BlockCholesky.of(z.shifted(estimate + margin)).isPresent()) {
                return estimate + margin;
            }
        }
        return working;
    }
}
