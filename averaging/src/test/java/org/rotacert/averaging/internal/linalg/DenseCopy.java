package org.rotacert.averaging.internal.linalg;

import org.ejml.data.DMatrixRMaj;

/** A block matrix in EJML's form, so that EJML can be the oracle. */
public final class DenseCopy {
    private DenseCopy() {}

    public static DMatrixRMaj of(BlockMatrix matrix) {
        BlockPattern pattern = matrix.pattern();
        double[] diagonal = matrix.diagonal(), offDiagonal = matrix.offDiagonal();
        DMatrixRMaj dense = new DMatrixRMaj(matrix.size(), matrix.size());
        for (int k = 0; k < diagonal.length; k++) {
            dense.add(k / 3, k / 9 * 3 + k % 3, diagonal[k]);
        }
        for (int k = 0; k < offDiagonal.length; k++) {
            int row = 3 * pattern.second(k / 9) + k % 9 / 3, column = 3 * pattern.first(k / 9) + k % 3;
            dense.add(row, column, offDiagonal[k]);
            dense.add(column, row, offDiagonal[k]);
        }
        return dense;
    }
}
