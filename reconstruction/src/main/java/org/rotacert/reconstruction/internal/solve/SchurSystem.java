package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Mat3;

/**
 * The normal equations [[U, W], [Wᵀ, V]] (x, y) = −(g, h) of cameras x and points y, in 3×3 blocks. They are solved through
 * the reduced camera matrix S = U − W V⁻¹ Wᵀ (Brown; Triggs et al., "Bundle adjustment: a modern synthesis"). The caller
 * fills the open arrays.
 *
 * <p>Conjugate gradients run where a factorisation is sure to cost more than they usually do. Once they have cost as much as
 * that without converging, S is factorised from then on, if its fill allows.
 */
public final class SchurSystem {
    /** Conjugate gradients usually finish within the first number of iterations, and are given up after the second. */
    private static final int USUAL_ITERATIONS = 40, MAX_ITERATIONS = 2000;

    /** V and h, point by point. */
    public final double[] pointHessians, pointGradients;

    /** W, entry by entry, with the camera's unknowns as rows. */
    public final double[] couplings;

    /** g. */
    public final double[] cameraGradient;

    private final Visibility visibility;
    private final Threads threads;
    private final CameraMatrix cameras;
    private List<BlockTie> ties = List.of();

    /** Null until a factorisation has been called for. */
    private @Nullable DirectSchur direct;

    public SchurSystem(Visibility visibility, Threads threads) {
        this.visibility = visibility;
        this.threads = threads;
        pointHessians = new double[9 * visibility.pointCount()];
        pointGradients = new double[3 * visibility.pointCount()];
        couplings = new double[9 * visibility.entryBlock.length];
        cameraGradient = new double[3 * visibility.blockCount];
        cameras = new CameraMatrix(visibility.blockCount);
    }

    /** Makes some blocks of x follow from others. Every call must tie the same blocks to the same others. */
    public void tie(List<BlockTie> constraints) {
        ties = constraints;
    }

    public Visibility visibility() {
        return visibility;
    }

    public void clear() {
        for (double[] values : new double[][] {pointHessians, pointGradients, couplings, cameraGradient}) {
            Arrays.fill(values, 0);
        }
        cameras.clear();
    }

    /** Adds to the entry of U at (row, column) and at its mirror image. Some point must join their blocks. */
    public void addToCameras(int row, int column, double value) {
        cameras.add(row, column, value);
    }

    /**
     * Eliminates the points and factorises S, with every diagonal entry raised by the share {@code damping}. An unknown
     * that nothing depends on stays where it is. Empty if rounding has left S indefinite, or x cannot be solved for.
     */
    public Optional<Factor> factorize(double damping) {
        double[] inverses = pointHessians.clone(), diagonal = cameras.diagonal.clone();
        double[] pointMoves = new double[pointGradients.length], descent = new double[cameraGradient.length];
        threads.forSlices(visibility.pointCount(), (slice, from, to) -> {
            for (int point = from; point < to; point++) {
                damp(inverses, 9 * point, damping);
                Symmetric3x3.invert(inverses, 9 * point);
                Mat3.addProduct(inverses, 9 * point, pointGradients, 3 * point, pointMoves, 3 * point, 1);
            }
        });
        for (int block = 0; block < visibility.blockCount; block++) {
            damp(diagonal, 9 * block, damping);
        }
        Arrays.setAll(descent, row -> -cameraGradient[row]);
        for (int point = 0; point < visibility.pointCount(); point++) {
            addThroughCouplings(point, pointMoves, 3 * point, descent, 1);
        }
        Factor factor = new Factor(diagonal, inverses);
        return factor.solve(descent).converged().map(step -> {
            factor.cameraStep = step;
            return factor;
        });
    }

    /** Whether the solves so far have needed no factorisation of S. */
    boolean isIterative() {
        return direct == null || !direct.isPossible();
    }

    /** Adds W Y to a dense matrix, for one point's three rows Y of the same width. */
    private void addThroughCouplings(int point, double[] pointRows, int at, double[] cameraRows, int width) {
        for (int entry = visibility.entryStart[point]; entry < visibility.entryStart[point + 1]; entry++) {
            Mat3.addProduct(
                    couplings, 9 * entry, pointRows, at, cameraRows, 3 * width * visibility.entryBlock[entry], width);
        }
    }

    /** So many iterations on some columns cost less than any factorisation: a column of c blocks takes 27 c² / 2 multiplications. */
    private int affordableIterations(int width) {
        double leastWork = 13.5 * visibility.reducedBlocks * visibility.reducedBlocks / visibility.blockCount;
        return (int) Math.min(MAX_ITERATIONS, leastWork / (width * IterativeSchur.work(visibility)));
    }

    private static void damp(double[] blocks, int at, double damping) {
        for (int k = at; k < at + 9; k += 4) {
            blocks[k] = blocks[k] > 0 ? blocks[k] * (1 + damping) : 1;
        }
    }

    /** The factorised system. It holds until the system is filled anew. */
    public final class Factor {
        private final double[] diagonal, pointInverses;
        private double[] cameraStep = new double[0];
        private @Nullable UnaryOperator<double[]> inverse;

        private Factor(double[] diagonal, double[] pointInverses) {
            this.diagonal = diagonal;
            this.pointInverses = pointInverses;
        }

        /** x. */
        public double[] cameraStep() {
            return cameraStep.clone();
        }

        /** S⁻¹ B, for a vector or for a dense matrix that lies row by row. */
        public LinearSolution solve(double[] rightSide) {
            IterativeSchur iterative =
                    new IterativeSchur(visibility, cameras, diagonal, couplings, pointInverses, ties, threads);
            if (direct == null) {
                int iterations = affordableIterations(rightSide.length / Math.max(1, cameraGradient.length));
                if (iterations >= USUAL_ITERATIONS) {
                    LinearSolution solution = iterative.solve(rightSide, iterations);
                    if (solution.outcome() != LinearSolution.Outcome.UNCONVERGED || iterations == MAX_ITERATIONS) {
                        return solution;
                    }
                }
                direct = new DirectSchur(visibility, cameras, couplings, ties);
            }
            if (!direct.isPossible()) {
                return iterative.solve(rightSide, MAX_ITERATIONS);
            }
            if (inverse == null) {
                inverse =
                        direct.factorize(diagonal, pointInverses, ties, threads).orElse(null);
            }
            return inverse == null ? LinearSolution.failed() : LinearSolution.solved(inverse.apply(rightSide));
        }

        /** Takes W V⁻¹ H from the dense matrix G, for one point's three rows H of the same width. */
        public void eliminate(int point, double[] pointRows, double[] cameraRows) {
            int width = pointRows.length / 3;
            double[] solved = new double[pointRows.length];
            Mat3.addProduct(pointInverses, 9 * point, pointRows, 0, solved, 0, width);
            Arrays.setAll(solved, k -> -solved[k]);
            addThroughCouplings(point, solved, 0, cameraRows, width);
        }

        /** y = −V⁻¹ (h + Wᵀ x). */
        public double[] pointStep(double[] cameraStep) {
            double[] step = new double[pointGradients.length], pull = new double[3];
            for (int point = 0; point < visibility.pointCount(); point++) {
                System.arraycopy(pointGradients, 3 * point, pull, 0, 3);
                for (int entry = visibility.entryStart[point]; entry < visibility.entryStart[point + 1]; entry++) {
                    Mat3.addTransposedProduct(
                            couplings, 9 * entry, cameraStep, 3 * visibility.entryBlock[entry], pull, 0, 1);
                }
                Symmetric3x3.descend(pointInverses, 9 * point, pull, step, 3 * point);
            }
            return step;
        }
    }
}
