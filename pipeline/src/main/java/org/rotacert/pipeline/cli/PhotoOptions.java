package org.rotacert.pipeline.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.ImageSize;
import org.rotacert.datasets.photos.IntrinsicsFile;
import org.rotacert.datasets.photos.PairsFile;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.twoview.Intrinsics;
import picocli.CommandLine.Option;

/** The options that say what is known of the cameras, and which photos to match. */
final class PhotoOptions {
    private static final String CALIBRATION_IN_FOLDER = "K.txt";
    private static final Map<String, PairChoice> NAMED_CHOICES = Map.of(
            "auto", new PairChoice.Auto(), "all", new PairChoice.All(), "sequential", new PairChoice.Sequential(10));

    @Option(
            names = "--intrinsics",
            paramLabel = "FILE",
            description = "A 3x3 K for all photos, lines NAME FX FY CX CY [K1 K2 P1 P2], or COLMAP's cameras.txt."
                    + " Default: K.txt in the folder, else self-calibration.")
    @Nullable
    Path intrinsicsFile;

    @Option(
            names = "--focal",
            paramLabel = "PIXELS",
            converter = Converters.Positive.class,
            description = "One focal length for all photos.")
    @Nullable
    Double focalPx;

    @Option(
            names = "--pairs",
            paramLabel = "CHOICE",
            description = "auto (the default), all, sequential, or a file with two names on each line.")
    String pairs = "auto";

    private Function<String, Path> locator = Path::of;

    /** The parser turns the other arguments into paths, but {@code --pairs} need not name a file. */
    void locateFilesBy(Function<String, Path> other) {
        locator = other;
    }

    void validate() {
        if (intrinsicsFile != null && focalPx != null) {
            throw Failure.badCall("--intrinsics and --focal both set the focal length; give one of them.");
        }
        if (pairsFile().filter(file -> !Files.exists(file)).isPresent()) {
            throw Failure.badCall(
                    "--pairs " + pairs + " is no choice and no file; give auto, all, sequential or a file.");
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
        if (focalPx != null) {
            photos.forEach(this::requirePlausibleFocal);
        }
        if (intrinsicsFile == null) {
            return Map.of();
        }
        IntrinsicsFile file = IntrinsicsFile.read(intrinsicsFile, photos);
        file.warnings().forEach(console::warn);
        return file.byPhoto();
    }

    PairChoice pairChoice(List<String> names, Console console) throws BadInputException {
        PairChoice named = NAMED_CHOICES.get(pairs);
        if (named != null) {
            return named;
        }
        PairsFile file = PairsFile.read(locator.apply(pairs), names);
        file.warnings().forEach(console::warn);
        return new PairChoice.Listed(file.pairs().stream()
                .map(pair -> new PairChoice.Names(names.get(pair.first()), names.get(pair.second())))
                .toList());
    }

    /** The files that these options read. */
    List<Path> inputs() {
        return Stream.concat(Stream.ofNullable(intrinsicsFile), pairsFile().stream())
                .toList();
    }

    private Optional<Path> pairsFile() {
        return NAMED_CHOICES.containsKey(pairs) ? Optional.empty() : Optional.of(locator.apply(pairs));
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
