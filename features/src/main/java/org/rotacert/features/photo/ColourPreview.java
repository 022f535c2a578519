package org.rotacert.features.photo;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** A photo's colours at a reduced size: every so many pixels of it. Immutable. */
public final class ColourPreview {
    private static final int LONGEST_SIDE_PX = 1024;

    private final int step, width, height;
    private final int[] samples;
    private final IntUnaryOperator toRgb;

    /** Few samples are ever asked for, so each is converted only then. */
    ColourPreview(int photoWidth, int photoHeight, IntBinaryOperator sampleAt, IntUnaryOperator toRgb) {
        this.toRgb = toRgb;
        step = stepFor(photoWidth, photoHeight);
        width = 1 + (photoWidth - 1) / step;
        height = 1 + (photoHeight - 1) / step;
        samples = new int[width * height];
        for (int y = 0; y < height; y++) {
            sampleRow(y, sampleAt);
        }
    }

    private void sampleRow(int y, IntBinaryOperator sampleAt) {
        for (int x = 0; x < width; x++) {
            samples[y * width + x] = sampleAt.applyAsInt(x * step, y * step);
        }
    }

    /** From the colour of the photo's pixel (x, y), as 0xRRGGBB */
    public static ColourPreview of(int photoWidth, int photoHeight, IntBinaryOperator rgbAt) {
        return new ColourPreview(photoWidth, photoHeight, rgbAt, rgb -> rgb & 0xFFFFFF);
    }

    /** The preview has the pixels whose coordinates are multiples of this. */
    static int stepFor(int photoWidth, int photoHeight) {
        return 1 + (Math.max(photoWidth, photoHeight) - 1) / LONGEST_SIDE_PX;
    }

    /** The colour near a place in the photo's own pixels, as 0xRRGGBB. */
    public int rgbAt(double x, double y) {
        int column = (int) Math.max(0, Math.min(width - 1, Math.round(x / step)));
        int row = (int) Math.max(0, Math.min(height - 1, Math.round(y / step)));
        return toRgb.applyAsInt(samples[row * width + column]);
    }

    /** A copy as an image, of at most 1024 pixels a side. */
    public BufferedImage image() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster()
                .setDataElements(
                        0, 0, width, height, Arrays.stream(samples).map(toRgb).toArray());
        return image;
    }
}
