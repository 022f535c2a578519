package org.rotacert.marginalize.internal;

import static org.rotacert.twoview.shared.bundle.PairReprojection.INTRINSICS;
import static org.rotacert.twoview.shared.bundle.PairReprojection.ROWS;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.twoview.shared.bundle.PairReprojection;

/**
 * Sums [J r]ᵀ [J r] over the points, each with its own three parameters eliminated. The columns are the translation's
 * two, the rotation's three, optionally each camera's intrinsics, and the residual.
 *
 * <p>A point is eliminated from its four rows of J by Givens rotations, before they are squared. That gives the Schur
 * complement of its 3×3 block without inverting it, and stays exact where the block is singular: at the epipole, and
 * without a baseline.
 */
final class PointElimination {
    static final int TRANSLATION = 2, ROTATION = 3;
    private static final int POINT = 3, POSE = TRANSLATION + ROTATION;

    /** Relative to the point's largest derivative, a smaller one is rounding error. */
    private static final double NEGLIGIBLE = 1e-10;

    private final boolean withIntrinsics;
    private final double[][] lowerSum;
    private final double[] mixed;

    /** Each row's derivatives by the point, and then its shares of the point's original rows. */
    private final double[][] rows = new double[ROWS][POINT + ROWS];

    private int rowCount;

    PointElimination(boolean withIntrinsics) {
        this.withIntrinsics = withIntrinsics;
        int columns = POSE + (withIntrinsics ? 2 * INTRINSICS : 0) + 1;
        lowerSum = new double[columns][columns];
        mixed = new double[columns];
    }

    void add(PairReprojection point) {
        double largest = 0;
        for (int row = 0; row < ROWS; row++) {
            Arrays.fill(rows[row], 0);
            System.arraycopy(point.byPoint[row], 0, rows[row], 0, POINT);
            rows[row][POINT + row] = 1;
            largest = Math.max(largest, Math.abs(rows[row][0]) + Math.abs(rows[row][1]));
        }
        int absorbed = 0;
        for (int column = 0; column < POINT; column++) {
            for (int row = absorbed + 1; row < ROWS; row++) {
                rotate(rows[absorbed], rows[row], column);
            }
            absorbed += Math.abs(rows[absorbed][column]) > NEGLIGIBLE * largest ? 1 : 0;
        }
        for (int row = absorbed; row < ROWS; row++) {
            mix(point, rows[row]);
            accumulate();
        }
    }

    DMatrixRMaj sum() {
        DMatrixRMaj sum = new DMatrixRMaj(mixed.length, mixed.length);
        for (int i = 0; i < mixed.length; i++) {
            for (int j = 0; j <= i; j++) {
                sum.set(i, j, lowerSum[i][j]);
                sum.set(j, i, lowerSum[i][j]);
            }
        }
        return sum;
    }

    /** The number of residuals that the points could not absorb. */
    int rowCount() {
        return rowCount;
    }

    /** The row of [J r] that a rotated row's shares make of the point's four. Only the second camera's hold the pose. */
    private void mix(PairReprojection point, double[] rotated) {
        double a = rotated[POINT], b = rotated[POINT + 1], c = rotated[POINT + 2], d = rotated[POINT + 3];
        for (int k = 0; k < POSE; k++) {
            mixed[k < ROTATION ? TRANSLATION + k : k - ROTATION] = c * point.byPose[2][k] + d * point.byPose[3][k];
        }
        for (int k = 0; withIntrinsics && k < INTRINSICS; k++) {
            mixed[POSE + k] = a * point.byIntrinsics[0][k] + b * point.byIntrinsics[1][k];
            mixed[POSE + INTRINSICS + k] = c * point.byIntrinsics[2][k] + d * point.byIntrinsics[3][k];
        }
        double[] r = point.residual;
        mixed[mixed.length - 1] = a * r[0] + b * r[1] + c * r[2] + d * r[3];
    }

    /** Mixes two rows so that the lower one is zero in the given column. */
    private static void rotate(double[] upper, double[] lower, int column) {
        double squares = upper[column] * upper[column] + lower[column] * lower[column];
        if (lower[column] != 0 && squares > 0) {
            double scale = 1 / Math.sqrt(squares), cos = scale * upper[column], sin = scale * lower[column];
            for (int k = column; k < upper.length; k++) {
                double above = upper[k];
                upper[k] = cos * above + sin * lower[k];
                lower[k] = cos * lower[k] - sin * above;
            }
        }
    }

    private void accumulate() {
        for (int i = 0; i < mixed.length; i++) {
            double[] sums = lowerSum[i];
            double factor = mixed[i];
            for (int j = 0; j <= i; j++) {
                sums[j] += factor * mixed[j];
            }
        }
        rowCount++;
    }
}
