package org.rotacert.features.photo;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;

/** The ImageIO decoders. They are picked by name, so that plug-ins of a host program cannot change the pixels. */
final class Codecs {
    private static final ImageReaderSpi JDK_JPEG = jdkProvider("jpeg"),
            JDK_PNG = jdkProvider("png"),
            JDK_BMP = jdkProvider("bmp");

    /** When the data end early or make no sense, libjpeg only warns, and fills the rest of the image with grey. */
    private static final Pattern LOST_PIXELS = Pattern.compile("(?i)premature end of data|instead of RST|bad Huffman");

    private Codecs() {}

    /** The JDK's own JPEG decoder, which can leave colour out. */
    static ImageReader plainJpegReader() throws IOException {
        return JDK_JPEG.createReaderInstance();
    }

    /** The decoder that accepts the most files of a readable kind. */
    static ImageReader reader(FileKind kind) throws IOException {
        ImageReaderSpi provider = switch (kind) {
            case JPEG -> tolerantJpegProvider();
            case PNG -> JDK_PNG;
            case BMP -> JDK_BMP;
            case TIFF -> new TIFFImageReaderSpi();
            case BIG_TIFF -> new BigTIFFImageReaderSpi();
            case WEBP -> new WebPImageReaderSpi();
            default -> throw kind.refusal();
        };
        return provider.createReaderInstance();
    }

    /** Decodes an image, stopping at the first sign of lost pixels, and disposes of the reader. */
    static BufferedImage readFirstImage(ImageReader reader, ImageInputStream in, ImageReadParam param)
            throws IOException {
        List<String> losses = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> {
            if (LOST_PIXELS.matcher(warning).find()) {
                losses.add(warning);
                reader.abort();
            }
        });
        try {
            reader.setInput(in, false, true);
            BufferedImage image = reader.read(0, param);
            if (!losses.isEmpty()) {
                throw new UnreadablePhotoException("the file is cut short or damaged (" + losses.get(0) + ")");
            }
            return image;
        } finally {
            reader.dispose();
        }
    }

    /** TwelveMonkeys wraps the JDK's decoder, which it finds on being registered; a registry of our own does for that. */
    private static ImageReaderSpi tolerantJpegProvider() {
        ServiceRegistry registry =
                new ServiceRegistry(List.<Class<?>>of(ImageReaderSpi.class).iterator());
        ImageReaderSpi provider = new JPEGImageReaderSpi();
        registry.registerServiceProvider(JDK_JPEG);
        registry.registerServiceProvider(provider);
        return provider;
    }

    private static ImageReaderSpi jdkProvider(String format) {
        return IIORegistry.getDefaultInstance()
                .getServiceProviders(
                        ImageReaderSpi.class,
                        provider -> provider.getClass().getPackageName().equals("com.sun.imageio.plugins." + format),
                        false)
                .next();
    }
}
