package org.rotacert.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.photos.IntrinsicsFile;
import org.rotacert.features.photo.Photo;
import org.rotacert.twoview.Intrinsics;
import picocli.CommandLine.Option;

/** The options that say what is known of the cameras. */
class IntrinsicsOptions {
    private static final String CALIBRATION_IN_FOLDER = "K.txt";
    private static final int NOTES_SHOWN = 5;

    @Option(
            names = "--intrinsics",
            paramLabel = "FILE",
            description =
                    "Known intrinsics: one 3x3 K for all photos, a line NAME FX FY CX CY [K1 K2 P1 P2] for each, or COLMAP's cameras.txt."
                            + " Default: K.txt in the folder, else self-calibration.")
    @Nullable
    Path intrinsicsFile;

    @Option(
            names = "--focal",
            paramLabel = "PIXELS",
            converter = Converters.Positive.class,
            description = "One known focal length for all photos. The distortion is still estimated.")
    @Nullable
    Double focalPx;

    void validate() {
        if (intrinsicsFile != null && focalPx != null) {
            throw Failure.badCall("--intrinsics and --focal both set the focal length; give one of them.");
        }
    }

    /** Falls back on a calibration that lies among the photos. */
    void lookForCalibrationIn(Path folder, Console console) {
        Path file = folder.resolve(CALIBRATION_IN_FOLDER);
        if (intrinsicsFile == null && focalPx == null && Files.isRegularFile(file)) {
            console.note("using the intrinsics in " + file + ".");
            intrinsicsFile = file;
        }
    }

    /** By name, the intrinsics that a file gives to any of these photos. */
    Map<String, Intrinsics> intrinsics(Map<String, ImageSize> photos, Console console) throws BadInputException {
        return read(photos, console::warn);
    }

    /** The same for photos picked from a larger set, where lines for the others are no cause for a warning. */
    Map<String, Intrinsics> intrinsicsAmongOthers(Map<String, ImageSize> photos, Console console)
            throws BadInputException {
        return read(photos, warning -> {
            if (!warning.startsWith(intrinsicsFile + ": no single photo matches")) {
                console.warn(warning);
            }
        });
    }

    /** Says why EXIF's focal length is not believed, where it would have been used: once for each reason. */
    void noteIgnoredFocals(List<Photo> photos, Map<String, Intrinsics> given, Console console) {
        Map<String, List<String>> namesByReason = new LinkedHashMap<>();
        for (Photo photo : photos) {
            if (focalPx == null && !given.containsKey(photo.name())) {
                photo.header()
                        .lens()
                        .ignoredFocal()
                        .ifPresent(reason -> namesByReason
                                .computeIfAbsent(reason, none -> new ArrayList<>())
                                .add(photo.name()));
            }
        }
        namesByReason.entrySet().stream().limit(NOTES_SHOWN).forEach(note -> {
            int others = note.getValue().size() - 1;
            console.note(note.getValue().get(0) + (others == 0 ? "" : " and " + others + " more") + ": " + note.getKey()
                    + ".");
        });
    }

    /** The files that these options read. */
    List<Path> inputs() {
        return Stream.ofNullable(intrinsicsFile).toList();
    }

    private Map<String, Intrinsics> read(Map<String, ImageSize> photos, Consumer<String> warn)
            throws BadInputException {
        if (focalPx != null) {
            photos.forEach(this::requirePlausibleFocal);
        }
        if (intrinsicsFile == null) {
            return Map.of();
        }
        IntrinsicsFile file = IntrinsicsFile.read(intrinsicsFile, photos);
        file.warnings().forEach(warn);
        return file.byPhoto();
    }

    /** The usual slip is a length in millimetres. No ordinary lens spans 157°, or less than 0.06°. */
    private void requirePlausibleFocal(String name, ImageSize size) {
        int side = Math.max(size.width(), size.height());
        if (focalPx != null && (focalPx < side / 10.0 || focalPx > 1000.0 * side)) {
            throw Failure.badCall("--focal " + focalPx + " cannot be right for " + name + ", which is " + size
                    + "; give it in pixels, as millimetres times the photo's width over the sensor's.");
        }
    }
}
