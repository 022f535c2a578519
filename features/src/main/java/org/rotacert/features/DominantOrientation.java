package org.rotacert.features;

import boofcv.struct.image.GrayF32;

/** SIFT's orientation: the peak of the histogram of gradient directions around a keypoint. */
final class DominantOrientation {
    private static final int BINS = 36;
    private static final int SMOOTHING_PASSES = 4;
    private static final double WINDOW_PER_SCALE = 1.5;

    private DominantOrientation() {}

    /** The angle in radians at (x, y) of an image already blurred to {@code scale}. */
    static double at(GrayF32 image, double x, double y, double scale) {
        float[] histogram = histogram(image, x, y, WINDOW_PER_SCALE * scale);
        for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
            histogram = smoothed(histogram);
        }
        int peak = 0;
        for (int bin = 1; bin < BINS; bin++) {
            if (histogram[bin] > histogram[peak]) {
                peak = bin;
            }
        }
        float before = histogram[(peak + BINS - 1) % BINS], after = histogram[(peak + 1) % BINS];
        float curvature = 2 * histogram[peak] - before - after;
        double offset = curvature > 0 ? 0.5 * (after - before) / curvature : 0;
        return 2 * Math.PI * (peak + offset) / BINS;
    }

    private static float[] histogram(GrayF32 image, double x, double y, double sigma) {
        int radius = (int) Math.round(2.5 * sigma), centreX = (int) Math.round(x), centreY = (int) Math.round(y);
        int left = Math.max(1, centreX - radius), right = Math.min(image.width - 2, centreX + radius);
        int top = Math.max(1, centreY - radius), bottom = Math.min(image.height - 2, centreY + radius);
        float[] across = window(left, right, x, sigma), down = window(top, bottom, y, sigma);
        float[] pixels = image.data, histogram = new float[BINS + 2];
        for (int row = 0; row < down.length; row++) {
            int at = (top + row) * image.stride + left;
            for (int column = 0; column < across.length; column++, at++) {
                float dx = pixels[at + 1] - pixels[at - 1];
                float dy = pixels[at + image.stride] - pixels[at - image.stride];
                float weight = across[column] * down[row] * (float) Math.sqrt(dx * dx + dy * dy);
                float position = BINS * Gradient.turns(dx, dy);
                int bin = (int) position;
                float toNext = weight * (position - bin);
                histogram[bin] += weight - toNext;
                histogram[bin + 1] += toNext;
            }
        }
        histogram[0] += histogram[BINS];
        histogram[1] += histogram[BINS + 1];
        return histogram;
    }

    private static float[] window(int from, int to, double centre, double sigma) {
        float[] weights = new float[Math.max(0, to - from + 1)];
        for (int i = 0; i < weights.length; i++) {
            double distance = (from + i - centre) / sigma;
            weights[i] = (float) StrictMath.exp(-0.5 * distance * distance);
        }
        return weights;
    }

    private static float[] smoothed(float[] histogram) {
        float[] result = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            result[bin] = histogram[(bin + BINS - 1) % BINS] + histogram[bin] + histogram[(bin + 1) % BINS];
        }
        return result;
    }
}
