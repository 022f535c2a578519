package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rotacert.reconstruction.internal.solve.AssemblyTree.Front;

/**
 * The factorisation Rᵀ R of a sparse positive definite matrix, by Duff and Reid's multifrontal method. Small fronts of one
 * height share out the threads, and a large one shares out its rows. Every number comes from the same operations in the
 * same order, whichever thread does them.
 *
 * <p>A front is the upper triangle of a dense matrix. Its rows are whole arrays, since the JIT compiler vectorises a loop only
 * if all its arrays share one index.
 */
final class MultifrontalCholesky {
    /** So many pivot rows stay in the processor's cache while all later rows lose them. A front of more blocks is large. */
    private static final int PANEL = 96;

    private final AssemblyTree tree;
    private final Threads threads;

    /** By front: its rows of R, and then, until its parent takes them, those of the Schur complement that it leaves. */
    private final double[][][] matrices;

    private MultifrontalCholesky(AssemblyTree tree, Threads threads) {
        this.tree = tree;
        this.threads = threads;
        matrices = new double[tree.fronts.size()][][];
    }

    /** Takes the blocks on the diagonal and the tree's entries below it. Empty unless the matrix is positive definite. */
    static Optional<MultifrontalCholesky> of(AssemblyTree tree, double[] diagonal, double[] below, Threads threads) {
        MultifrontalCholesky factor = new MultifrontalCholesky(tree, threads);
        for (List<Front> level : tree.levels) {
            List<Front> small = level.stream().filter(front -> !isLarge(front)).toList();
            factor.run(
                    small.size() > 1,
                    small.size(),
                    (slice, from, to) ->
                            small.subList(from, to).forEach(front -> factor.eliminate(front, diagonal, below)));
            level.stream()
                    .filter(MultifrontalCholesky::isLarge)
                    .forEach(front -> factor.eliminate(front, diagonal, below));
        }
        return tree.fronts.stream().allMatch(factor::hasPositivePivots) ? Optional.of(factor) : Optional.empty();
    }

    /** The X with Rᵀ R X = B, for a vector or for a dense matrix B that lies row by row. */
    double[] solve(double[] b) {
        int size = 3 * tree.order.length, width = b.length / Math.max(1, size);
        double[] solution = new double[b.length];
        run(width > 1, width, (slice, from, to) -> {
            double[] x = new double[size], local = new double[size];
            for (int column = from; column < to; column++) {
                for (int row = 0; row < size; row++) {
                    x[3 * tree.position[row / 3] + row % 3] = b[width * row + column];
                }
                substitute(x, local);
                for (int row = 0; row < size; row++) {
                    solution[width * row + column] = x[3 * tree.position[row / 3] + row % 3];
                }
            }
        });
        return solution;
    }

    private static boolean isLarge(Front front) {
        return front.positions.length > PANEL;
    }

    private void run(boolean inParallel, int size, Threads.Slice work) {
        if (inParallel) {
            threads.forSlices(size, work);
        } else {
            work.run(0, 0, size);
        }
    }

    /** A pivot that is not positive leaves NaN. */
    private boolean hasPositivePivots(Front front) {
        for (int row = 0; row < 3 * front.pivots; row++) {
            if (!(matrices[front.number][row][row] > 0)) {
                return false;
            }
        }
        return true;
    }

    private void eliminate(Front front, double[] diagonal, double[] below) {
        double[][] rows = new double[3 * front.positions.length][3 * front.positions.length];
        addOwnEntries(front, diagonal, below, rows);
        front.children.forEach(child -> addComplement(child, front, rows));
        for (int start = 0; start < 3 * front.pivots; start += PANEL) {
            int first = start, end = Math.min(start + PANEL, 3 * front.pivots);
            for (int row = first; row < end; row++) {
                subtractPivots(rows, first, row, row);
                divideByRoot(rows[row], row);
            }
            run(isLarge(front), rows.length - end, (slice, from, to) -> {
                for (int row = end + from; row < end + to; row++) {
                    subtractPivots(rows, first, end, row);
                }
            });
        }
        matrices[front.number] = rows;
    }

