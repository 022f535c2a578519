package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.sparse.BlockSolver;

/**
 * The normal equations [[U, W], [Wᵀ, V]] (x, y) = −(g, h) of cameras x and points y, in 3×3 blocks. They are solved through
 * the reduced camera matrix S = U − W V⁻¹ Wᵀ (Brown; Triggs et al., "Bundle adjustment: a modern synthesis"). The caller
 * fills the open arrays.
 */
public final class SchurSystem {
    /** V and h, point by point. */
    public final double[] pointHessians, pointGradients;

    /** W, entry by entry, with the camera's unknowns as rows. */
    public final double[] couplings;

    /** g. */
    public final double[] cameraGradient;

    private final Visibility visibility;
    private final Threads threads;
    private final BlockSolver solver;
    private final double[] diagonal, offDiagonal;
    private List<BlockTie> ties = List.of();
    private @Nullable TiedSolver tied;

    public SchurSystem(Visibility visibility, Threads threads) {
        this.visibility = visibility;
        this.threads = threads;
        pointHessians = new double[9 * visibility.pointCount()];
        pointGradients = new double[3 * visibility.pointCount()];
        couplings = new double[9 * visibility.entryBlock.length];
        cameraGradient = new double[3 * visibility.blockCount];
        diagonal = new double[9 * visibility.blockCount];
        offDiagonal = new double[9 * visibility.column.length];
        solver = new BlockSolver(visibility.blockCount, visibility.column, visibility.rows());
    }

    /** Makes some blocks of x follow from others. Every call must tie the same blocks to the same others. */
    public void tie(List<BlockTie> constraints) {
        ties = constraints;
        if (tied == null && !ties.isEmpty()) {
            tied = new TiedSolver(visibility, ties);
        }
    }

    public Visibility visibility() {
        return visibility;
    }

    public void clear() {
        for (double[] values :
                new double[][] {pointHessians, pointGradients, couplings, cameraGradient, diagonal, offDiagonal}) {
            Arrays.fill(values, 0);
        }
    }

    /** Adds to the entry of U at (row, column) and at its mirror image. Some point must join their blocks. */
    public void addToCameras(int row, int column, double value) {
        int high = Math.max(row, column), low = Math.min(row, column);
        if (high / 3 != low / 3) {
            offDiagonal[9 * visibility.slot(high / 3, low / 3) + 3 * (high % 3) + low % 3] += value;
            return;
        }
        diagonal[3 * high + low % 3] += value;
        if (high != low) {
            diagonal[3 * low + high % 3] += value;
        }
    }

    /**
     * Eliminates the points and factorises S, with every diagonal entry raised by the share {@code damping}. An unknown
     * that nothing depends on stays where it is. Empty if rounding has left S indefinite, or x cannot be solved for.
     */
    public Optional<Factor> factorize(double damping) {
        double[] inverses = pointHessians.clone();
        threads.forSlices(visibility.pointCount(), (slice, from, to) -> {
            for (int point = from; point < to; point++) {
                damp(inverses, 9 * point, damping);
                Symmetric3x3.invert(inverses, 9 * point);
            }
        });
        double[] reducedDiagonal = diagonal.clone(), reduced = offDiagonal.clone();
        double[] descent = new double[cameraGradient.length];
        Arrays.setAll(descent, row -> -cameraGradient[row]);
        // Later rows are longer, so the slices are handed out from the end.
        threads.forSlices(visibility.blockCount, (slice, from, to) -> {
            int[] slotOfColumn = new int[visibility.blockCount];
            for (int row = visibility.blockCount - to; row < visibility.blockCount - from; row++) {
                damp(reducedDiagonal, 9 * row, damping);
                reduceRow(row, inverses, slotOfColumn, reducedDiagonal, reduced, descent);
            }
        });
        return (tied == null
                        ? solver.factorize(reducedDiagonal, reduced)
                        : tied.factorize(reducedDiagonal, reduced, ties))
                .flatMap(
                        inverse -> inverse.apply(descent).converged().map(step -> new Factor(inverse, inverses, step)));
    }

    private static void damp(double[] blocks, int at, double damping) {
        for (int k = at; k < at + 9; k += 4) {
            blocks[k] = blocks[k] > 0 ? blocks[k] * (1 + damping) : 1;
        }
    }

    private void reduceRow(
            int row, double[] inverses, int[] slotOfColumn, double[] onDiagonal, double[] below, double[] descent) {
        for (int slot = visibility.rowStart[row]; slot < visibility.rowStart[row + 1]; slot++) {
            slotOfColumn[visibility.column[slot]] = slot;
        }
        double[] scaled = new double[9];
        for (int at = visibility.rowEntryStart[row]; at < visibility.rowEntryStart[row + 1]; at++) {
            int own = visibility.rowEntry[at], point = visibility.rowPoint[at];
            Mat3.multiply(couplings, 9 * own, inverses, 9 * point, scaled, 0);
            Mat3.addProduct(scaled, 0, pointGradients, 3 * point, descent, 3 * row, 1);
            subtractProduct(scaled, own, onDiagonal, 9 * row);
            for (int entry = visibility.entryStart[point]; entry < own; entry++) {
                subtractProduct(scaled, entry, below, 9 * slotOfColumn[visibility.entryBlock[entry]]);
            }
        }
        Mat3.symmetrise(onDiagonal, 9 * row);
    }

    /** A block loses A Wᵀ, for one entry's W. The hot loop. */
    private void subtractProduct(double[] a, int entry, double[] out, int at) {
        for (int k = 0, in = 9 * entry; k < 3; k++, in += 3) {
            double w0 = couplings[in], w1 = couplings[in + 1], w2 = couplings[in + 2];
            out[at + k] -= a[0] * w0 + a[1] * w1 + a[2] * w2;
            out[at + k + 3] -= a[3] * w0 + a[4] * w1 + a[5] * w2;
            out[at + k + 6] -= a[6] * w0 + a[7] * w1 + a[8] * w2;
        }
    }

    /** The factorised system. It holds until the system is filled anew. */
    public final class Factor {
        private final Function<double[], LinearSolution> inverse;
        private final double[] pointInverses;
        private final double[] cameraStep;

        private Factor(Function<double[], LinearSolution> inverse, double[] pointInverses, double[] cameraStep) {
            this.inverse = inverse;
            this.pointInverses = pointInverses;
            this.cameraStep = cameraStep;
        }

        /** x. */
        public double[] cameraStep() {
            return cameraStep.clone();
        }

        /** S⁻¹ B, for a vector or for a dense matrix that lies row by row. */
        public LinearSolution solve(double[] rightSide) {
            return inverse.apply(rightSide);
        }

        /** Takes W V⁻¹ H from the dense matrix G, for one point's three rows H of the same width. */
        public void eliminate(int point, double[] pointRows, double[] cameraRows) {
            int width = pointRows.length / 3;
            double[] solved = new double[pointRows.length];
            Mat3.addProduct(pointInverses, 9 * point, pointRows, 0, solved, 0, width);
            Arrays.setAll(solved, k -> -solved[k]);
            for (int entry = visibility.entryStart[point]; entry < visibility.entryStart[point + 1]; entry++) {
                Mat3.addProduct(
                        couplings, 9 * entry, solved, 0, cameraRows, 3 * width * visibility.entryBlock[entry], width);
            }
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
