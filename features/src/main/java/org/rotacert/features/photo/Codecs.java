package org.rotacert.features.photo;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import org.rotacert.features.shared.codec.HevcDecoder;

/** The ImageIO decoders. They are picked by name, so that plug-ins of a host program cannot change the pixels. */
final class Codecs {
    private static final ImageReaderSpi JDK_JPEG = jdkProvider("jpeg"),
            JDK_PNG = jdkProvider("png"),
            JDK_BMP = jdkProvider("bmp");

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

    /** Module {@code video} provides it. */
    static HevcDecoder hevcDecoder() throws UnreadablePhotoException {
        HevcDecoder decoder = ServiceLoader.load(HevcDecoder.class, Codecs.class.getClassLoader())
                .findFirst()
                .orElseThrow(FileKind.HEIC::refusal);
        Optional<String> failure = decoder.loadFailure();
        if (failure.isPresent()) {
            throw new UnreadablePhotoException(failure.get() + "; convert it to JPEG, for example with heif-convert");
        }
        return decoder;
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
