package org.rotacert.features.photo;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * One use of a decoder, which fails where pixels are lost. When JPEG data, also inside a TIFF file, end early or make no
 * sense, the decoder itself only warns and fills the rest of the image with grey.
 */
final class WatchedRead {
    private static final Pattern LOST_PIXELS = Pattern.compile("premature end of data|instead of RST|bad Huffman");

    private final ImageReader reader;
    private final boolean progressive;
    private final Set<String> warnings = new HashSet<>();

    WatchedRead(ImageReader reader, boolean progressive) {
        this.reader = reader;
        this.progressive = progressive;
    }

    /** Decodes a file's first image, and disposes of the reader. */
    BufferedImage firstImage(ImageInputStream in, ImageReadParam param) throws IOException {
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warnings.add(warning) && pixelsAreLost()) {
                reader.abort();
            }
        });
        try {
            reader.setInput(in, false, true);
            BufferedImage image = reader.read(0, param);
            if (pixelsAreLost()) {
                throw new UnreadablePhotoException("the file is cut short or damaged");
            }
            return image;
        } finally {
            reader.dispose();
        }
    }

    /**
     * A missing end marker alone loses nothing, unless further passes were due. Beside another warning it counts too,
     * because libjpeg passes on only its first.
     */
    private boolean pixelsAreLost() {
        boolean endMatters = progressive || warnings.size() > 1;
        return warnings.stream()
                .anyMatch(warning ->
                        LOST_PIXELS.matcher(warning).find() || (endMatters && warning.contains("Missing EOI")));
    }
}
