package org.rotacert.averaging.internal.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.CholeskyResidual;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.shared.Vectors;

/**
 * Proves λ_min(Z) ≥ −ε by factorising Z + ε I, for an ε that is nearly the least possible. A factorisation that succeeds
 * in floating point is exact for a slightly different matrix, and the margin pays for that difference, as in Rump's
 * verification of positive definiteness (2006).
 */
final class CholeskyBound {
    /** The least shift, as a share of the norm of Z: less would drown in the rounding of the diagonal. */
    private static final double LEAST_SHIFT = 2 * Math.ulp(1.0);

    private static final double SEARCH_FACTOR = 100;

    /** How far beyond an estimate of the eigenvalue the first shift goes, as a share of it. */
    private static final double FIRST_EXCESS = 1e-4;

    private CholeskyBound() {}

    /** The bound for a matrix whose pattern can be factorised, with a margin for the worst that rounding can do. */
    static EigenvalueBound of(BlockMatrix z) {
        double norm = Arrays.stream(z.absoluteRowSums()).max().orElse(0);
        Optional<EigenvalueBound> proved = Optional.empty();
        if (Double.isFinite(norm * norm)) {
            double least = Math.max(Double.MIN_NORMAL, LEAST_SHIFT * norm);
            proved = prove(z, least).or(() -> search(z, least, norm));
        }
        // Gershgorin's bound always holds, and twice that needs no margin.
        return proved.orElse(new EigenvalueBound(2 * norm, 0));
    }

    /** The same with a margin for what rounding really did, and without the shift if Z needs none. It takes far longer. */
    static EigenvalueBound tightened(BlockMatrix z, EigenvalueBound known) {
        return measure(z, 0)
                .or(() -> measure(z, known.shift()))
                .filter(measured -> measured.penalty(z) < known.penalty(z))
                .orElse(known);
    }

    private static Optional<EigenvalueBound> prove(BlockMatrix z, double shift) {
        return BlockCholesky.of(z.shifted(shift))
                .map(factor -> new EigenvalueBound(shift, new CholeskyResidual(z, factor).bound()));
    }

    private static Optional<EigenvalueBound> measure(BlockMatrix z, double shift) {
        return BlockCholesky.of(z.shifted(shift))
                .map(factor -> new EigenvalueBound(shift, new CholeskyResidual(z, factor).measure(shift)));
    }

    /** Raises the shift in large steps, and then uses the factor that it finds to come back down to the eigenvalue. */
    private static Optional<EigenvalueBound> search(BlockMatrix z, double least, double norm) {
        // A few products often find the eigenvalue's order of magnitude, which saves factorisations that would fail.
        List<double[]> start = List.of(Vectors.gaussian(z.size(), new Random(0)));
        double rough = deficit(z, UnaryOperator.identity(), start);
        for (double shift = SEARCH_FACTOR * least + 2 * rough; shift < SEARCH_FACTOR * norm; shift *= SEARCH_FACTOR) {
            Optional<Double> estimate =
                    BlockCholesky.of(z.shifted(shift)).map(factor -> deficit(z, factor::solve, start));
            if (estimate.isPresent()) {
                return proveBeyond(z, estimate.get(), least, shift);
            }
        }
        return Optional.empty();
    }

    /** An estimate of −λ_min from below, and at least 0. */
    private static double deficit(BlockMatrix z, UnaryOperator<double[]> preconditioner, List<double[]> start) {
        return Math.max(
                0,
                -Eigenpairs.lowest(z::times, preconditioner, start, 1e-7, 100).value(0));
    }

    /** The least of some shifts beyond an estimate that can be proved, or else the one known to work. */
    private static Optional<EigenvalueBound> proveBeyond(BlockMatrix z, double estimate, double least, double working) {
        for (double excess = least + FIRST_EXCESS * estimate; estimate + excess < working; excess *= 10) {
            Optional<EigenvalueBound> proved = prove(z, estimate + excess);
            if (proved.isPresent()) {
                return proved;
            }
        }
        return prove(z, working);
    }
}
