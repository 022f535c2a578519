package org.rotacert.averaging.internal.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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
    private static final double FIRST_MARGIN = 1e-5;

    private CholeskyBound() {}

    /** A negative lower bound on the smallest eigenvalue of a matrix whose pattern can be factorised. */
    static double of(BlockMatrix z) {
        double norm = Arrays.stream(z.absoluteRowSums()).max().orElse(0);
        double least = Math.max(Double.MIN_NORMAL, LEAST_SHIFT * norm);
        for (double shift = least; shift < SEARCH_FACTOR * norm; shift *= SEARCH_FACTOR) {
            Optional<BlockCholesky> factor = BlockCholesky.of(z.shifted(shift));
            if (factor.isPresent()) {
                return shift == least ? -least : -tighten(z, factor.get(), shift, least);
            }
        }
        return -norm;
    }

    /** Estimates the eigenvalue with the help of a shift that works, then proves a shift just beyond the estimate. */
    private static double tighten(BlockMatrix z, BlockCholesky factor, double working, double least) {
        List<double[]> start = List.of(Vectors.gaussian(z.size(), new Random(0)));
        double estimate = Math.max(
                0, -Eigenpairs.lowest(z::times, factor::solve, start, 1e-7, 100).value(0));
        for (double margin = least + FIRST_MARGIN * estimate; estimate + margin < working; margin *= 4) {
            if (BlockCholesky.of(z.shifted(estimate + margin)).isPresent()) {
                return estimate + margin;
            }
        }
        return working;
    }
}
