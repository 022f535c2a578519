package org.rotacert.features.photo;

import com.drew.imaging.tiff.TiffProcessingException;
import com.drew.imaging.tiff.TiffReader;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.StringValue;
import com.drew.metadata.Tag;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.stream.ImageInputStream;

/** The EXIF tags of a photo's main image. */
final class Exif {
    static final Exif NONE = new Exif(Map.of());

    static final int SUBFILE_TYPE = 0xFE,
            MAKE = 0x10F,
            MODEL = 0x110,
            ORIENTATION = 0x112,
            SUB_DIRECTORIES = 0x14A,
            XMP = 0x2BC,
            FOCAL_LENGTH = 0x920A,
            PIXEL_X_DIMENSION = 0xA002,
            PIXEL_Y_DIMENSION = 0xA003,
            FOCAL_PLANE_X_RESOLUTION = 0xA20E,
            FOCAL_PLANE_UNIT = 0xA210,
            DIGITAL_ZOOM = 0xA404,
            FOCAL_LENGTH_35MM = 0xA405,
            BODY_SERIAL = 0xA431,
            LENS_MODEL = 0xA434,
            DNG_VERSION = 0xC612;

    private final Map<Integer, Object> tags;

    private final Metadata directories;

    Exif(Map<Integer, Object> tags) {
        this(tags, new Metadata());
    }

    private Exif(Map<Integer, Object> tags, Metadata directories) {
        this.tags = tags;
        this.directories = directories;
    }

    /** Reads the TIFF structure at a place in a file. Damage costs only the tags behind it, and never the photo. */
    static Exif read(ImageInputStream in, long offset) {
        Metadata directories = new Metadata();
        try {
            new TiffReader().processTiff(new TiffBytes(in, offset), new ExifHandler(directories), 0);
        } catch (IOException | TiffProcessingException | RuntimeException damaged) {
            // What was read so far is sound.
        }
        Map<Integer, Object> tags = new HashMap<>();
        for (Directory directory : directories.getDirectories()) {
            if (directory instanceof ExifIFD0Directory || directory instanceof ExifSubIFDDirectory) {
                directory.getTags().forEach(tag -> tags.putIfAbsent(tag.getTagType(), value(directory, tag)));
            }
        }
        return directories.getDirectoryCount() == 0 ? NONE : new Exif(tags, directories);
    }

    /** A tag's text, or its first number. */
    private static Object value(Directory directory, Tag tag) {
        Object value = directory.getObject(tag.getTagType());
        if (value instanceof StringValue text) {
            return text.toString(StandardCharsets.UTF_8);
        }
        return value.getClass().isArray() && Array.getLength(value) > 0 ? Array.get(value, 0) : value;
    }

    /** The GPS directory, or a maker's notes. */
    <T extends Directory> Optional<T> directory(Class<T> type) {
        return Optional.ofNullable(directories.getFirstDirectoryOfType(type));
    }

    /** A tag's value if it is a positive number, else 0. */
    double number(int tag) {
        double value = tags.get(tag) instanceof Number number ? number.doubleValue() : 0;
        return value > 0 && Double.isFinite(value) ? value : 0;
    }

    int orientation() {
        int value = (int) number(ORIENTATION);
        return value >= 1 && value <= 8 ? value : 1;
    }

    /** Most raw formats are TIFF files whose first image is only a preview. */
    boolean describesRawFile() {
        return tags.containsKey(DNG_VERSION) || (tags.containsKey(SUB_DIRECTORIES) && number(SUBFILE_TYPE) == 1);
    }

    String cameraKey() {
        return Stream.of(
                        text(MAKE),
                        text(MODEL),
                        text(BODY_SERIAL),
                        text(LENS_MODEL),
                        quantity(FOCAL_LENGTH, " mm"),
                        quantity(FOCAL_LENGTH_35MM, " mm equivalent"),
                        number(DIGITAL_ZOOM) > 1 ? quantity(DIGITAL_ZOOM, "x digital zoom") : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** A TIFF file keeps its XMP among its tags. */
    Xmp xmp() {
        return tags.get(XMP) instanceof String packet ? new Xmp(packet) : Xmp.NONE;
    }

    String text(int tag) {
        return tags.get(tag) instanceof String text
                ? text.replaceAll("\\p{Cc}", " ").strip()
                : "";
    }

    String quantity(int tag, String unit) {
        double value = number(tag);
        return value == 0
                ? ""
                : new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString() + unit;
    }
}
