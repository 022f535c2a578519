package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.imageio.stream.ImageInputStream;
import org.rotacert.features.shared.codec.JpegWriter;

/**
 * Reads JPEG, PNG, TIFF, WebP and BMP files, known by their content, and HEIC where {@code rotacert-video} is on the class
 * path. Any number of threads may call it at once. On an interrupted thread its methods throw {@link CancellationException}.
 */
public final class PhotoReader {
    private static final long MEGAPIXEL = 1_000_000;
    static final long MAX_PIXELS = 250 * MEGAPIXEL;
    private static final int MAX_SIDE = 65_535;

    /** Photos take a byte for every 1 to 100 pixels. At this many, a large image is blank or its header lies. */
    private static final long MAX_PIXELS_PER_BYTE = 1024;

    private static final String MORE_HEAP = "; shrink it or raise the heap, for example with JAVA_OPTS=-Xmx8g";

    interface Reading<T> {
        T from(ImageFile file) throws IOException;
    }

    private PhotoReader() {}

    /** Reads a photo's size and EXIF data, and none of its pixels. */
    public static PhotoHeader probe(Path file) throws UnreadablePhotoException {
        return read(file, PhotoReader::header);
    }

    /** As {@link #probe(Path)}, from a file's content. */
    public static PhotoHeader probe(byte[] content) throws UnreadablePhotoException {
        return read(new ByteArrayImageInputStream(content), FileKind.UNKNOWN, PhotoReader::header);
    }

    /** Decodes a photo's luminance, in the stored pixel grid. */
    public static GrayU8 decode(Path file) throws UnreadablePhotoException {
        return read(file, PhotoReader::pixels);
    }

    /** As {@link #decode(Path)}, from a file's content. */
    public static GrayU8 decode(byte[] content) throws UnreadablePhotoException {
        return read(new ByteArrayImageInputStream(content), FileKind.UNKNOWN, PhotoReader::pixels);
    }

    /** As {@link #decode(Path)}, with the colours as well, at little more cost. */
    public static DecodedPhoto decodeWithColours(Path file) throws UnreadablePhotoException {
        return read(file, PhotoReader::pixelsAndColours);
    }

    /** As {@link #decodeWithColours(Path)}, from a file's content. */
    public static DecodedPhoto decodeWithColours(byte[] content) throws UnreadablePhotoException {
        return read(new ByteArrayImageInputStream(content), FileKind.UNKNOWN, PhotoReader::pixelsAndColours);
    }

    /**
     * For a HEIC photo, which few other tools read, the content of a JPEG file with the same pixel grid and no EXIF.
     * Nothing for a photo of another format.
     */
    public static Optional<byte[]> heicAsJpeg(Path file) throws UnreadablePhotoException {
        return read(file, opened -> {
            if (!(opened instanceof HeicFile heic)) {
                return Optional.empty();
            }
            checkDecodable(heic);
            return Optional.of(JpegWriter.encode(heic.picture().toImage()));
        });
    }

    /** Decodes a photo in colour and at its full size, in the stored pixel grid. */
    public static BufferedImage decodeImage(Path file) throws UnreadablePhotoException {
        return read(file, opened -> {
            checkDecodable(opened);
            return opened.render();
        });
    }

    /** Whether a file is a HEIC photo, by its first bytes. */
    public static boolean isHeic(Path file) {
        return FileKind.ofContent(FolderScan.start(file)) == FileKind.HEIC;
    }

    /** Whether a file is a video, by its first bytes or else by its name. */
    public static boolean isVideo(Path file) {
        FileKind kind = FileKind.ofContent(FolderScan.start(file));
        return (kind == FileKind.UNKNOWN ? FileKind.ofName(String.valueOf(file.getFileName())) : kind)
                == FileKind.VIDEO;
    }

    /** A mask is held to its photo's size, and not to a photo's limits: it may well be all but blank. */
    static <T> T readMask(Path file, int width, int height, Reading<T> reading) throws UnreadablePhotoException {
        return read(file, ofSize(width, height, reading));
    }

    static <T> T readMask(byte[] content, int width, int height, Reading<T> reading) throws UnreadablePhotoException {
        return read(new ByteArrayImageInputStream(content), FileKind.UNKNOWN, ofSize(width, height, reading));
    }

    private static <T> Reading<T> ofSize(int width, int height, Reading<T> reading) {
        return mask -> {
            if (mask.width() != width || mask.height() != height) {
                boolean turned = mask.width() == height && mask.height() == width;
                throw new UnreadablePhotoException("it has " + mask.width() + "x" + mask.height()
                        + " pixels and its photo " + width + "x" + height
                        + (turned ? "; turn it as the photo is stored, whatever its EXIF orientation" : "; resize it"));
            }
            return reading.from(mask);
        };
    }

