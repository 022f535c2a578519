package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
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
    private static final byte[] EXIF_PREFIX = {'E', 'x', 'i', 'f', 0, 0};

    /** Coding tables take a few kilobytes. */
    private static final int MAX_TABLE_BYTES = 1 << 20;

    private final ImageInputStream in;
    private final ByteArrayOutputStream neededSegments = new ByteArrayOutputStream();
    private final long scanOffset;
    private int frameKind, bitsPerSample, width, height, channels;
    private long exifOffset;
    private int exifLength;

    JpegFile(ImageInputStream in) throws IOException {
        this.in = in;
        neededSegments.writeBytes(new byte[] {(byte) 0xFF, (byte) SOI});
        in.seek(2);
        for (int marker = nextMarker(); marker != SOS; marker = nextMarker()) {
            readSegment(marker);
        }
        scanOffset = in.getStreamPosition() - 2;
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
        } else if (marker == APP1 && exifOffset == 0 && Arrays.equals(Arrays.copyOf(body, 6), EXIF_PREFIX)) {
            exifOffset = start + EXIF_PREFIX.length;
            exifLength = body.length - EXIF_PREFIX.length;
        }
        // APP0 and Adobe's segment tell how the channels are to be understood.
        if (marker <= APP0 || marker == ADOBE) {
            neededSegments.writeBytes(new byte[] {(byte) 0xFF, (byte) marker, (byte) (length >> 8), (byte) length});
            neededSegments.writeBytes(body);
        }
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
    public int decodingBytesPerPixel() {
        return isOrdinary() ? 1 : 9;
    }

    @Override
    public Exif exif() {
        return exifOffset == 0 ? Exif.NONE : Exif.read(in, exifOffset, exifLength);
    }

    @Override
    public GrayU8 decode() throws IOException {
        if (isOrdinary()) {
            try {
                return decodeLuminanceChannel();
            } catch (IIOException | IllegalArgumentException e) {
                // RGB-coded and inconsistently labelled files end up here; the tolerant decoder has the last word.
                return decodeInColour();
            }
        }
        return decodeInColour();
    }

    private boolean isOrdinary() {
        return frameKind <= PROGRESSIVE && bitsPerSample == 8 && (channels == 1 || channels == 3);
    }

    private GrayU8 decodeLuminanceChannel() throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        ImageReader reader = Codecs.plainJpegReader();
        ImageReadParam intoImage = reader.getDefaultReadParam();
        intoImage.setDestination(image);
        read(reader, intoImage);
        GrayU8 gray = new GrayU8();
        gray.data = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        gray.reshape(width, height);
        return gray;
    }

    private GrayU8 decodeInColour() throws IOException {
        ImageReader reader = Codecs.reader(FileKind.JPEG);
        return Luminance.of(read(reader, reader.getDefaultReadParam()));
    }

    private BufferedImage read(ImageReader reader, ImageReadParam param) throws IOException {
        ImageInputStream stripped = new SplicedStream(neededSegments.toByteArray(), in, scanOffset);
        return new WatchedRead(reader, frameKind == PROGRESSIVE).firstImage(stripped, param);
    }
}
