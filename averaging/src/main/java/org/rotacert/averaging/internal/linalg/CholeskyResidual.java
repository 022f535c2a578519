package org.rotacert.averaging.internal.linalg;

import java.util.Arrays;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.Vectors;

/** What rounding leaves of a Cholesky factorisation: the sum of the absolute entries of E = L Lᵀ − (A + shift · I). */
public final class CholeskyResidual {
    private static final double UNIT_ROUNDOFF = Math.ulp(1.0) / 2;

    /** The roundings in an entry of E besides one for each block of its row: the shift, a block's own sum, the pivot. */
    private static final int FIXED_ROUNDINGS = 9;

    /** Covers the rounding of these sums of positive terms themselves. */
    private static final double SAFETY = 1.001;

    private final BlockMatrix matrix;
    private final BlockCholesky factor;
    private final Elimination plan;

    /** For the factor of a matrix that was shifted first. */
    public CholeskyResidual(BlockMatrix unshifted, BlockCholesky factor) {
        matrix = unshifted;
        this.factor = factor;
        plan = factor.plan;
    }

    /**
     * A bound, for the price of a solve: |E| ≤ k u |L| |L|ᵀ entry by entry, where k counts the roundings in an entry
     * (Higham, Accuracy and Stability of Numerical Algorithms, theorem 10.3). An entry's k is at most that of its row and
     * that of its column, and so at most their geometric mean. The sum is therefore at most u ‖|L|ᵀ √k‖².
     */
    public double bound() {
        double[] roots = new double[plan.order.length], pivot = new double[9], columnSums = new double[3];
        Arrays.setAll(roots, row -> Math.sqrt(plan.rowColumns[row].length + FIXED_ROUNDINGS));
        double squares = 0;
        for (int column = 0; column < roots.length; column++) {
            Arrays.fill(columnSums, 0);
            factor.copyPivot(column, pivot);
            addAbsoluteRows(roots[column], pivot, 0, columnSums);
            for (int p = plan.columnStart[column]; p < plan.columnStart[column + 1]; p++) {
                addAbsoluteRows(roots[plan.blockRows[p]], factor.blocks, 9 * p, columnSums);
            }
            squares += Vectors.dot(columnSums, columnSums);
        }
        return withUnderflow(UNIT_ROUNDOFF * (squares + repeatedEdgeRoundings()));
    }

    /** The sum itself, from L Lᵀ in twice the precision. It is far below the bound, and costs several factorisations. */
    public double measure(double shift) {
        CompensatedSums rowOfE = new CompensatedSums(9 * plan.order.length);
        int[] next = plan.columnStart.clone();
        double[] pivot = new double[9];
        double sum = 0;
        for (int row = 0; row < plan.order.length; row++) {
            Cancellation.check();
            subtractRowOfA(row, shift, rowOfE);
            for (int column : plan.rowColumns[row]) {
                int own = 9 * next[column]++;
                factor.copyPivot(column, pivot);
                // The blocks below the diagonal are stored negated.
                addProduct(-1, factor.blocks, own, pivot, 0, rowOfE, column);
                for (int p = plan.columnStart[column]; p < next[column]; p++) {
                    addProduct(1, factor.blocks, own, factor.blocks, 9 * p, rowOfE, plan.blockRows[p]);
                }
                sum += 2 * takeAbsolute(rowOfE, column);
            }
            factor.copyPivot(row, pivot);
            addProduct(1, pivot, 0, pivot, 0, rowOfE, row);
            sum += takeAbsolute(rowOfE, row);
        }
        return withUnderflow(sum);
    }

    /** Edges between the same two nodes are summed before the factorisation, with a rounding for each after the first. */
    private double repeatedEdgeRoundings() {
        int[] representatives = matrix.pattern().representatives(), counts = new int[representatives.length];
        Arrays.stream(representatives).forEach(edge -> counts[edge]++);
        double sum = 0;
        for (int edge = 0; edge < counts.length; edge++) {
            int roundings = counts[representatives[edge]] - 1;
            for (int k = 0; roundings > 0 && k < 9; k++) {
                sum += 2.0 * roundings * Math.abs(matrix.offDiagonal()[9 * edge + k]);
            }
        }
        return sum;
    }

    private double withUnderflow(double sum) {
        return SAFETY * sum + matrix.size() * Double.MIN_NORMAL;
    }

    private void subtractRowOfA(int row, double shift, CompensatedSums rowOfE) {
        BlockPattern pattern = matrix.pattern();
        int node = plan.order[row];
        for (int k = 0; k < 9; k++) {
            rowOfE.add(9 * row + k, -1, matrix.diagonal()[9 * node + k]);
            rowOfE.add(9 * row + k, -1, k % 4 == 0 ? shift : 0);
        }
        for (int index = 0; index < pattern.degree(node); index++) {
            int edge = pattern.edgeAt(node, index), column = plan.position[pattern.across(edge, node)];
            for (int k = 0; column < row && k < 9; k++) {
                int entry = pattern.second(edge) == node ? k : 3 * (k % 3) + k / 3;
                rowOfE.add(9 * column + k, -1, matrix.offDiagonal()[9 * edge + entry]);
            }
        }
    }

    /** Adds sign · A Bᵀ to a block of the row. */
    private static void addProduct(
            int sign, double[] a, int aAt, double[] b, int bAt, CompensatedSums rowOfE, int column) {
        for (int k = 0; k < 9; k++) {
            for (int inner = 0; inner < 3; inner++) {
                rowOfE.add(9 * column + k, sign * a[aAt + 3 * (k / 3) + inner], b[bAt + 3 * (k % 3) + inner]);
            }
        }
    }

    private static double takeAbsolute(CompensatedSums rowOfE, int column) {
        double sum = 0;
        for (int k = 0; k < 9; k++) {
            sum += Math.abs(rowOfE.take(9 * column + k));
        }
        return sum;
    }

    private static void addAbsoluteRows(double scale, double[] block, int at, double[] sums) {
        for (int k = 0; k < 9; k++) {
            sums[k % 3] += scale * Math.abs(block[at + k]);
        }
    }
}