    private static PhotoHeader header(ImageFile file) throws IOException {
        checkSize(file);
        Exif exif = file.exif();
        ExifFocal focal = new ExifFocal(exif, file.width(), file.height());
        Xmp xmp = file.xmp();
        LensMetadata lens = LensMetadata.of(exif, xmp, focal, file.width(), file.height());
        return new PhotoHeader(
                file.width(),
                file.height(),
                file.orientation(exif),
                exif.cameraKey(),
                lens.panorama().isPresent() ? Optional.empty() : focal.prior(),
                decodingBytes(file),
                lens,
                new SensorTags(exif, xmp).readings(file.orientation(exif), file.width(), file.height()));
    }

    private static GrayU8 pixels(ImageFile file) throws IOException {
        checkDecodable(file);
        return file.decode();
    }

    private static DecodedPhoto pixelsAndColours(ImageFile file) throws IOException {
        checkDecodable(file);
        return file.decodeWithColours();
    }

    private static void checkDecodable(ImageFile file) throws IOException {
        checkSize(file);
        if (decodingBytes(file) > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new UnreadablePhotoException(
                    "decoding it takes " + (decodingBytes(file) >> 20) + " MB, more than Java may use" + MORE_HEAP);
        }
    }

    private static long decodingBytes(ImageFile file) {
        return (long) file.width() * file.height() * file.decodingBytesPerPixel();
    }

    private static <T> T read(Path file, Reading<T> reading) throws UnreadablePhotoException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            FileKind promised = FileKind.ofName(String.valueOf(file.getFileName()));
            return read(new ChannelStream(channel), promised, reading);
        } catch (UnreadablePhotoException e) {
            throw e;
        } catch (IOException e) {
            stopIfInterrupted();
            throw new UnreadablePhotoException(accessFailure(e), e);
        }
    }

    private static <T> T read(ImageInputStream in, FileKind promised, Reading<T> reading)
            throws UnreadablePhotoException {
        try {
            return reading.from(open(in, promised));
        } catch (UnreadablePhotoException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // Decoders answer damaged data with any exception at all, or by allocating what a false length asks for.
            throw new UnreadablePhotoException(decodingFailure(e), e);
        } finally {
            // An interrupt closes the file, which must not pass for damage.
            stopIfInterrupted();
        }
    }

    private static ImageFile open(ImageInputStream in, FileKind promised) throws IOException {
        if (in.length() == 0) {
            throw new UnreadablePhotoException("the file is empty");
        }
        byte[] start = new byte[(int) Math.min(FileKind.SIGNATURE_LENGTH, in.length())];
        in.readFully(start);
        FileKind kind = FileKind.ofContent(start);
        // The name decides only where the content cannot: many raw formats are valid TIFF.
        if ((kind == FileKind.UNKNOWN && !promised.isReadable() && promised != FileKind.HEIC)
                || (kind == FileKind.TIFF && promised == FileKind.RAW)) {
            throw promised.refusal();
        }
        if (kind == FileKind.HEIC) {
            return new HeicFile(in, Codecs.hevcDecoder());
        }
        if (!kind.isReadable()) {
            throw kind.refusal();
        }
        return kind == FileKind.JPEG ? new JpegFile(in) : new RasterFile(kind, in);
    }

    private static void checkSize(ImageFile file) throws IOException {
        int width = file.width(), height = file.height();
        long pixels = (long) width * height, fileBytes = file.bytes();
        String claim = "its header gives " + width + "x" + height + " pixels";
        if (width <= 0 || height <= 0) {
            throw new UnreadablePhotoException("the file is damaged: " + claim);
        }
        if (pixels > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
            throw new UnreadablePhotoException(claim + ", above the limit of " + MAX_PIXELS / MEGAPIXEL
                    + " megapixels and " + MAX_SIDE + " a side; shrink it");
        }
        if (pixels > 4 * MEGAPIXEL && pixels > MAX_PIXELS_PER_BYTE * fileBytes) {
            throw new UnreadablePhotoException(
                    "the file is cut short or blank: " + claim + ", but it has only " + fileBytes + " bytes");
        }
    }

    private static String decodingFailure(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof OutOfMemoryError) {
            return "it is damaged, or too large for the memory that Java may use" + MORE_HEAP;
        }
        if (cause instanceof EOFException) {
            return "the file is cut short";
        }
        String detail = cause instanceof IOException ? cause.getMessage() : null;
        return "the file is damaged or of an unsupported variant"
                + (detail == null ? "" : " (" + detail.replaceAll("\\P{Print}", "?") + ")");
    }

    /** Why the file system would not open a file or folder. */
    static String accessFailure(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission to read it is denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "it does not exist, or links to something that does not";
        }
        return "it cannot be read (" + (failure instanceof FileSystemException e ? e.getReason() : failure.getMessage())
                + ")";
    }

    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while reading photos");
        }
    }
}
