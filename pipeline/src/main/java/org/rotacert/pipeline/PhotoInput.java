package org.rotacert.pipeline;

import boofcv.struct.image.GrayU8;
import boofcv.struct.image.InterleavedU8;
import boofcv.struct.image.Planar;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.util.function.IntBinaryOperator;
import org.rotacert.averaging.Camera;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.shared.work.ColourPixels;
import org.rotacert.pipeline.shared.work.FilePixels;
import org.rotacert.pipeline.shared.work.MemoryPixels;
import org.rotacert.pipeline.shared.work.NoPixels;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.twoview.Intrinsics;

/** A photo, in a file or in memory, and what is known of its camera. What is not known is estimated. Immutable. */
public final class PhotoInput {
    private final String name;
    private final Pixels pixels;
    private final CameraHint hint;
    private final Readings readings;

    private PhotoInput(String name, Pixels pixels, CameraHint hint) {
        this(name, pixels, hint, Readings.NONE);
    }

    private PhotoInput(String name, Pixels pixels, CameraHint hint, Readings readings) {
        if (new Camera(0, name).isWorld()) {
            throw new IllegalArgumentException("a photo cannot have the reserved name " + Camera.WORLD);
        }
        this.name = name;
        this.pixels = pixels;
        this.hint = hint;
        this.readings = readings;
    }

    /** A file from {@link org.rotacert.features.photo.PhotoFolder}, with its mask and what its EXIF data says. */
    public static PhotoInput of(Photo photo) {
        return new PhotoInput(
                photo.name(),
                FilePixels.of(photo),
                CameraHint.of(photo.header()),
                photo.header().readings());
    }

    /**
     * An image in memory, which is not copied and must not change until the run ends. Images of one size are taken to
     * come from one camera, unless they show otherwise.
     */
    public static PhotoInput of(String name, GrayU8 image) {
        return new PhotoInput(name, new MemoryPixels(image), CameraHint.unknown(image.width, image.height));
    }

    /** As {@link #of(String, GrayU8)}, with bands of red, green and blue, which colour the points. */
    public static PhotoInput of(String name, Planar<GrayU8> image) {
        requireColours(name, image.getNumBands());
        GrayU8 red = image.getBand(0), green = image.getBand(1), blue = image.getBand(2);
        return inColour(
                name, image.width, image.height, (x, y) -> red.get(x, y) << 16 | green.get(x, y) << 8 | blue.get(x, y));
    }

    /** As {@link #of(String, Planar)}. */
    public static PhotoInput of(String name, InterleavedU8 image) {
        requireColours(name, image.getNumBands());
        return inColour(name, image.width, image.height, image::get24);
    }

    /** As {@link #of(String, Planar)}, with the colours that {@link BufferedImage#getRGB(int, int)} gives. */
    public static PhotoInput of(String name, BufferedImage image) {
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY) {
            // AWT takes these for linear values, and would brighten them.
            Raster grey = image.getRaster();
            return inColour(name, image.getWidth(), image.getHeight(), (x, y) -> 0x010101 * grey.getSample(x, y, 0));
        }
        return inColour(name, image.getWidth(), image.getHeight(), image::getRGB);
    }

    /** A photo of a size in pixels, for a run whose keypoints and matches are {@link FeatureSource.Given given}. */
    public static PhotoInput withoutPixels(String name, int width, int height) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException(name + " needs a positive size, not " + width + " x " + height);
        }
        return new PhotoInput(name, new NoPixels(), CameraHint.unknown(width, height));
    }

    private static PhotoInput inColour(String name, int width, int height, IntBinaryOperator rgbAt) {
        return new PhotoInput(name, new ColourPixels(width, height, rgbAt), CameraHint.unknown(width, height));
    }

    private static void requireColours(String name, int bands) {
        if (bands < 3) {
            throw new IllegalArgumentException(name + " needs bands of red, green and blue, but has only " + bands);
        }
    }

    /** The same photo with known intrinsics, which are used as they are. */
    public PhotoInput withIntrinsics(Intrinsics known) {
        return new PhotoInput(name, pixels, hint.withIntrinsics(known), readings);
    }

    /** The same photo with a known focal length. The principal point is its middle, and distortion is still estimated. */
    public PhotoInput withFocal(double focalPx) {
        return new PhotoInput(name, pixels, hint.withFocal(focalPx), readings);
    }

    /** The same photo with other readings of where it was taken and which way it faced. */
    public PhotoInput withReadings(Readings other) {
        return new PhotoInput(name, pixels, hint, other);
    }

    public String name() {
        return name;
    }

    Pixels pixels() {
        return pixels;
    }

    CameraHint hint() {
        return hint;
    }

    Readings readings() {
        return readings;
    }
}
