package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** A PNG, TIFF, WebP or BMP file: decoded in its own colours, then turned grey. */
final class RasterFile implements ImageFile {
    /** The WebP decoder works on a second copy of the image. */
    private static final int WEBP_BYTES_PER_PIXEL = 10;

    private final FileKind kind;
    private final ImageInputStream in;
    private final int width, height, bitsPerPixel;

    RasterFile(FileKind kind, ImageInputStream in) throws IOException {
        this.kind = kind;
        this.in = in;
        if (kind == FileKind.TIFF && exif().describesRawFile()) {
            throw FileKind.RAW.refusal();
        }
        // The WebP decoder makes up what is missing.
        if (kind == FileKind.WEBP && lengthAt(4) + 8 > in.length()) {
            throw new EOFException();
        }
        ImageReader reader = Codecs.reader(kind);
        try {
            reader.setInput(rewound(), false, true);
            width = reader.getWidth(0);
            height = reader.getHeight(0);
            bitsPerPixel = reader.getImageTypes(0).next().getColorModel().getPixelSize();
        } finally {
            reader.dispose();
        }
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public int decodingBytesPerPixel() {
        return kind == FileKind.WEBP ? WEBP_BYTES_PER_PIXEL : 1 + (bitsPerPixel + 7) / 8;
    }

    @Override
    public Exif exif() throws IOException {
        return switch (kind) {
            case TIFF, BIG_TIFF -> Exif.read(in, 0, in.length());
            case PNG -> pngExif();
            case WEBP -> webpExif();
            default -> Exif.NONE;
        };
    }

    @Override
    public GrayU8 decode() throws IOException {
        ImageReader reader = Codecs.reader(kind);
        return Luminance.of(new WatchedRead(reader, false).firstImage(rewound(), reader.getDefaultReadParam()));
    }

    /** A PNG chunk is a length, a name, the data and a checksum. */
    private Exif pngExif() throws IOException {
        for (long chunk = 8; chunk + 12 <= in.length(); chunk += 12 + lengthAt(chunk)) {
            if (nameAt(chunk + 4).equals("eXIf")) {
                return chunkExif(chunk + 8, lengthAt(chunk));
            }
        }
        return Exif.NONE;
    }

    /** A WebP chunk is a name, a length, and the data padded to an even length. */
    private Exif webpExif() throws IOException {
        for (long chunk = 12; chunk + 12 <= in.length(); chunk += 8 + ((lengthAt(chunk + 4) + 1) & ~1L)) {
            if (nameAt(chunk).equals("EXIF")) {
                return chunkExif(chunk + 8, lengthAt(chunk + 4));
            }
        }
        return Exif.NONE;
    }

    /** Some writers copy the six-byte prefix of JPEG's EXIF segment along. */
    private Exif chunkExif(long offset, long length) throws IOException {
        int prefix = nameAt(offset).equals("Exif") ? 6 : 0;
        return Exif.read(in, offset + prefix, Math.min(length, in.length() - offset) - prefix);
    }

    private long lengthAt(long offset) throws IOException {
        in.seek(offset);
        in.setByteOrder(kind == FileKind.WEBP ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        return in.readUnsignedInt();
    }

    private String nameAt(long offset) throws IOException {
        byte[] name = new byte[4];
        in.seek(offset);
        in.readFully(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    /** A view of the whole file, so that a reader cannot discard the part that it has read. */
    private ImageInputStream rewound() {
        return new SplicedStream(new byte[0], in, 0);
    }
}
