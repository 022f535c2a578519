package org.rotacert.features.shared;

import boofcv.struct.ImageRectangle;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.Arrays;

/**
 * The part of an image in which features are wanted, as a grid of samples shows it, and the size at which they are sought.
 *
 * @param bounds holds the region, with a margin for its descriptors. The working pixels are spent on this
 * @param zoom the working image's pixels to one of the image's
 * @param greyRange how many grey levels it uses. Contrast is judged against this, so a dark photo keeps its features
 */
public record DetectionWindow(ImageRectangle bounds, double zoom, int greyRange) {
    private static final double MAX_ZOOM = Math.sqrt(2);

    private static final int SAMPLES_PER_SIDE = 64, MARGIN_SAMPLES = 2;

    /** One sample in so many is left out at either end: a lamp at night does not make the photo bright. */
    private static final int OUTLYING = 50;

    /** Whether a place in the image is wanted. */
    public interface Wanted {
        boolean contains(double x, double y);
    }

    public static DetectionWindow of(GrayU8 image, Wanted region, int workingPixels) {
        int[] greys = new int[SAMPLES_PER_SIDE * SAMPLES_PER_SIDE];
        int count = 0, left = SAMPLES_PER_SIDE, top = SAMPLES_PER_SIDE, right = 0, bottom = 0;
        for (int i = 0; i < greys.length; i++) {
            int column = i % SAMPLES_PER_SIDE, row = i / SAMPLES_PER_SIDE;
            int x = pixel(column + 0.5, image.width), y = pixel(row + 0.5, image.height);
            if (region.contains(x, y)) {
                greys[count++] = image.unsafe_get(x, y);
                left = Math.min(left, column);
                top = Math.min(top, row);
                right = Math.max(right, column + 1);
                bottom = Math.max(bottom, row + 1);
            }
        }
        if (count == 0) {
            return of(new ImageRectangle(0, 0, image.width, image.height), workingPixels, 0);
        }
        Arrays.sort(greys, 0, count);
        return of(
                new ImageRectangle(
                        pixel(left - MARGIN_SAMPLES, image.width),
                        pixel(top - MARGIN_SAMPLES, image.height),
                        Math.min(image.width, pixel(right + MARGIN_SAMPLES, image.width) + 1),
                        Math.min(image.height, pixel(bottom + MARGIN_SAMPLES, image.height) + 1)),
                workingPixels,
                greys[count - 1 - count / OUTLYING] - greys[count / OUTLYING]);
    }

    private static DetectionWindow of(ImageRectangle bounds, int workingPixels, int greyRange) {
        double zoom = Math.sqrt((double) workingPixels / (bounds.x1 - bounds.x0) / (bounds.y1 - bounds.y0));
        return new DetectionWindow(bounds, Math.min(MAX_ZOOM, zoom), greyRange);
    }

    /** Fills the working image. */
    public void draw(GrayU8 image, GrayF32 working) {
        Resampler.resize(image.subimage(bounds.x0, bounds.y0, bounds.x1, bounds.y1), zoom, working);
    }

    /** A column of the working image in the whole one. It is a float, so that features stored as such stay the same. */
    public float x(double workingX) {
        return (float) (bounds.x0 + Resampler.toInput(workingX, zoom));
    }

    /** Likewise for a row. */
    public float y(double workingY) {
        return (float) (bounds.y0 + Resampler.toInput(workingY, zoom));
    }

    private static int pixel(double sample, int size) {
        return (int) Math.max(0, sample * size / SAMPLES_PER_SIDE);
    }
}
