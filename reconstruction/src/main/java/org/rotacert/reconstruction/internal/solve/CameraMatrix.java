package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.averaging.shared.Mat3;

/** The cameras' own part U of the normal equations. It is far sparser than S, since no point joins its blocks. */
final class CameraMatrix {
    final double[] diagonal;

    /** The blocks below the diagonal, in the order in which they were first met. The arrays have room to spare. */
    int[] rows = new int[0], columns = new int[0];

    double[] below = new double[0];
    int count;

    private final Map<Long, Integer> slots = new HashMap<>();
    private int lastSlot;

    CameraMatrix(int blockCount) {
        diagonal = new double[9 * blockCount];
    }

    void clear() {
        Arrays.fill(diagonal, 0);
        Arrays.fill(below, 0);
    }

    /** Adds to the entry at (row, column) and to its mirror image. */
    void add(int row, int column, double value) {
        int high = Math.max(row, column), low = Math.min(row, column);
        if (high / 3 != low / 3) {
            int slot = slot(high / 3, low / 3);
            below[9 * slot + 3 * (high % 3) + low % 3] += value;
            return;
        }
        diagonal[3 * high + low % 3] += value;
        if (high != low) {
            diagonal[3 * low + high % 3] += value;
        }
    }

    /** U X, with another diagonal, for a dense matrix X that lies row by row. */
    double[] times(double[] otherDiagonal, double[] x) {
        int width = 3 * x.length / diagonal.length, stride = 3 * width;
        double[] product = new double[x.length];
        for (int block = 0; block < diagonal.length / 9; block++) {
            Mat3.addProduct(otherDiagonal, 9 * block, x, stride * block, product, stride * block, width);
        }
        for (int slot = 0; slot < count; slot++) {
            Mat3.addProduct(below, 9 * slot, x, stride * columns[slot], product, stride * rows[slot], width);
            Mat3.addTransposedProduct(below, 9 * slot, x, stride * rows[slot], product, stride * columns[slot], width);
        }
        return product;
    }

    TiedSolver solver(List<BlockTie> ties) {
        return new TiedSolver(diagonal.length / 9, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), ties);
    }

    private int slot(int row, int column) {
        if (count == 0 || rows[lastSlot] != row || columns[lastSlot] != column) {
            lastSlot = slots.computeIfAbsent((long) row * diagonal.length + column, unseen -> append(row, column));
        }
        return lastSlot;
    }

    private int append(int row, int column) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count + 1);
            columns = Arrays.copyOf(columns, rows.length);
            below = Arrays.copyOf(below, 9 * rows.length);
        }
        rows[count] = row;
        columns[count] = column;
        return count++;
    }
}
