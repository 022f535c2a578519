package org.rotacert.features;

import boofcv.struct.image.GrayU8;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A square of pixels T, prepared for inverse compositional Lucas-Kanade steps. A patch I of another image is regressed
 * on it as I ≈ gain · (T + ∇T · (shift + A (u, v))) + bias, which is linear in eight coefficients.
 */
final class PatchTemplate {
    static final int RADIUS = 10;
    static final int SIDE = 2 * RADIUS + 1;

    /** Padded with zeros to a multiple of four for {@link #dot}. */
    static final int LENGTH = (SIDE * SIDE + 3) / 4 * 4;

    /** Subtracted from every sample, so that float sums of squares keep their precision. */
    static final float MID_GREY = 128;

    private static final int SHIFT_U = 0, SHIFT_V = 1, UU = 2, UV = 3, VU = 4, VV = 5, GAIN = 6, BIAS = 7, TERMS = 8;

    private final float[][] basis = new float[TERMS][LENGTH];
    private final DMatrixRMaj inverseNormal = new DMatrixRMaj(TERMS, TERMS);

    /**
     * The fit of one patch.
     *
     * @param warp the change of the template's coordinates that makes it resemble the patch
     * @param unexplained the share of the patch's variance that the fit leaves
     * @param noiseVariance the variance of the residuals, in the template's grey levels
     */
    record Fit(PatchWarp warp, double gain, double unexplained, double noiseVariance) {}

    /**
     * Takes the pixels around (x, y), every {@code step} apart.
     *
     * @return false if they leave the image or have too little texture
     */
    boolean cut(GrayU8 image, int x, int y, int step) {
        int reach = (RADIUS + 1) * step;
        if (x < reach || y < reach || x + reach >= image.width || y + reach >= image.height) {
            return false;
        }
        for (int v = -RADIUS; v <= RADIUS; v++) {
            cutRow(image, image.getIndex(x, y + v * step), v, step);
        }
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column <= row; column++) {
                double product = dot(basis[row], basis[column]);
                inverseNormal.unsafe_set(row, column, product);
                inverseNormal.unsafe_set(column, row, product);
            }
        }
        return CommonOps_DDRM.invertSPD(inverseNormal, inverseNormal);
    }

    private void cutRow(GrayU8 image, int centre, int v, int step) {
        byte[] pixels = image.data;
        int down = step * image.stride;
        for (int u = -RADIUS, i = (v + RADIUS) * SIDE; u <= RADIUS; u++, i++) {
            int at = centre + u * step;
            float du = 0.5f * ((pixels[at + step] & 0xFF) - (pixels[at - step] & 0xFF));
            float dv = 0.5f * ((pixels[at + down] & 0xFF) - (pixels[at - down] & 0xFF));
            basis[SHIFT_U][i] = du;
            basis[SHIFT_V][i] = dv;
            basis[UU][i] = du * u;
            basis[UV][i] = du * v;
            basis[VU][i] = dv * u;
            basis[VV][i] = dv * v;
            basis[GAIN][i] = (pixels[at] & 0xFF) - MID_GREY;
            basis[BIAS][i] = 1;
        }
    }

    Fit fit(float[] patch) {
        double[] projection = new double[TERMS], c = new double[TERMS];
        for (int term = 0; term < TERMS; term++) {
            projection[term] = dot(basis[term], patch);
        }
        double squares = dot(patch, patch), residual = squares;
        for (int row = 0; row < TERMS; row++) {
            for (int column = 0; column < TERMS; column++) {
                c[row] += inverseNormal.unsafe_get(row, column) * projection[column];
            }
            residual -= c[row] * projection[row];
        }
        residual = Math.max(0, residual);
        double gain = c[GAIN], samples = SIDE * SIDE;
        PatchWarp warp = new PatchWarp(
                c[SHIFT_U] / gain, c[SHIFT_V] / gain, 1 + c[UU] / gain, c[UV] / gain, c[VU] / gain, 1 + c[VV] / gain);
        double spread = squares - projection[BIAS] * projection[BIAS] / samples;
        return new Fit(warp, gain, residual / spread, residual / (samples - TERMS) / (gain * gain));
    }

    /** An entry of the shift's covariance for residuals of unit variance; 0 is u and 1 is v. */
    double shiftCovariance(int row, int column) {
        return inverseNormal.unsafe_get(SHIFT_U + row, SHIFT_U + column);
    }

    /** Four sums, since each addition to one must wait for the last. */
    private static double dot(float[] a, float[] b) {
        float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int i = 0; i < LENGTH; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        return (double) s0 + s1 + s2 + s3;
    }
}
