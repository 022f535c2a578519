package org.rotacert.pipeline.shared.work;

import boofcv.struct.image.GrayU8;
import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.photo.ColourPreview;
import org.rotacert.features.photo.DecodedPhoto;

/**
 * A colour photo that the caller holds in memory.
 *
 * @param rgbAt the pixel (x, y) as 0xRRGGBB; higher bits are ignored
 */
public record ColourPixels(int width, int height, IntBinaryOperator rgbAt) implements Pixels {
    @Override
    public String fingerprint() {
        Fingerprint fingerprint = new Fingerprint();
        ByteBuffer row = ByteBuffer.allocate(width * Integer.BYTES);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row.putInt(x * Integer.BYTES, rgbAt.applyAsInt(x, y) & 0xFFFFFF);
            }
            fingerprint.add(row.array(), 0, row.capacity());
        }
        return fingerprint.hex();
    }

    /** By JPEG's weights, as for every file. */
    @Override
    public GrayU8 decode() {
        GrayU8 grey = new GrayU8(width, height);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int rgb = rgbAt.applyAsInt(x, y);
                grey.unsafe_set(
                        x,
                        y,
                        (299 * ((rgb >> 16) & 0xFF) + 587 * ((rgb >> 8) & 0xFF) + 114 * (rgb & 0xFF) + 500) / 1000);
            }
        }
        return grey;
    }

    @Override
    public DecodedPhoto decodeWithColours() {
        return new DecodedPhoto(decode(), ColourPreview.of(width, height, rgbAt));
    }

    @Override
    public long decodingBytes() {
        return (long) width * height;
    }
}
