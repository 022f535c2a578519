package org.rotacert.pipeline.shared.work;

import boofcv.struct.image.GrayU8;

/**
 * How sharp a photo is: one over the width of its strongest edges, in the direction in which they are widest.
 *
 * <p>An edge of height h and width w adds h⁴/w³ to the sum of the fourth powers of the differences between neighbouring pixels,
 * and about n h⁴ to that sum for pixels n apart. Their ratio gives w, whatever the light and the contrast. The fourth power leaves
 * the say to the strongest edges, so a plain background and noise count for little. A shake smears one direction only.
 */
public final class Sharpness {
    /** Widths are in the pixels of a copy that is no larger, so that noise averages out and large photos take little time. */
    private static final int LONGEST_SIDE_PX = 1024;

    /** The distance n, which is also the widest edge that can be told. */
    private static final int REACH = 8;

    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

    private Sharpness() {}

    /** About 1 for edges as sharp as pixels can be, and 1/8 for the softest. NaN for a photo without any edge. */
    public static double of(GrayU8 photo) {
        GrayU8 small = WorkingImage.binned(photo, 1 + (Math.max(photo.width, photo.height) - 1) / LONGEST_SIDE_PX);
        double least = Double.POSITIVE_INFINITY;
        for (int[] direction : DIRECTIONS) {
            int step = direction[0] + direction[1] * small.stride;
            least = Math.min(least, (double) REACH * energy(small, step) / energy(small, REACH * step));
        }
        return Double.isFinite(least) ? StrictMath.cbrt(least) : Double.NaN;
    }

    /** The sum of the fourth powers of the differences between pixels that lie so far apart in the array, over every third row. */
    private static long energy(GrayU8 image, int offset) {
        long sum = 0;
        for (int y = 0; y < image.height - REACH; y += 3) {
            int row = image.startIndex + y * image.stride;
            for (int at = row + REACH; at < row + image.width - REACH; at++) {
                long difference = (long) (image.data[at + offset] & 0xFF) - (image.data[at] & 0xFF);
                sum += difference * difference * difference * difference;
            }
        }
        return sum;
    }
}
