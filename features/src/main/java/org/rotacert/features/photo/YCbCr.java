package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;

/** The three channels of an ordinary JPEG, interleaved as its decoder leaves them when it converts nothing. */
final class YCbCr {
    private final byte[] samples;
    private final int width, height;

    YCbCr(Raster raster) {
        samples = ((DataBufferByte) raster.getDataBuffer()).getData();
        width = raster.getWidth();
        height = raster.getHeight();
    }

    GrayU8 luminance() {
        GrayU8 grey = new GrayU8(width, height);
        for (int y = 0; y < height; y++) {
            copyLuma(y * width, (y + 1) * width, grey.data);
        }
        return grey;
    }

    /** A row's work is a method of its own, so that it is compiled early and once. */
    private void copyLuma(int from, int to, byte[] luma) {
        for (int i = from; i < to; i++) {
            luma[i] = samples[3 * i];
        }
    }

    /** A pixel's three channels in one number, as 0xYYBBRR. */
    int packedAt(int x, int y) {
        int at = 3 * (y * width + x);
        return (samples[at] & 0xFF) << 16 | (samples[at + 1] & 0xFF) << 8 | (samples[at + 2] & 0xFF);
    }

    /** By JFIF's equations. */
    static int toRgb(int packed) {
        float luma = packed >> 16, blue = ((packed >> 8) & 0xFF) - 128, red = (packed & 0xFF) - 128;
        return (level(luma + 1.402f * red) << 16)
                | (level(luma - 0.34414f * blue - 0.71414f * red) << 8)
                | level(luma + 1.772f * blue);
    }

    private static int level(float value) {
        return Math.max(0, Math.min(255, (int) (value + 0.5f)));
    }
}
