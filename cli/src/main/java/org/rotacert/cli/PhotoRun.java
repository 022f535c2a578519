package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.result.InputFiles;
import org.rotacert.cli.internal.result.ModelFiles;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.PhotoModel;
import org.rotacert.cli.internal.result.PhotoSummary;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.GravityFile;
import org.rotacert.datasets.RigFile;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldException;
import org.rotacert.pipeline.shared.Engine;
import org.rotacert.pipeline.shared.work.CachePruning;
import org.rotacert.twoview.Intrinsics;

/** A run from listed photos to a published result, as {@code run} and {@code demo} share it. */
record PhotoRun(
        Console console,
        OutputOptions output,
        SolverOptions solver,
        PhotoOptions photos,
        GravityOptions gravity,
        WorldOptions world) {
    static final String CACHE_FOLDER = "cache";

    /** What a run wrote, and its exit code. */
    record Outcome(PhotoResult result, int exitCode) {}

    /** Reads every small file before the long work begins, so that a slip in one costs no time. */
    Outcome execute(Path source, RunInput input) throws IOException {
        try {
            return run(source, input);
        } catch (WorldException unfixed) {
            throw Failure.badCall(world.explain(unfixed));
        }
    }

    private Outcome run(Path source, RunInput input) throws IOException {
        AveragingConfig averaging = solver.config();
        Map<String, ImageSize> sizes = input.sizes();
        requireTwo(source, sizes.size(), input, Map.of());
        List<String> names = List.copyOf(sizes.keySet());
        Map<String, Intrinsics> intrinsics = photos.intrinsics(sizes, console);
        photos.noteIgnoredFocals(input.photos(), intrinsics, console);
        Optional<GravityFile> directions = gravity.read();
        directions.ifPresent(file -> gravity.checkNames(file, names, console));
        WorldChoice asked = world.read();
        // In the first camera's frame, a file of gravity goes straight into the graph.
        boolean isGravityInGraph = directions.isPresent() && asked.kind() == WorldChoice.Kind.FIRST;
        RigFile rigs = photos.rigs(sizes);
        PipelineConfig config = config(averaging)
                .withRigs(rigs.rigs())
                .withPairs(photos.pairChoice(names, console))
                .withWorld(directions
                        .map(file -> gravity.addTo(asked, file, input.photos()))
                        .orElse(asked));
        // A database's readings are checked when it is measured.
        if (!(input instanceof DatabaseInput)) {
            Engine.checkWorld(input.photos(), sizes, config);
        }

        var progress = new RunProgress(console);
        Publication publication = new Publication(console, output);
        List<Path> inputs = Stream.of(input.files(), photos.inputs(), gravity.inputs(), world.inputs())
                .flatMap(List::stream)
                .toList();
        try (ResultFolder folder = publication.open(averaging, inputs)) {
            input.prepare(folder);
            Map<String, ImageSize> found = input.sizes();
            PhotoGraph measured = input.measure(
                    rigs.beneath(found.equals(sizes) ? intrinsics : photos.intrinsics(found, console)),
                    config,
                    progress);
            Set<String> unposed = measured.skipped().keySet();
            Map<String, String> masked = RunMasks.blame(input.photos().stream()
                    .filter(photo -> unposed.contains(photo.name()))
                    .toList());
            if (!masked.isEmpty() && measured.graph().edges().isEmpty()) {
                throw RunMasks.leaveTooLittle(masked);
            }
            requireOverlap(source, measured, input);
            if (isGravityInGraph) {
                measured = measured.withGraph(directions.get().addTo(measured.graph(), gravity.sigmaRad()));
            } else {
                WorldOptions.noteUnused(measured.world(), console);
            }
            PhotoResult result = Rotacert.average(measured, config, progress);
            ModelPhotos files = new PhotoCopies(folder, solver.threads, console)
                    .of(input.photos(), result, input.modelPhotos(source, folder, result));
            PhotoModel model = PhotoModel.of(result, photos.rotationsOnly, files.fileNames());
            console.progress("exporting", 0, 1);
            new ModelFiles(folder, files, console::warn).write(result, model, config.rigs());
            console.progress("exporting", 1, 1);
            Album album = input.album(output.folder.resolve(CACHE_FOLDER));
            Summary summary = PhotoSummary.of(result, model, input.skipped(), masked, progress.reconstructionSeconds());
            int exitCode = publication.publish(
                    folder, summary, album, new InputFiles(folder, files, input.photos(), input.videos()));
            CachePruning.prune(output.folder.resolve(CACHE_FOLDER));
            return new Outcome(result, exitCode);
        }
    }

    private PipelineConfig config(AveragingConfig averaging) {
        PipelineConfig defaults = PipelineConfig.defaults();
        return defaults.withAveraging(averaging)
                .withPose(defaults.pose().withSeed(averaging.seed()))
                .withRobust(solver.isRobust(/* byDefault= */ true))
                .withLens(photos.lens)
                .withCameras(photos.cameras)
                .withSource(photos.featureSource())
                .withRotationsOnly(photos.rotationsOnly)
                .withThreads(solver.threads)
                .withCacheFolder(output.folder.resolve(CACHE_FOLDER));
    }

    private void requireOverlap(Path source, PhotoGraph measured, RunInput input) {
        requireTwo(source, measured.cameras().size(), input, measured.skipped());
        if (measured.graph().edges().isEmpty()) {
            throw Failure.noResult("no two of the " + measured.cameras().size() + " photos in " + source
                    + " overlap enough; take photos that share at least half their view, and check the intrinsics.");
        }
    }

    /** The reasons why files were skipped come first, since they hold the remedy. */
    private void requireTwo(Path source, int usable, RunInput input, Map<String, String> undecodable) {
        if (usable < 2) {
            List<String> reasons = Stream.concat(
                            input.skipped().stream().map(file -> file.name() + ": " + file.reason()),
                            undecodable.entrySet().stream().map(file -> file.getKey() + ": " + file.getValue()))
                    .toList();
            reasons.stream().limit(Publication.SKIPPED_SHOWN).forEach(console::skipped);
            throw Failure.badCall(source + " holds " + (usable == 0 ? "no" : "only one")
                    + " readable photo; give at least two that overlap.");
        }
    }
}
