package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * Conjugate gradients on the reduced camera matrix S, which is never formed, with U as the preconditioner (Agarwal et al.,
 * "Bundle adjustment in the large", ECCV 2010). That suits photos that all see each other, whose S is dense and well conditioned.
 *
 * @param diagonal U's, damped
 * @param ties which every iterate obeys, since the preconditioner's answers do
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are the system's own, and no two of these are compared.
record IterativeSchur(
        Visibility visibility,
        CameraMatrix cameras,
        double[] diagonal,
        double[] couplings,
        double[] pointInverses,
        List<BlockTie> ties,
        Threads threads) {
    /** Of the residual, in the preconditioner's norm. */
    private static final double TOLERANCE = 1e-5;

    /** What one iteration costs for one column, in the multiplications of a factorisation, which run about four times as fast. */
    static double work(Visibility visibility) {
        return 4 * 18.0 * visibility.entryBlock.length;
    }

    /** S⁻¹ B, for a vector or for a dense matrix that lies row by row. */
    LinearSolution solve(double[] b, int iterations) {
        return cameras.solver(ties)
                .factorize(diagonal, cameras.below, ties, threads)
                .map(inverse -> iterate(b, iterations, inverse))
                .orElseGet(LinearSolution::failed);
    }

    private LinearSolution iterate(double[] b, int iterations, UnaryOperator<double[]> preconditioner) {
        double[] x = new double[b.length], residual = b.clone(), direction = preconditioner.apply(b);
        double[][] parts = new double[Threads.SLICES][b.length];
        double size = Vectors.dot(residual, direction), target = TOLERANCE * TOLERANCE * size;
        for (int iteration = 0; size > target; iteration++) {
            if (iteration == iterations) {
                return LinearSolution.unconverged(x);
            }
            double[] image = times(direction, parts);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0)) {
                return LinearSolution.failed();
            }
            addScaled(size / curvature, direction, x);
            addScaled(-size / curvature, image, residual);
            double[] next = preconditioner.apply(residual);
            double nextSize = Vectors.dot(residual, next);
            addScaled(nextSize / size, direction, next);
            direction = next;
            size = nextSize;
        }
        return Double.isFinite(size) ? LinearSolution.solved(x) : LinearSolution.failed();
    }

    /** U X − W V⁻¹ Wᵀ X. Each slice of the points sums into a part of its own. */
    private double[] times(double[] x, double[][] parts) {
        int width = x.length / (3 * visibility.blockCount);
        threads.forSlices(visibility.pointCount(), (slice, from, to) -> {
            double[] pull = new double[3 * width], move = new double[3 * width];
            Arrays.fill(parts[slice], 0);
            for (int point = from; point < to; point++) {
                addPoint(point, x, pull, move, parts[slice]);
            }
        });
        double[] product = cameras.times(diagonal, x);
        for (double[] part : parts) {
            addScaled(-1, part, product);
        }
        return product;
    }

    private void addPoint(int point, double[] x, double[] pull, double[] move, double[] sum) {
        int width = pull.length / 3, from = visibility.entryStart[point], to = visibility.entryStart[point + 1];
        Arrays.fill(pull, 0);
        Arrays.fill(move, 0);
        for (int entry = from; entry < to; entry++) {
            Mat3.addTransposedProduct(
                    couplings, 9 * entry, x, 3 * width * visibility.entryBlock[entry], pull, 0, width);
        }
        Mat3.addProduct(pointInverses, 9 * point, pull, 0, move, 0, width);
        for (int entry = from; entry < to; entry++) {
            Mat3.addProduct(couplings, 9 * entry, move, 0, sum, 3 * width * visibility.entryBlock[entry], width);
        }
    }

    private static void addScaled(double scale, double[] x, double[] sum) {
        for (int k = 0; k < x.length; k++) {
            sum[k] += scale * x[k];
        }
    }
}