    private void addOwnEntries(Front front, double[] diagonal, double[] below, double[][] rows) {
        for (int row = 0; row < 3 * front.pivots; row++) {
            System.arraycopy(
                    diagonal, 9 * tree.order[front.positions[row / 3]] + 3 * (row % 3), rows[row], row - row % 3, 3);
        }
        for (int entry : front.entries) {
            int row = 3 * Arrays.binarySearch(front.positions, tree.position[tree.rows[entry]]);
            int column = 3 * Arrays.binarySearch(front.positions, tree.position[tree.columns[entry]]);
            for (int k = 0; k < 9; k++) {
                int i = row + k / 3, j = column + k % 3;
                rows[Math.min(i, j)][Math.max(i, j)] = below[9 * entry + k];
            }
        }
    }

    private void addComplement(Front child, Front parent, double[][] rows) {
        double[][] own = matrices[child.number];
        int[] places = new int[own.length];
        for (int row = 3 * child.pivots, block = 0; row < own.length; row++) {
            while (parent.positions[block] != child.positions[row / 3]) {
                block++;
            }
            places[row] = 3 * block + row % 3;
        }
        for (int row = 3 * child.pivots; row < own.length; row++) {
            scatter(own[row], row, places, rows[places[row]]);
        }
        matrices[child.number] = Arrays.copyOf(own, 3 * child.pivots);
    }

    private static void scatter(double[] values, int from, int[] places, double[] sums) {
        for (int k = from; k < values.length; k++) {
            sums[places[k]] += values[k];
        }
    }

    /** A row loses its multiples of some pivot rows. */
    private static void subtractPivots(double[][] rows, int from, int to, int row) {
        int pivot = from;
        for (; pivot + 3 <= to; pivot += 3) {
            subtractThree(rows[pivot], rows[pivot + 1], rows[pivot + 2], rows[row], row);
        }
        for (; pivot < to; pivot++) {
            subtract(rows[pivot][row], rows[pivot], rows[row], row);
        }
    }

    /** The hot loop. */
    private static void subtractThree(double[] a, double[] b, double[] c, double[] row, int from) {
        double ofA = a[from], ofB = b[from], ofC = c[from];
        for (int k = from; k < row.length; k++) {
            row[k] -= ofA * a[k] + ofB * b[k] + ofC * c[k];
        }
    }

    private static void subtract(double scale, double[] pivotRow, double[] row, int from) {
        for (int k = from; k < pivotRow.length; k++) {
            row[k] -= scale * pivotRow[k];
        }
    }

    private static void divideByRoot(double[] row, int pivot) {
        double scale = 1 / Math.sqrt(row[pivot]);
        for (int k = pivot; k < row.length; k++) {
            row[k] *= scale;
        }
    }

    /** Solves with Rᵀ and then with R, in place. */
    private void substitute(double[] x, double[] local) {
        tree.levels.forEach(level -> level.forEach(front -> forward(front, x, local)));
        for (int height = tree.levels.size() - 1; height >= 0; height--) {
            tree.levels.get(height).forEach(front -> backward(front, x, local));
        }
    }

    private void forward(Front front, double[] x, double[] local) {
        double[][] rows = matrices[front.number];
        gather(front, x, local);
        for (int row = 0; row < 3 * front.pivots; row++) {
            local[row] /= rows[row][row];
            subtract(local[row], rows[row], local, row + 1);
        }
        putBack(front, front.positions.length, local, x);
    }

    private void backward(Front front, double[] x, double[] local) {
        double[][] rows = matrices[front.number];
        gather(front, x, local);
        for (int row = 3 * front.pivots - 1; row >= 0; row--) {
            double rest = local[row];
            for (int k = row + 1; k < rows[row].length; k++) {
                rest -= rows[row][k] * local[k];
            }
            local[row] = rest / rows[row][row];
        }
        putBack(front, front.pivots, local, x);
    }

    private static void gather(Front front, double[] x, double[] local) {
        for (int row = 0; row < 3 * front.positions.length; row++) {
            local[row] = x[3 * front.positions[row / 3] + row % 3];
        }
    }

    private static void putBack(Front front, int blocks, double[] local, double[] x) {
        for (int row = 0; row < 3 * blocks; row++) {
            x[3 * front.positions[row / 3] + row % 3] = local[row];
        }
    }
}
