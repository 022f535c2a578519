package org.rotacert.cli;

import boofcv.concurrency.BoofConcurrency;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.RigFile;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.photos.PairsFile;
import org.rotacert.pipeline.CameraSharing;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.LensChoice;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.reconstruction.Rig;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say what is known of the cameras, and which photos to match. */
final class PhotoOptions extends IntrinsicsOptions {
    private static final Map<String, PairChoice> NAMED_CHOICES = Map.of(
            "auto", new PairChoice.Auto(), "all", new PairChoice.All(), "sequential", new PairChoice.Sequential(10));

    @Option(
            names = "--pairs",
            paramLabel = "CHOICE",
            description =
                    "Which photos to match: auto (the default), all, sequential, or a file with two names on each line.")
    String pairs = "auto";

    @Option(
            names = "--lens",
            paramLabel = "MODEL",
            description =
                    "The lens model of photos whose intrinsics are not given: auto (the default), perspective, fisheye or equirectangular.")
    LensChoice lens = LensChoice.AUTO;

    @Option(
            names = "--cameras",
            paramLabel = "CHOICE",
            converter = Sharing.class,
            description = "Which photos share a lens: auto (the default), one, per-folder or per-photo.")
    CameraSharing cameras = CameraSharing.AUTO;

    @Option(
            names = "--rig",
            paramLabel = "FILE",
            description =
                    "Pose the photos as a rig. Give COLMAP's rig configuration, or the word 'folders' if each subfolder is a camera and photos with the same file name were taken together.")
    @Nullable
    String rig;

    @Option(
            names = "--features",
            paramLabel = "WHOSE",
            description = "Whose detector, descriptor and matcher to use: builtin (the default) or boofcv.")
    Features features = Features.BUILTIN;

    @Option(
            names = "--rotations-only",
            description =
                    "Give no positions and no points, with fewer checks and optimistic error bars. This is faster for photos whose intrinsics are given.")
    boolean rotationsOnly;

    private Function<String, Path> locator = Path::of;

    enum Features {
        BUILTIN,
        BOOFCV
    }

    static final class Sharing implements ITypeConverter<CameraSharing> {
        @Override
        public CameraSharing convert(String text) {
            return Arrays.stream(CameraSharing.values())
                    .filter(choice -> choice.name().replace('_', '-').equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("it must be auto, one, per-folder or per-photo"));
        }
    }

    RigFile rigs(Map<String, ImageSize> photos) throws BadInputException {
        if (rigFile().isPresent()) {
            return RigFile.read(rigFile().get(), photos);
        }
        try {
            return new RigFile(rig == null ? List.of() : List.of(Rig.ofFolders(photos.keySet())), Map.of());
        } catch (IllegalArgumentException noRig) {
            throw Failure.badCall("--rig folders finds no rig, since " + noRig.getMessage()
                    + "; put each camera's photos in a subfolder, and give those of one moment the same name.");
        }
    }

    private Optional<Path> rigFile() {
        return Optional.ofNullable(rig).filter(name -> !name.equals("folders")).map(locator);
    }

    FeatureSource featureSource() {
        if (features == Features.BUILTIN) {
            return new FeatureSource.Builtin();
        }
        // The process is the command's own, and BoofCV's pool would run beyond --threads.
        BoofConcurrency.USE_CONCURRENT = false;
        return new FeatureSource.BoofCvSift();
    }

    /** The parser turns the other arguments into paths, but {@code --pairs} need not name a file. */
    void locateFilesBy(Function<String, Path> other) {
        locator = other;
    }

    @Override
    void validate() {
        super.validate();
        if (pairsFile().filter(file -> !Files.exists(file)).isPresent()) {
            throw Failure.badCall(
                    "--pairs " + pairs + " is no choice and no file; give auto, all, sequential or a file.");
        }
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

    @Override
    List<Path> inputs() {
        return Stream.of(super.inputs().stream(), pairsFile().stream(), rigFile().stream())
                .flatMap(files -> files)
                .toList();
    }

    private Optional<Path> pairsFile() {
        return NAMED_CHOICES.containsKey(pairs) ? Optional.empty() : Optional.of(locator.apply(pairs));
    }
}
