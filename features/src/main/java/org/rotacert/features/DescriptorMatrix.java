package org.rotacert.features;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import java.util.Arrays;

/**
 * Descriptors as rows of floats, to be searched by a matrix product: |q − b|² = |q|² − 2 (q·b − ½|b|²), so the nearest b
 * has the highest score q·b − ½|b|².
 *
 * <p>Every partial sum is a multiple of ½ below 2²³, which a float holds exactly. The order of the additions, and
 * whether they are fused, therefore cannot change a result.
 */
final class DescriptorMatrix {
    /** The rows are padded to a multiple of this with ones that can never score best. */
    static final int ROW_BLOCK = 4;

    final int rows;
    final float[] values;

    /** −½|b|² for each row b. */
    final float[] bias;

    DescriptorMatrix(byte[] descriptors) {
        rows = descriptors.length / DESCRIPTOR_LENGTH;
        int paddedRows = (rows + ROW_BLOCK - 1) / ROW_BLOCK * ROW_BLOCK;
        values = new float[paddedRows * DESCRIPTOR_LENGTH];
        bias = new float[paddedRows];
        Arrays.fill(bias, Float.NEGATIVE_INFINITY);
        for (int row = 0; row < rows; row++) {
            int squares = 0;
            for (int at = row * DESCRIPTOR_LENGTH, end = at + DESCRIPTOR_LENGTH; at < end; at++) {
                int value = descriptors[at] & 0xFF;
                values[at] = value;
                squares += value * value;
            }
            bias[row] = -0.5f * squares;
        }
    }

    /** The squared distance from one of these rows to the row of another matrix that gave it this score. */
    double squaredDistance(int row, float score) {
        return -2.0 * bias[row] - 2.0 * score;
    }
}
