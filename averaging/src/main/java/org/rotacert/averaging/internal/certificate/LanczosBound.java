package org.rotacert.averaging.internal.certificate;

import static org.rotacert.averaging.internal.certificate.EigenvalueBound.UNIT_ROUNDOFF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.shared.Vectors;

/**
 * Bounds λ_min(Z) from below with products alone, wrongly with a chance below one in a million.
 *
 * <p>{@link Lanczos} cannot tell a zero eigenvalue from a slightly negative one. So the expected null space is split off
 * and treated densely, and the iteration need only show that the rest of the spectrum is clear of zero.
 */
final class LanczosBound {
    /** A far smaller chance would concern parts of the start vector that are no larger than the rounding of a step. */
    private static final double CHANCE = 1e-6;

    private static final int STEPS_PER_CHECK = 16;

    /** The iteration ends when it could improve the bound by no more than this share. */
    private static final double SLACK = 0.01;

    /** The roundings in a Lanczos step besides those of the product, generously. */
    private static final int STEP_ROUNDINGS = 32;

    /** The roundings in an entry of the scaled matrix. */
    private static final int SCALING_ROUNDINGS = 3;

    private final BlockMatrix matrix;

    /** The Ritz pairs of the expected null space. */
    private final Eigenpairs inside;

    /** A bound on the norm of the block that couples that space to the rest. */
    private final double coupling;

    private LanczosBound(BlockMatrix matrix, List<double[]> span) {
        this.matrix = matrix;
        // These products cancel to nearly nothing, so their rounding would be all that is left of them.
        inside = Eigenpairs.rayleighRitz(matrix::timesCompensated, span, span.size());
        double squares = 0;
        for (double[] vector : inside.vectors()) {
            double[] image = matrix.timesCompensated(vector);
            Vectors.deflate(image, inside.vectors());
            squares += Vectors.dot(image, image);
        }
        coupling = Math.sqrt(squares);
    }

    /**
     * A bound that is sharp if the given vectors span the null space. It is found for D^(−½) Z D^(−½), where D holds each
     * camera's largest absolute row sum. That has a norm of at most 1, and weak cameras do not crowd its spectrum near zero.
     */
    static EigenvalueBound of(BlockMatrix z, List<double[]> expectedNullSpace) {
        double[] rowSums = z.absoluteRowSums(), roots = new double[z.pattern().nodeCount()];
        double largest = Arrays.stream(rowSums).max().orElse(0);
        if (largest == 0 || !Double.isFinite(largest)) {
            return new EigenvalueBound(largest, 0);
        }
        Arrays.fill(roots, Math.sqrt(largest) * 1e-15);
        for (int row = 0; row < rowSums.length; row++) {
            roots[row / 3] = Math.max(roots[row / 3], Math.sqrt(rowSums[row]));
        }
        List<double[]> span = expectedNullSpace.stream().map(double[]::clone).toList();
        span.forEach(vector -> Arrays.setAll(vector, row -> vector[row] * roots[row / 3]));
        double lowest = new LanczosBound(scaled(z, roots), span).lowestEigenvalue();
        double traceD = 3 * Vectors.dot(roots, roots);
        return new EigenvalueBound(-largest * lowest, SCALING_ROUNDINGS * UNIT_ROUNDOFF * traceD);
    }

    private static BlockMatrix scaled(BlockMatrix z, double[] roots) {
        BlockPattern pattern = z.pattern();
        BlockMatrix scaled = new BlockMatrix(pattern);
        Arrays.setAll(scaled.diagonal(), k -> z.diagonal()[k] / (roots[k / 9] * roots[k / 9]));
        Arrays.setAll(
                scaled.offDiagonal(),
                k -> z.offDiagonal()[k] / (roots[pattern.first(k / 9)] * roots[pattern.second(k / 9)]));
        return scaled;
    }

    /** From below, and at most 0. */
    private double lowestEigenvalue() {
        List<double[]> data = new ArrayList<>(List.of(matrix.diagonal(), matrix.offDiagonal()));
        data.addAll(inside.vectors());
        Lanczos rest = new Lanczos(matrix, inside.vectors(), HashedGaussians.of(data, matrix.size()), stepError());
        while (true) {
            boolean canGoOn = rest.advance(STEPS_PER_CHECK);
            double bound = combinedWith(rest.lowerBound(CHANCE));
            double bestPossible = combinedWith(rest.lowestRitzValue());
            if (!canGoOn || bound >= (1 + SLACK) * bestPossible - UNIT_ROUNDOFF / 16) {
                return bound - denseError();
            }
        }
    }

    /**
     * The smaller eigenvalue of [a, e; e, b], which bounds that of any block matrix with these bounds on its blocks, or 0 if
     * that is less.
     */
    private double combinedWith(double rest) {
        double a = inside.value(0), e = coupling, half = Math.abs(a - rest) / 2;
        return Math.min(0, Math.min(a, rest) - (e == 0 ? 0 : e * e / (half + Math.sqrt(half * half + e * e))));
    }

    /** The product rounds once for each block of a row, and what deflation misses returns through the coupling. */
    private double stepError() {
        BlockPattern pattern = matrix.pattern();
        int degree = IntStream.range(0, pattern.nodeCount())
                .map(pattern::degree)
                .max()
                .orElse(0);
        return UNIT_ROUNDOFF * (degree + STEP_ROUNDINGS + coupling * matrix.size());
    }

    /** The dense part rests on inner products of the matrix's length, with vectors no longer than its values and coupling. */
    private double denseError() {
        double size = Math.abs(inside.value(0)) + Math.abs(inside.value(inside.count() - 1)) + coupling;
        return UNIT_ROUNDOFF * matrix.size() * inside.count() * size;
    }
}
