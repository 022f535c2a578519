package org.rotacert.pipeline.internal.pinhole;

import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.shared.Resampler;

/** A picture of 0xRRGGBB pixels. */
public final class RgbImage {
    public final int width, height;
    final int[] rgb;

    RgbImage(int width, int height) {
        this.width = width;
        this.height = height;
        rgb = new int[width * height];
    }

    /** A photo in its stored pixel grid. Java takes grey for linear light and would brighten it, so that is read apart. */
    public static RgbImage read(Path file) throws IOException {
        BufferedImage decoded = PhotoReader.decodeImage(file);
        if (decoded.getColorModel().getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
            return of(decoded);
        }
        GrayU8 grey = PhotoReader.decode(file);
        var image = new RgbImage(grey.width, grey.height);
        Arrays.setAll(image.rgb, at -> 0x010101 * grey.unsafe_get(at % grey.width, at / grey.width));
        return image;
    }

    public static RgbImage of(BufferedImage source) {
        var image = new RgbImage(source.getWidth(), source.getHeight());
        ColorModel model = source.getColorModel();
        if (model instanceof IndexColorModel
                || !model.getColorSpace().isCS_sRGB()
                || !Arrays.equals(model.getComponentSize(), new int[] {8, 8, 8})) {
            source.getRGB(0, 0, image.width, image.height, image.rgb, 0, image.width);
            return image;
        }
        int[] row = new int[3 * image.width];
        for (int y = 0; y < image.height; y++) {
            source.getRaster().getPixels(0, y, image.width, 1, row);
            for (int x = 0; x < image.width; x++) {
                image.rgb[y * image.width + x] = row[3 * x] << 16 | row[3 * x + 1] << 8 | row[3 * x + 2];
            }
        }
        return image;
    }

    public BufferedImage toImage() {
        var image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, rgb);
        return image;
    }

    /** With JPEG's weights. */
    public GrayU8 luminance() {
        var grey = new GrayU8(width, height);
        for (int at = 0; at < rgb.length; at++) {
            int pixel = rgb[at];
            grey.data[at] =
                    (byte) ((77 * (pixel >> 16 & 0xFF) + 150 * (pixel >> 8 & 0xFF) + 29 * (pixel & 0xFF) + 128) >> 8);
        }
        return grey;
    }

    /** Reduced without aliasing, on the grid of {@link Resampler}. */
    RgbImage shrunk(double zoom) {
        var small = new RgbImage(Math.max(1, (int) (width * zoom)), Math.max(1, (int) (height * zoom)));
        var channel = new GrayU8(width, height);
        var resized = new GrayF32(1, 1);
        for (int shift = 0; shift <= 16; shift += 8) {
            for (int at = 0; at < rgb.length; at++) {
                channel.data[at] = (byte) (rgb[at] >> shift);
            }
            Resampler.resize(channel, zoom, resized);
            for (int at = 0; at < small.rgb.length; at++) {
                small.rgb[at] |= toByte(resized.data[at]) << shift;
            }
        }
        return small;
    }

    /** By Catmull-Rom's cubic, since a bilinear sample between pixels would blur what is to be trained on. */
    public int sample(double x, double y) {
        int left = (int) Math.floor(x), top = (int) Math.floor(y);
        float across = (float) (x - left), down = (float) (y - top), red = 0, green = 0, blue = 0;
        float w0 = outer(across), w1 = inner(across), w2 = inner(1 - across), w3 = outer(1 - across);
        int x0 = within(left - 1, width), x1 = within(left, width);
        int x2 = within(left + 1, width), x3 = within(left + 2, width);
        for (int tap = 0; tap < 4; tap++) {
            float distance = tap < 2 ? down : 1 - down,
                    weight = tap == 0 || tap == 3 ? outer(distance) : inner(distance);
            int row = width * within(top - 1 + tap, height);
            int a = rgb[row + x0], b = rgb[row + x1], c = rgb[row + x2], d = rgb[row + x3];
            red += weight
                    * (w0 * (a >> 16 & 0xFF) + w1 * (b >> 16 & 0xFF) + w2 * (c >> 16 & 0xFF) + w3 * (d >> 16 & 0xFF));
            green += weight
                    * (w0 * (a >> 8 & 0xFF) + w1 * (b >> 8 & 0xFF) + w2 * (c >> 8 & 0xFF) + w3 * (d >> 8 & 0xFF));
            blue += weight * (w0 * (a & 0xFF) + w1 * (b & 0xFF) + w2 * (c & 0xFF) + w3 * (d & 0xFF));
        }
        return toByte(red) << 16 | toByte(green) << 8 | toByte(blue);
    }

    /** The weight of a pixel at the distance t. */
    private static float inner(float t) {
        return 1 + t * t * (1.5f * t - 2.5f);
    }

    /** The weight of a pixel at the distance 1 + t. */
    private static float outer(float t) {
        return -0.5f * t * (1 - t) * (1 - t);
    }

    private static int within(int index, int size) {
        return Math.max(0, Math.min(size - 1, index));
    }

    private static int toByte(float value) {
        return within((int) (value + 0.5f), 256);
    }
}
