package org.rotacert.features;

import boofcv.struct.image.GrayF32;

/**
 * A separable Gaussian blur that repeats the border pixels, on the calling thread.
 *
 * <p>The JIT compiler vectorises a loop only if all its arrays share one index. So each tap reads a row of its own: a
 * shifted copy when blurring across, and a row of a ring buffer when blurring down.
 */
final class GaussianBlur {
    /** Even, since {@link #addTaps} takes two distances at a time. */
    private final int radius;

    private final float[] weightAtDistance;

    GaussianBlur(double sigma) {
        radius = 2 * (int) Math.ceil(1.5 * sigma);
        weightAtDistance = new float[radius + 1];
        double sum = 0;
        for (int d = -radius; d <= radius; d++) {
            sum += StrictMath.exp(-0.5 * d * d / (sigma * sigma));
        }
        for (int d = 0; d <= radius; d++) {
            weightAtDistance[d] = (float) (StrictMath.exp(-0.5 * d * d / (sigma * sigma)) / sum);
        }
    }

    /** Blurs {@code input} into {@code output}, which may be the same image. */
    void apply(GrayF32 input, GrayF32 output) {
        int width = input.width, height = input.height, taps = 2 * radius + 1;
        output.reshape(width, height);
        float[][] ring = new float[taps][width];
        float[][] shifted = new float[taps][width];
        float[][] window = new float[taps][];
        float[] padded = new float[width + 2 * radius];
        float[] row = new float[width];
        int rowsInRing = 0;
        for (int y = 0; y < height; y++) {
            for (; rowsInRing <= Math.min(height - 1, y + radius); rowsInRing++) {
                shift(input, rowsInRing, padded, shifted);
                convolve(shifted, ring[rowsInRing % taps]);
            }
            for (int tap = 0; tap < taps; tap++) {
                window[tap] = ring[Math.max(0, Math.min(height - 1, y + tap - radius)) % taps];
            }
            convolve(window, row);
            System.arraycopy(row, 0, output.data, y * output.stride, width);
        }
    }

    private void shift(GrayF32 input, int y, float[] padded, float[][] shifted) {
        int width = input.width;
        System.arraycopy(input.data, input.startIndex + y * input.stride, padded, radius, width);
        for (int d = 0; d < radius; d++) {
            padded[d] = padded[radius];
            padded[radius + width + d] = padded[radius + width - 1];
        }
        for (int tap = 0; tap < shifted.length; tap++) {
            System.arraycopy(padded, tap, shifted[tap], 0, width);
        }
    }

    private void convolve(float[][] rows, float[] sum) {
        scale(weightAtDistance[0], rows[radius], sum);
        for (int d = 1; d < radius; d += 2) {
            addTaps(rows, d, sum);
        }
    }

    private static void scale(float weight, float[] row, float[] product) {
        for (int x = 0; x < product.length; x++) {
            product[x] = weight * row[x];
        }
    }

    private void addTaps(float[][] rows, int distance, float[] sum) {
        float near = weightAtDistance[distance], far = weightAtDistance[distance + 1];
        float[] a = rows[radius - distance], b = rows[radius + distance];
        float[] c = rows[radius - distance - 1], d = rows[radius + distance + 1];
        for (int x = 0; x < sum.length; x++) {
            sum[x] += near * (a[x] + b[x]) + far * (c[x] + d[x]);
        }
    }
}
