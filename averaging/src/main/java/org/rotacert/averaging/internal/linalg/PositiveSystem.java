package org.rotacert.averaging.internal.linalg;

import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Vectors;

/**
 * Solves A X = B for a positive definite {@link BlockMatrix} A, by whichever way is cheaper.
 *
 * <p>Chains and meshes have little fill and a bad condition; well-mixed graphs have the opposite. So conjugate gradients
 * run only until they have cost as much as a factorisation would, and from then on the factorisation is used.
 */
public final class PositiveSystem {
    /** Conjugate gradients seldom finish in fewer iterations. */
    private static final int MIN_ITERATIONS = 60;

    private static final int MAX_ITERATIONS = 3000;
    private static final double TOLERANCE = 1e-8;

    private final BlockMatrix matrix;
    private final boolean canFactorise;
    private double iterationsLeft;
    private @Nullable BlockCholesky factor;

    /** Keeps the matrix, which must not change from now on. */
    public PositiveSystem(BlockMatrix matrix) {
        this.matrix = matrix;
        canFactorise = matrix.pattern().elimination().isPresent();
        iterationsLeft = iterationsPerFactorisation(matrix.pattern());
    }

    /** Solves for a vector or a dense matrix. Only a matrix that cannot be factorised can leave it unconverged. */
    public LinearSolution solve(double[] b) {
        int width = b.length / matrix.size();
        if (factor == null && iterationsLeft >= MIN_ITERATIONS * width) {
            return BlockCholesky.ofDiagonal(matrix)
                    .map(jacobi -> iterate(b, jacobi, width))
                    .orElseGet(LinearSolution::failed);
        }
        return solveDirectly(b);
    }

    /** Whether a solve for so many columns goes straight to the factorisation. */
    public static boolean factorises(BlockPattern pattern, int width) {
        return iterationsPerFactorisation(pattern) < MIN_ITERATIONS * width;
    }

    private static double iterationsPerFactorisation(BlockPattern pattern) {
        return pattern.elimination().map(Elimination::factorWork).orElse(Double.POSITIVE_INFINITY)
                / pattern.productWork();
    }

    private LinearSolution solveDirectly(double[] b) {
        if (factor == null) {
            factor = BlockCholesky.of(matrix).orElse(null);
        }
        return factor == null ? LinearSolution.failed() : LinearSolution.solved(factor.solve(b));
    }

    private LinearSolution iterate(double[] b, BlockCholesky preconditioner, int width) {
        double[] x = new double[b.length], residual = b.clone(), direction = preconditioner.solve(b);
        double size = Vectors.dot(residual, direction), target = TOLERANCE * TOLERANCE * size;
        for (int iteration = 0; size > target; iteration++) {
            Cancellation.check();
            iterationsLeft -= width;
            if (iterationsLeft < 0 || iteration == MAX_ITERATIONS) {
                return canFactorise ? solveDirectly(b) : LinearSolution.unconverged(x);
            }
            double[] image = matrix.times(direction);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0)) {
                return LinearSolution.failed();
            }
            Vectors.addScaled(size / curvature, direction, x);
            Vectors.addScaled(-size / curvature, image, residual);
            double[] next = preconditioner.solve(residual);
            double nextSize = Vectors.dot(residual, next);
            Vectors.addScaled(nextSize / size, direction, next);
            direction = next;
            size = nextSize;
        }
        return Double.isFinite(size) ? LinearSolution.solved(x) : LinearSolution.failed();
    }
}
