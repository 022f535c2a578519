package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.export.Export;
import org.rotacert.pipeline.export.Exported;
import org.rotacert.pipeline.export.StoredResult;
import org.rotacert.pipeline.model.Located;
import org.rotacert.twoview.Intrinsics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rotacert locate}. */
@Command(
        name = "locate",
        description = "Pose further photos in a finished model, without moving it.",
        sortOptions = false)
final class LocateCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RESULT", description = "The output folder of an earlier run, or of locate.")
    Path resultFolder = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "PHOTO",
            description = "The new photos, or folders of them.")
    List<Path> sources = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the model with the new photos.")
    Path output = Path.of("");

    @Mixin
    IntrinsicsOptions intrinsics = new IntrinsicsOptions();

    @Option(
            names = "--masks",
            paramLabel = "PATH",
            description = "The new photos' masks (default: a folder named masks among them).")
    @Nullable
    Path masks;

    @Option(names = "--photos", paramLabel = "DIR", description = "Where the model's photos are, if they have moved.")
    @Nullable
    Path knownFolder;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "The most threads to use (default: one per core). The poses do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    private final Console console;

    LocateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        intrinsics.validate();
        ResultFolder.mend(resultFolder);
        StoredResult stored = StoredResult.read(resultFolder);
        StoredResult result = knownFolder == null ? stored : stored.withPhotos(knownFolder);
        if (result.model().points().isEmpty()) {
            throw Failure.badCall(
                    resultFolder + ": its model has no points to pose a photo by; run on all photos together.");
        }
        List<Photo> known = result.photos();
        Map<String, String> skipped = new LinkedHashMap<>();
        List<Photo> listed = list(skipped);
        Map<String, ImageSize> sizes = new LinkedHashMap<>();
        listed.forEach(photo -> sizes.put(
                photo.name(),
                new ImageSize(photo.header().width(), photo.header().height())));
        Map<String, Intrinsics> given = intrinsics.intrinsicsAmongOthers(sizes, console);
        Map<String, Photo> fresh = newAmong(listed, known);
        if (fresh.isEmpty()) {
            skipped.forEach((name, reason) -> console.skipped(name + ": " + reason));
            throw Failure.badCall("there is no readable photo that the model lacks; name the new ones.");
        }
        List<PhotoInput> inputs = new ArrayList<>();
        fresh.forEach((name, photo) -> inputs.add(FolderInput.input(photo, given.get(name), intrinsics.focalPx)));
        Located found = Rotacert.locate(
                result,
                inputs,
                PipelineConfig.defaults()
                        .withThreads(threads)
                        .withCacheFolder(resultFolder.resolve(PhotoRun.CACHE_FOLDER)),
                new RunProgress(console));
        skipped.putAll(found.skipped());
        skipped.forEach((name, reason) -> console.skipped(name + ": " + reason));
        if (found.photos().isEmpty()) {
            throw Failure.noResult(
                    "no photo could be posed in the model; take photos that share at least half their view"
                            + " with one of its own.");
        }
        Exported written = Export.located(
                result, new Located(found.model(), found.photos(), skipped), List.copyOf(fresh.values()), output);
        written.warnings().forEach(console::warn);
        print(result, found, fresh.size(), known.size());
        return ExitCode.OK;
    }

    private List<Photo> list(Map<String, String> skipped) throws IOException {
        for (Path source : sources) {
            if (!Files.exists(source)) {
                throw Failure.badCall(source + ": there is no such photo or folder; check the path.");
            }
            if (Files.isRegularFile(source) && PhotoReader.isVideo(source)) {
                throw Failure.badCall(
                        source + " is a video; name photos, or run on the video and the others together.");
            }
        }
        var listed = new Sources(
                sources,
                Stream.of(output, resultFolder, masks).filter(Objects::nonNull).toList(),
                /* readsVideos= */ false);
        listed.stills().skipped().forEach(file -> skipped.put(file.name(), file.reason()));
        intrinsics.lookForCalibrationIn(listed.root(), console);
        return new RunMasks(masks, listed.root()).attachTo(listed.stills().photos(), console);
    }

    /**
     * By listed name, the photos that the model lacks, under their names in the model. Cameras number their files alike, so a name that
     * is taken gets its folder's before it.
     */
    private Map<String, Photo> newAmong(List<Photo> listed, List<Photo> known) throws IOException {
        Map<String, Path> taken = new HashMap<>();
        Set<Path> knownFiles = new HashSet<>();
        for (Photo photo : known) {
            taken.put(photo.name(), photo.path());
            knownFiles.add(photo.path().toRealPath());
        }
        Map<String, Photo> fresh = new LinkedHashMap<>();
        for (Photo photo : listed) {
            String usual = nameOf(photo), name = usual;
            Path file = photo.path().toRealPath(), namesake = taken.get(usual);
            if (knownFiles.contains(file) || (namesake != null && Files.mismatch(namesake, file) < 0)) {
                continue;
            }
            while (taken.putIfAbsent(name, file) != null) {
                name = Objects.toString(file.resolveSibling("").getFileName(), "new") + "/" + name;
            }
            if (namesake != null) {
                console.note("another photo is called " + usual + ", so this one is " + name + ".");
            }
            fresh.put(photo.name(), new Photo(name, photo.path(), photo.header(), photo.mask()));
        }
        if (fresh.size() < listed.size()) {
            console.note("the model already holds " + (listed.size() - fresh.size()) + " of these photos.");
        }
        return fresh;
    }

    /** The path below the folder that was named, or else the file's own name. */
    private String nameOf(Photo photo) {
        Path file = photo.path().toAbsolutePath().normalize();
        int depth = sources.stream()
                .map(source -> source.toAbsolutePath().normalize())
                .filter(file::startsWith)
                .mapToInt(source -> file.getNameCount() - source.getNameCount())
                .max()
                .orElse(1);
        List<String> parts = List.of(photo.name().split("/", -1));
        return String.join("/", parts.subList(Math.max(0, parts.size() - Math.max(1, depth)), parts.size()));
    }

    private void print(StoredResult result, Located found, int tried, int known) {
        found.photos().forEach((name, quality) -> {
            OptionalDouble overall = result.sigmaDeg(quality);
            console.result(
                    "%s: ±%s in the model%s, from %s at %.2f px",
                    name,
                    degrees(quality.sigmaInModelDeg()),
                    overall.isEmpty() ? "" : " and ±" + degrees(overall.getAsDouble()) + " with the model's own error",
                    Wording.count(quality.points(), "point"),
                    quality.reprojectionPx());
        });
        console.result(
                "located %d of %s beside the model's %d, which have not moved; the new poses carry no proof",
                found.photos().size(), Wording.count(tried, "photo"), known);
        console.result("wrote %s: colmap, located.json", output);
    }

    private static String degrees(double angle) {
        return String.format(Locale.ROOT, "%.3f°", angle);
    }
}
