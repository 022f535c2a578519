package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.pipeline.export.Export;
import org.rotacert.pipeline.export.ExportConfig;
import org.rotacert.pipeline.export.Exported;
import org.rotacert.pipeline.export.StoredResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rotacert export}. */
@Command(
        name = "export",
        description = "Turn a result into a folder for training splats, or into a glTF scene.",
        sortOptions = false)
final class ExportCommand implements Callable<Integer> {
    enum Target {
        SPLAT,
        GLTF
    }

    @Parameters(paramLabel = "RESULT", description = "The output folder of an earlier run.")
    Path resultFolder = Path.of("");

    @Option(
            names = "--to",
            required = true,
            paramLabel = "splat|gltf",
            converter = TargetWord.class,
            description = "splat: undistorted photos and a COLMAP model with many points. gltf: the cameras and points"
                    + " as a .glb file.")
    Target target = Target.SPLAT;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PATH",
            description = "The folder or file to write.")
    Path output = Path.of("");

    @Option(
            names = "--max-size",
            paramLabel = "PIXELS",
            converter = Converters.Count.class,
            description = "Reduce pictures until their longer side is at most this (default: keep their size).")
    @Nullable
    Integer maxSidePx;

    @Option(
            names = "--frames",
            paramLabel = "N|all",
            converter = FrameCount.class,
            description = "For splat: how many frames of each video to take (default: its keyframes).")
    @Nullable
    Integer frames;

    @Option(
            names = "--plates",
            paramLabel = "DIR",
            description = "For gltf: also write every photo and frame as its camera sees it, without distortion.")
    @Nullable
    Path plates;

    @Option(names = "--photos", paramLabel = "DIR", description = "Where the photos are, if they have moved.")
    @Nullable
    Path photos;

    @Option(
            names = "--video",
            paramLabel = "FILE",
            description = "Where a video is, if it has moved. Give it once for each video.")
    List<Path> videos = new ArrayList<>();

    @Option(names = "--masks", paramLabel = "PATH", description = "For splat: masks to use in place of the run's.")
    @Nullable
    Path masks;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "The most threads to use (default: one per core). The files do not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    private final Console console;

    ExportCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        requireFittingOptions();
        ResultFolder.mend(resultFolder);
        StoredResult result = result();
        var config = new ExportConfig(
                maxSidePx == null ? Integer.MAX_VALUE : maxSidePx,
                frames == null ? ExportConfig.KEYFRAMES : frames,
                threads);
        var progress = new RunProgress(console);
        if (target == Target.SPLAT) {
            report(Export.splat(result, output, config, progress), "pinhole view");
            return ExitCode.OK;
        }
        report(Export.gltf(result, output), "camera pose");
        if (plates != null) {
            int count = Export.plates(result, plates, config, progress).views();
            console.result("wrote %s: %s", plates, Wording.count(count, "plate"));
        }
        return ExitCode.OK;
    }

    private void requireFittingOptions() {
        if (target == Target.SPLAT && plates != null) {
            throw Failure.badCall("--plates goes with --to gltf; a splat folder has its own undistorted pictures.");
        }
        if (target == Target.GLTF && (frames != null || masks != null)) {
            throw Failure.badCall("--frames and --masks go with --to splat; a glTF scene has a key for every frame.");
        }
        if (target == Target.GLTF && maxSidePx != null && plates == null) {
            throw Failure.badCall("a glTF scene has no pictures for --max-size; add --plates, or leave it out.");
        }
    }

    private StoredResult result() throws IOException {
        StoredResult result = StoredResult.read(resultFolder);
        result = photos == null ? result : result.withPhotos(photos);
        result = masks == null ? result : result.withMasks(masks);
        for (Path video : videos) {
            result = result.withVideo(video);
        }
        return result;
    }

    private void report(Exported exported, String view) {
        exported.warnings().forEach(console::warn);
        String views = Wording.count(exported.views(), view), points = Wording.count(exported.points(), "point");
        if (exported.points() == 0) {
            console.result("wrote %s: %s, without positions or points", output, views);
        } else {
            console.result(
                    "wrote %s: %s and %s, with a mean reprojection error of %.2f px",
                    output, views, points, exported.reprojectionPx());
        }
    }

    static final class TargetWord implements ITypeConverter<Target> {
        @Override
        public Target convert(String text) {
            return Converters.choice(
                    text, Target.values(), target -> target.name().toLowerCase(Locale.ROOT));
        }
    }

    static final class FrameCount implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return text.equalsIgnoreCase("all") ? Integer.MAX_VALUE : new Converters.Count().convert(text);
        }
    }
}
