package org.rotacert.features.photo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * A JPEG file. An ordinary one stores luminance as a channel of its own, which the JDK's decoder can hand over as it is.
 * The decoder sees only the segments that it needs, so a colour profile costs no time and a damaged one does no harm.
 */
final class JpegFile implements ImageFile {
    private static final int SOI = 0xD8, EOI = 0xD9, SOS = 0xDA, APP0 = 0xE0, APP1 = 0xE1, ADOBE = 0xEE;
    private static final int BASELINE = 0xC0, PROGRESSIVE = 0xC2, DHT = 0xC4, DAC = 0xCC, LAST_FRAME_KIND = 0xCF;
    private static final int FIRST_ARITHMETIC = 0xC9;
    private static final String EXIF_PREFIX = "Exif\0\0", XMP_PREFIX = "http://ns.adobe.com/xap/1.0/\0";

    /** Up to this many pixels, all three channels are decoded at once. Beyond, a second pass saves memory. */
    private static final long MAX_PIXELS_IN_ONE_PASS = 32_000_000;

    /** Coding tables take a few kilobytes. */
    private static final int MAX_TABLE_BYTES = 1 << 20;

    private final ImageInputStream in;
    private final ByteArrayOutputStream neededSegments = new ByteArrayOutputStream();
    private final long scanOffset;
    private int frameKind, bitsPerSample, width, height, channels;
    private long exifOffset;
    private Xmp xmp = Xmp.NONE;
    private boolean hasHuffmanTables, numberedChannels, labelledRgb;

    JpegFile(ImageInputStream in) throws IOException {
        this.in = in;
        neededSegments.writeBytes(new byte[] {(byte) 0xFF, (byte) SOI});
        in.seek(2);
        for (int marker = nextMarker(); marker != SOS; marker = nextMarker()) {
            readSegment(marker);
        }
        scanOffset = in.getStreamPosition() - 2;
        if (!hasHuffmanTables) {
            keep(DHT, StandardHuffmanTables.segmentBody());
        }
        if (frameKind >= FIRST_ARITHMETIC) {
            throw new UnreadablePhotoException("arithmetic-coded JPEG is not read; convert it with jpegtran -optimize");
        }
    }

    /** Passes over stray bytes, padding and markers that have no segment. */
    private int nextMarker() throws IOException {
        for (int previous = 0; ; ) {
            int current = in.readUnsignedByte();
            if (previous == 0xFF && current >= BASELINE && current != 0xFF && (current < 0xD0 || current > EOI)) {
                return current;
            }
            previous = current;
        }
    }

    private void readSegment(int marker) throws IOException {
        int length = Math.max(2, in.readUnsignedShort());
        long start = in.getStreamPosition();
        byte[] body = new byte[length - 2];
        in.readFully(body);
        if (marker <= LAST_FRAME_KIND && marker != DHT && marker != DAC) {
            ByteBuffer frame = ByteBuffer.wrap(body);
            frameKind = marker;
            bitsPerSample = frame.get();
            height = frame.getChar();
            width = frame.getChar();
            channels = frame.get();
            numberedChannels = frame.hasRemaining() && frame.get() == 1;
        } else if (marker == APP1) {
            readMetadata(new String(body, ISO_8859_1), start);
        }
        hasHuffmanTables |= marker == DHT;
        labelledRgb |= marker == ADOBE && body.length > 0 && body[body.length - 1] == 0;
        // APP0 and Adobe's segment tell how the channels are to be understood.
        if (marker <= APP0 || marker == ADOBE) {
            keep(marker, body);
        }
    }

    private void readMetadata(String body, long start) {
        if (exifOffset == 0 && body.startsWith(EXIF_PREFIX)) {
            exifOffset = start + EXIF_PREFIX.length();
        } else if (xmp.packet().isEmpty() && body.startsWith(XMP_PREFIX)) {
            xmp = new Xmp(body);
        }
    }

    private void keep(int marker, byte[] body) throws IOException {
        int length = body.length + 2;
        neededSegments.writeBytes(new byte[] {(byte) 0xFF, (byte) marker, (byte) (length >> 8), (byte) length});
        neededSegments.writeBytes(body);
        if (neededSegments.size() > MAX_TABLE_BYTES) {
            throw new IIOException("the coding tables do not end");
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
        return !isOrdinary() ? 9 : isYCbCr() && fitsOnePass() ? 4 : 1;
    }

    @Override
    public Exif exif() {
        return exifOffset == 0 ? Exif.NONE : Exif.read(in, exifOffset);
    }

    @Override
    public Xmp xmp() {
        return xmp;
    }

    @Override
    public GrayU8 decode() throws IOException {
        if (isOrdinary()) {
            try {
                return decodeLuminanceChannel();
            } catch (IIOException | IllegalArgumentException e) {
                // RGB-coded and inconsistently labelled files end up here; the tolerant decoder has the last word.
                return Luminance.of(render());
            }
        }
        return Luminance.of(render());
    }

    @Override
    public DecodedPhoto decodeWithColours() throws IOException {
        if (isOrdinary() && channels == 1) {
            return DecodedPhoto.ofGrey(decode());
        }
        if (isOrdinary() && isYCbCr()) {
            try {
                return decodeChannels();
            } catch (IIOException | IllegalArgumentException e) {
                // As above.
            }
        }
        DecodedPhoto rendered = DecodedPhoto.of(render());
        return isOrdinary() ? new DecodedPhoto(decode(), rendered.colours()) : rendered;
    }

    private DecodedPhoto decodeChannels() throws IOException {
        int step = fitsOnePass() ? 1 : ColourPreview.stepFor(width, height);
        ImageReader reader = Codecs.plainJpegReader();
        ImageReadParam sampling = reader.getDefaultReadParam();
        sampling.setSourceSubsampling(step, step, 0, 0);
        YCbCr samples = new YCbCr(watched(reader).firstRaster(stripped(), sampling));
        return new DecodedPhoto(
                step == 1 ? samples.luminance() : decodeLuminanceChannel(),
                new ColourPreview(
                        width,
                        height,
                        step == 1 ? samples::packedAt : (x, y) -> samples.packedAt(x / step, y / step),
                        YCbCr::toRgb));
    }

    private boolean isYCbCr() {
        return channels == 3 && numberedChannels && !labelledRgb;
    }

    private boolean fitsOnePass() {
        return (long) width * height <= MAX_PIXELS_IN_ONE_PASS;
    }

    private boolean isOrdinary() {
        return frameKind <= PROGRESSIVE && bitsPerSample == 8 && (channels == 1 || channels == 3);
    }

    private GrayU8 decodeLuminanceChannel() throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        ImageReader reader = Codecs.plainJpegReader();
        ImageReadParam intoImage = reader.getDefaultReadParam();
        intoImage.setDestination(image);
        watched(reader).firstImage(stripped(), intoImage);
        GrayU8 gray = new GrayU8();
        gray.data = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        gray.reshape(width, height);
        return gray;
    }

    @Override
    public BufferedImage render() throws IOException {
        ImageReader reader = Codecs.reader(FileKind.JPEG);
        return watched(reader).firstImage(stripped(), reader.getDefaultReadParam());
    }

    private WatchedRead watched(ImageReader reader) {
        return new WatchedRead(reader, frameKind == PROGRESSIVE);
    }

    private ImageInputStream stripped() {
        return new SplicedStream(neededSegments.toByteArray(), in, scanOffset);
    }
}
