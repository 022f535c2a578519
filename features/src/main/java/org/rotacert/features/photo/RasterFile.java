package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** A PNG, TIFF, WebP or BMP file: decoded in its own colours, then turned grey. */
final class RasterFile implements ImageFile {
    /** The WebP decoder works on a second copy of the image. */
    private static final int WEBP_BYTES_PER_PIXEL = 10;

    /** Where the data of a chunk lie. */
    private record Chunk(long offset, long length) {}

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
    public long bytes() throws IOException {
        return in.length();
    }

    @Override
    public int decodingBytesPerPixel() {
        return kind == FileKind.WEBP ? WEBP_BYTES_PER_PIXEL : 1 + (bitsPerPixel + 7) / 8;
    }

    @Override
    public Exif exif() throws IOException {
        if (kind == FileKind.TIFF || kind == FileKind.BIG_TIFF) {
            return Exif.read(in, 0);
        }
        for (Chunk chunk : chunks(kind == FileKind.PNG ? "eXIf" : "EXIF")) {
            // Some writers copy the six-byte prefix of JPEG's EXIF segment along.
            Exif exif = Exif.read(in, chunk.offset + (nameAt(chunk.offset).equals("Exif") ? 6 : 0));
            if (exif != Exif.NONE) {
                return exif;
            }
        }
        return Exif.NONE;
    }

    @Override
    public Xmp xmp() throws IOException {
        for (Chunk chunk : chunks(kind == FileKind.PNG ? "iTXt" : "XMP ")) {
            if (kind == FileKind.WEBP || nameAt(chunk.offset).equals("XML:")) {
                return Xmp.read(in, chunk.offset, chunk.length);
            }
        }
        return exif().xmp();
    }

    @Override
    public GrayU8 decode() throws IOException {
        return Luminance.of(render());
    }

    @Override
    public DecodedPhoto decodeWithColours() throws IOException {
        return DecodedPhoto.of(render());
    }

    @Override
    public BufferedImage render() throws IOException {
        ImageReader reader = Codecs.reader(kind);
        return new WatchedRead(reader, false).firstImage(rewound(), reader.getDefaultReadParam());
    }

    private List<Chunk> chunks(String name) throws IOException {
        List<Chunk> found = new ArrayList<>();
        // A PNG chunk is a length, a name, the data and a checksum.
        for (long at = 8; kind == FileKind.PNG && at + 12 <= in.length(); at += 12 + lengthAt(at)) {
            if (nameAt(at + 4).equals(name)) {
                found.add(new Chunk(at + 8, lengthAt(at)));
            }
        }
        // A WebP chunk is a name, a length, and the data padded to an even length.
        for (long at = 12; kind == FileKind.WEBP && at + 12 <= in.length(); at += 8 + ((lengthAt(at + 4) + 1) & ~1L)) {
            if (nameAt(at).equals(name)) {
                found.add(new Chunk(at + 8, lengthAt(at + 4)));
            }
        }
        return found;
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
