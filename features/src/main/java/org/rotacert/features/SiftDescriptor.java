package org.rotacert.features;

import boofcv.struct.image.GrayF32;

/**
 * SIFT's descriptor, 4 × 4 cells of 8 gradient directions, square-root normalised and rounded to bytes. Under that
 * normalisation the Euclidean distance between two descriptors is the Hellinger distance between their histograms.
 */
final class SiftDescriptor {
    static final int CELLS = 4;
    static final int DIRECTIONS = 8;
    static final int SAMPLES_PER_CELL = 4;

    /** The distance between samples, in units of the keypoint's scale. */
    static final double SAMPLE_SPACING = 0.75;

    /** Samples reach half a cell beyond the grid, where they still count toward its outer cells. */
    private static final int SAMPLES = (CELLS + 1) * SAMPLES_PER_CELL;

    /** The histogram has a border of cells and two extra directions, so that no sample needs a range check. */
    private static final int CELL_STRIDE = DIRECTIONS + 2, ROW_STRIDE = (CELLS + 2) * CELL_STRIDE;

    private static final float MAX_SHARE_OF_NORM = 0.2f;
    private static final float BYTE_SCALE = 512;

    /** Along either axis, a sample's share of the cell before it and of the cell after it, under the Gaussian window. */
    private static final float[] TO_CELL_BEFORE = new float[SAMPLES], TO_CELL_AFTER = new float[SAMPLES];

    static {
        for (int sample = 0; sample < SAMPLES; sample++) {
            double distance = (sample - (SAMPLES - 1) / 2.0) / (CELLS * SAMPLES_PER_CELL / 2.0);
            double window = StrictMath.exp(-0.5 * distance * distance);
            double fraction = (sample % SAMPLES_PER_CELL + 0.5) / SAMPLES_PER_CELL;
            TO_CELL_BEFORE[sample] = (float) (window * (1 - fraction));
            TO_CELL_AFTER[sample] = (float) (window * fraction);
        }
    }

    private SiftDescriptor() {}

    /** Describes a keypoint, given in the pixels of an image already blurred to its scale. */
    static void describe(GrayF32 image, Keypoint keypoint, byte[] descriptors, int offset) {
        float[] histogram = histogram(image, keypoint);
        float squares = 0;
        for (float value : histogram) {
            squares += value * value;
        }
        float cap = MAX_SHARE_OF_NORM * (float) Math.sqrt(squares), sum = Float.MIN_NORMAL;
        for (int i = 0; i < histogram.length; i++) {
            histogram[i] = Math.min(histogram[i], cap);
            sum += histogram[i];
        }
        for (int i = 0; i < histogram.length; i++) {
            descriptors[offset + i] = (byte) Math.min(255, (int) (BYTE_SCALE * Math.sqrt(histogram[i] / sum) + 0.5));
        }
    }

    /** The histogram before normalisation: rows of cells, then cells, then directions. */
    static float[] histogram(GrayF32 image, Keypoint keypoint) {
        float cos = (float) StrictMath.cos(keypoint.angleRad()), sin = (float) StrictMath.sin(keypoint.angleRad());
        float spacing = (float) (SAMPLE_SPACING * keypoint.scalePx()), reach = spacing * (SAMPLES - 1) / 2;
        float[] padded = new float[(CELLS + 2) * ROW_STRIDE];
        for (int row = 0; row < SAMPLES; row++) {
            float down = row * spacing - reach;
            float startX = (float) keypoint.x() + 0.5f - cos * reach - sin * down;
            float startY = (float) keypoint.y() + 0.5f - sin * reach + cos * down;
            for (int column = 0; column < SAMPLES; column++) {
                int x = (int) (startX + cos * spacing * column), y = (int) (startY + sin * spacing * column);
                if (x >= 1 && y >= 1 && x < image.width - 1 && y < image.height - 1) {
                    int at = y * image.stride + x;
                    float dx = image.data[at + 1] - image.data[at - 1];
                    float dy = image.data[at + image.stride] - image.data[at - image.stride];
                    addSample(row, column, cos * dx + sin * dy, cos * dy - sin * dx, padded);
                }
            }
        }
        return withoutPadding(padded);
    }

    private static void addSample(int row, int column, float dx, float dy, float[] padded) {
        float position = DIRECTIONS * Gradient.turns(dx, dy), magnitude = (float) Math.sqrt(dx * dx + dy * dy);
        int direction = (int) position;
        float next = magnitude * (position - direction), own = magnitude - next;
        int at = row / SAMPLES_PER_CELL * ROW_STRIDE + column / SAMPLES_PER_CELL * CELL_STRIDE + direction;
        float left = TO_CELL_BEFORE[column], right = TO_CELL_AFTER[column];
        float above = TO_CELL_BEFORE[row], below = TO_CELL_AFTER[row];
        addToCell(padded, at, above * left, own, next);
        addToCell(padded, at + CELL_STRIDE, above * right, own, next);
        addToCell(padded, at + ROW_STRIDE, below * left, own, next);
        addToCell(padded, at + ROW_STRIDE + CELL_STRIDE, below * right, own, next);
    }

    private static void addToCell(float[] padded, int at, float share, float own, float next) {
        padded[at] += share * own;
        padded[at + 1] += share * next;
    }

    private static float[] withoutPadding(float[] padded) {
        float[] histogram = new float[Features.DESCRIPTOR_LENGTH];
        for (int cell = 0; cell < CELLS * CELLS; cell++) {
            int from = (cell / CELLS + 1) * ROW_STRIDE + (cell % CELLS + 1) * CELL_STRIDE;
            for (int direction = 0; direction < CELL_STRIDE; direction++) {
                histogram[cell * DIRECTIONS + direction % DIRECTIONS] += padded[from + direction];
            }
        }
        return histogram;
    }
}
