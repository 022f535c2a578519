package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.nio.file.Path;
import java.util.BitSet;

/** The pixels of a photo that show the scene. Immutable. */
public final class Mask {
    /** Up to this share of a mask's brightest value counts as black, which lossy compression leaves a little above 0. */
    private static final int BLACK_FRACTION = 8;

    private final int width, height;
    private final BitSet kept;

    private Mask(GrayU8 image) {
        width = image.width;
        height = image.height;
        int brightest = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                brightest = Math.max(brightest, image.unsafe_get(x, y));
            }
        }
        kept = new BitSet(width * height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (BLACK_FRACTION * image.unsafe_get(x, y) > brightest) {
                    kept.set(y * width + x);
                }
            }
        }
    }

    /** From an image of the photo's size, which is black where the photo is to be ignored. */
    public static Mask of(GrayU8 image) {
        return new Mask(image);
    }

    /**
     * Reads the mask of a photo that has the given size.
     *
     * @throws UnreadablePhotoException also if its own size is another
     */
    public static Mask read(Path file, int photoWidth, int photoHeight) throws UnreadablePhotoException {
        return new Mask(PhotoReader.readMask(file, photoWidth, photoHeight, ImageFile::decode));
    }

    /** As {@link #read(Path, int, int)}, from a file's content. */
    public static Mask read(byte[] content, int photoWidth, int photoHeight) throws UnreadablePhotoException {
        return new Mask(PhotoReader.readMask(content, photoWidth, photoHeight, ImageFile::decode));
    }

    /** The share of the photo that is kept, from 0 to 1. */
    public double keptShare() {
        return kept.cardinality() / ((double) width * height);
    }

    /** Whether the pixel nearest to a place is kept; beyond the photo, none is. */
    public boolean keeps(double x, double y) {
        long column = Math.round(x), row = Math.round(y);
        return column >= 0 && column < width && row >= 0 && row < height && kept.get((int) (row * width + column));
    }
}
