package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;

/**
 * Turns any decoded image grey as JPEG does, by 0.299 R + 0.587 G + 0.114 B of the stored values, so that a photo looks
 * the same in every format. Transparent parts come out black.
 */
final class Luminance {
    private static final float RED = 0.299f, GREEN = 0.587f, BLUE = 0.114f;

    private Luminance() {}

    static GrayU8 of(BufferedImage image) {
        ColorModel model = image.getColorModel();
        int space = model.getColorSpace().getType();
        boolean plain =
                !(model instanceof IndexColorModel) && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB);
        return plain ? ofSamples(image.getRaster(), model) : ofRenderedColours(image);
    }

    private static GrayU8 ofSamples(Raster raster, ColorModel model) {
        int width = raster.getWidth(), bands = raster.getNumBands(), colours = model.getNumColorComponents();
        float[] weights = colours == 1 ? new float[] {1} : new float[] {RED, GREEN, BLUE};
        int usedBits = usedBits(raster, colours);
        for (int band = 0; band < colours; band++) {
            weights[band] *= 255 / fullScale(raster, band, usedBits);
        }
        boolean translucent = model.hasAlpha() && !model.isAlphaPremultiplied();
        float opaque = translucent ? fullScale(raster, colours, Integer.SIZE) : 1;

        GrayU8 gray = new GrayU8(width, raster.getHeight());
        float[] row = new float[width * bands];
        int[] integers = new int[row.length];
        for (int y = 0; y < gray.height; y++) {
            readRow(raster, y, integers, row);
            for (int x = 0; x < width; x++) {
                float value = 0;
                for (int band = 0; band < colours; band++) {
                    value += weights[band] * row[x * bands + band];
                }
                float opacity = translucent ? row[x * bands + colours] / opaque : 1;
                gray.data[y * width + x] = toByte(value * opacity);
            }
        }
        return gray;
    }

    /** Rasters have a fast path only for reading integers. */
    private static void readRow(Raster raster, int y, int[] integers, float[] row) {
        if (isFloatingPoint(raster)) {
            raster.getPixels(0, y, raster.getWidth(), 1, row);
            return;
        }
        raster.getPixels(0, y, raster.getWidth(), 1, integers);
        for (int i = 0; i < row.length; i++) {
            row[i] = integers[i];
        }
    }

    private static boolean isFloatingPoint(Raster raster) {
        return raster.getTransferType() == DataBuffer.TYPE_FLOAT || raster.getTransferType() == DataBuffer.TYPE_DOUBLE;
    }

    /** Cameras with 10 or 12 bits a sample often store them unscaled in 16, which would otherwise come out black. */
    private static int usedBits(Raster raster, int colours) {
        if (raster.getSampleModel().getSampleSize(0) != Short.SIZE) {
            return Integer.SIZE;
        }
        int union = 0xFF;
        int[] row = new int[raster.getWidth()];
        for (int y = 0; y < raster.getHeight() && union < 0x8000; y++) {
            for (int band = 0; band < colours; band++) {
                for (int sample : raster.getSamples(0, y, row.length, 1, band, row)) {
                    union |= Math.max(0, sample);
                }
            }
        }
        return Integer.SIZE - Integer.numberOfLeadingZeros(union);
    }

    private static float fullScale(Raster raster, int band, int usedBits) {
        return isFloatingPoint(raster)
                ? 1
                : (1L << Math.min(usedBits, raster.getSampleModel().getSampleSize(band))) - 1;
    }

    /** Palettes, CMYK and other colour spaces go through the image's own conversion to RGB. */
    private static GrayU8 ofRenderedColours(BufferedImage image) {
        GrayU8 gray = new GrayU8(image.getWidth(), image.getHeight());
        int[] row = new int[gray.width];
        for (int y = 0; y < gray.height; y++) {
            image.getRGB(0, y, gray.width, 1, row, 0, gray.width);
            for (int x = 0; x < gray.width; x++) {
                int argb = row[x];
                float value = RED * ((argb >> 16) & 0xFF) + GREEN * ((argb >> 8) & 0xFF) + BLUE * (argb & 0xFF);
                gray.data[y * gray.width + x] = toByte(value * (argb >>> 24) / 255);
            }
        }
        return gray;
    }

    private static byte toByte(float value) {
        return (byte) Math.max(0, Math.min(255, (int) (value + 0.5f)));
    }
}
