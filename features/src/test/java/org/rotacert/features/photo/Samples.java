package org.rotacert.features.photo;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** One small picture, with no symmetry, as files of many kinds. */
final class Samples {
    static final int WIDTH = 96, HEIGHT = 64;

    private Samples() {}

    static int rgb(int x, int y) {
        return ((20 + 2 * x) << 16) | ((10 + 3 * y) << 8) | (240 - x - 2 * y);
    }

    static double luminance(int x, int y) {
        int rgb = rgb(x, y);
        return 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 0xFF) + 0.114 * (rgb & 0xFF);
    }

    static BufferedImage colour(int type) {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                image.setRGB(x, y, 0xFF000000 | rgb(x, y));
            }
        }
        return image;
    }

    /** The luminance in every band, with white at the given value. */
    static BufferedImage grey(int colourSpace, int dataType, double white) {
        var model = new ComponentColorModel(
                ColorSpace.getInstance(colourSpace), false, false, Transparency.OPAQUE, dataType);
        var image = new BufferedImage(model, model.createCompatibleWritableRaster(WIDTH, HEIGHT), false, null);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                for (int band = 0; band < model.getNumComponents(); band++) {
                    image.getRaster().setSample(x, y, band, Math.round(luminance(x, y)) * white / 255);
                }
            }
        }
        return image;
    }

    static byte[] file(String format) {
        return file(colour(BufferedImage.TYPE_3BYTE_BGR), format);
    }

    static byte[] file(BufferedImage image, String format) {
        return file(image, format, param -> {});
    }

    static byte[] file(BufferedImage image, String format, Consumer<ImageWriteParam> settings) {
        return file(new IIOImage(image, null, null), format, settings);
    }

    private static byte[] file(IIOImage image, String format, Consumer<ImageWriteParam> settings) {
        List<ImageWriter> writers = new ArrayList<>();
        ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
        ImageWriter writer = writers.get(writers.size() - 1); // the JDK's own, where it has one
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam param = writer.getDefaultWriteParam();
            settings.accept(param);
            writer.setOutput(out);
            writer.write(null, image, param);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static byte[] progressiveJpeg() {
        return file(
                colour(BufferedImage.TYPE_3BYTE_BGR),
                "jpeg",
                param -> param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT));
    }

    /** A raster is written with no conversion; Adobe's segment, in the place of JFIF's, then says that it is RGB. */
    static byte[] rgbCodedJpeg() {
        var raster = new IIOImage(colour(BufferedImage.TYPE_3BYTE_BGR).getRaster(), null, null);
        byte[] jpeg = file(raster, "jpeg", param -> {});
        byte[] rest = Arrays.copyOfRange(jpeg, markerOffset(jpeg, 0xDB), jpeg.length);
        return insert(rest, 0, HexFormat.of().parseHex("FFD8" + "FFEE000E" + "41646F6265" + "00640000000000"));
    }

    static byte[] compressedTiff(String compression) {
        return file(colour(BufferedImage.TYPE_3BYTE_BGR), "tiff", param -> {
            param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            param.setCompressionType(compression);
        });
    }

    static byte[] insert(byte[] file, int offset, byte[] addition) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, offset);
        out.writeBytes(addition);
        out.write(file, offset, file.length - offset);
        return out.toByteArray();
    }

    /** Where a JPEG file first has a marker. */
    static int markerOffset(byte[] jpeg, int marker) {
        int offset = 0;
        while (jpeg[offset] != (byte) 0xFF || jpeg[offset + 1] != (byte) marker) {
            offset++;
        }
        return offset;
    }

    /** A file or folder of the real data; the test is skipped where it is missing. */
    static Path real(String name) {
        Path path = Path.of(System.getProperty("rotacert.data", "data"), name);
        assumeTrue(Files.exists(path), () -> "the real data are missing: " + path);
        return path;
    }
}
