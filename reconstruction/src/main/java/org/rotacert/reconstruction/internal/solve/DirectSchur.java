package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rotacert.averaging.shared.Mat3;

/** Forms the reduced camera matrix S and factorises it. That suits paths and meshes, which fill little and are badly conditioned. */
final class DirectSchur {
    private final Visibility visibility;
    private final CameraMatrix cameras;
    private final double[] couplings;

    /** The blocks of S below its diagonal, row by row and ascending. */
    private final int[] rowStart, column;

    private final TiedSolver solver;

    DirectSchur(Visibility visibility, CameraMatrix cameras, double[] couplings, List<BlockTie> ties) {
        this.visibility = visibility;
        this.cameras = cameras;
        this.couplings = couplings;
        rowStart = new int[visibility.blockCount + 1];
        column = new int[Math.toIntExact(visibility.reducedBlocks)];
        int[] rows = new int[column.length];
        visibility.forReducedRows((row, found, count) -> {
            rowStart[row + 1] = rowStart[row] + count;
            Arrays.sort(found, 0, count);
            System.arraycopy(found, 0, column, rowStart[row], count);
            Arrays.fill(rows, rowStart[row], rowStart[row + 1], row);
        });
        solver = new TiedSolver(visibility.blockCount, rows, column, ties);
    }

    /** False where the factor would fill too much. */
    boolean isPossible() {
        return solver.isPossible();
    }

    /** The map from B to S⁻¹ B, for U's damped diagonal and the blocks of V⁻¹; empty if rounding has left S indefinite. */
    Optional<UnaryOperator<double[]>> factorize(
            double[] diagonal, double[] pointInverses, List<BlockTie> ties, Threads threads) {
        double[] onDiagonal = diagonal.clone(), below = new double[9 * column.length];
        for (int own = 0; own < cameras.count; own++) {
            int row = cameras.rows[own];
            int slot = Arrays.binarySearch(column, rowStart[row], rowStart[row + 1], cameras.columns[own]);
            System.arraycopy(cameras.below, 9 * own, below, 9 * slot, 9);
        }
        // Later rows are longer, so the slices are handed out from the end.
        threads.forSlices(visibility.blockCount, (slice, from, to) -> {
            int[] slotOfColumn = new int[visibility.blockCount];
            for (int row = visibility.blockCount - to; row < visibility.blockCount - from; row++) {
                reduceRow(row, pointInverses, slotOfColumn, onDiagonal, below);
            }
        });
        return solver.factorize(onDiagonal, below, ties, threads);
    }

    private void reduceRow(int row, double[] inverses, int[] slotOfColumn, double[] onDiagonal, double[] below) {
        for (int slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
            slotOfColumn[column[slot]] = slot;
        }
        double[] scaled = new double[9];
        for (int at = visibility.rowEntryStart[row]; at < visibility.rowEntryStart[row + 1]; at++) {
            int own = visibility.rowEntry[at], point = visibility.rowPoint[at];
            Mat3.multiply(couplings, 9 * own, inverses, 9 * point, scaled, 0);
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
}
