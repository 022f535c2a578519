package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.pipeline.shared.Cluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rotacert run}. */
@Command(
        name = "run",
        description = "Find certified rotations, positions, lenses and points for photos and videos.",
        footer = {
            "%nThe output folder gets:",
            "  report.html      whether it worked, how accurate it is, and which photos to take again",
            "  summary.json     the same for scripts",
            "  rotations.txt    the certified rotations, with graph.txt and certificate.txt as their proof",
            "  colmap/          a COLMAP model of refined poses, lenses and points, which carry no proof",
            "  cameras.csv      each photo's position, angles and predicted error",
            "  transforms.json  the cameras for nerfstudio, with the coloured points in points.ply",
            "  panorama.pto     a Hugin project, if the photos were taken from one spot",
            "  trajectory.txt   a video's pose at every frame, with its keyframes in images/",
            "%nThen 'rotacert export' makes a folder for training splats or a glTF scene, and 'rotacert locate' adds photos to the model."
        })
final class RunCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "PHOTOS",
            description = "A folder of photos and videos, subfolders included, a video file, or COLMAP's database.db.")
    Path first = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "Further folders, videos and photos of the same place.")
    List<Path> more = new ArrayList<>();

    @Option(
            names = "--masks",
            paramLabel = "PATH",
            description =
                    "Masks, which are black where a photo is to be ignored. Give one image for all photos, or a folder in which NAME.png masks the photo, subfolder or video NAME (default: PHOTOS/masks).")
    @Nullable
    Path masks;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PhotoOptions photos = new PhotoOptions();

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Mixin
    GravityOptions gravity = new GravityOptions();

    @Mixin
    WorldOptions world = new WorldOptions();

    private final Console console;
    private final @Nullable Cluster cluster;

    RunCommand(Console console, @Nullable Cluster cluster) {
        this.console = console;
        this.cluster = cluster;
        if (cluster != null) {
            photos.locateFilesBy(cluster::locate);
            world.locateFilesBy(cluster::locate);
        }
    }

    @Override
    public Integer call() throws IOException {
        photos.validate();
        List<Path> sources = Stream.concat(Stream.of(first), more.stream()).toList();
        sources.forEach(this::requireUsable);
        if (more.isEmpty() && !Files.isDirectory(first) && !isVideo(first)) {
            return run(first, openDatabase(first));
        }
        List<Path> ours = Stream.of(output.folder, output.folder.resolve(PhotoRun.CACHE_FOLDER), masks)
                .filter(Objects::nonNull)
                .toList();
        Sources listed = new Sources(sources, ours, /* readsVideos= */ cluster == null);
        return run(more.isEmpty() ? first : listed.root(), open(listed, sources));
    }

    private int run(Path source, RunInput opened) throws IOException {
        try (RunInput input = opened) {
            return new PhotoRun(console, output, solver, photos, gravity, world)
                    .execute(source, input)
                    .exitCode();
        }
    }

    private void requireUsable(Path source) {
        if (!Files.exists(source)) {
            throw Failure.badCall(source + ": there is no such folder; check the path.");
        }
        if (cluster != null && !Files.isDirectory(source)) {
            throw Failure.badCall(source + " is not a folder; name the folder that holds the photos, or run a COLMAP"
                    + " database on one machine.");
        }
        if (!more.isEmpty() && !Files.isDirectory(source) && !Files.isRegularFile(source)) {
            throw Failure.badCall(source + " is neither a folder nor a regular file; leave it out.");
        }
        if (!more.isEmpty() && Files.isRegularFile(source) && ColmapDatabase.isDatabase(source)) {
            throw Failure.badCall(source + " is a COLMAP database, which brings its own photos; run it alone.");
        }
    }

    private static boolean isVideo(Path source) {
        return Files.isRegularFile(source) && PhotoReader.isVideo(source);
    }

    /** A calibration or masks beside a video may belong to anything, so they are looked for only among photos. */
    private RunInput open(Sources listed, List<Path> sources) {
        boolean hasFolder = !sources.stream().allMatch(RunCommand::isVideo);
        if (hasFolder) {
            photos.lookForCalibrationIn(listed.root(), console);
        }
        RunMasks found = new RunMasks(masks, hasFolder ? listed.root() : null);
        if (!listed.videos().isEmpty()) {
            return new VideoInput(listed, found, photos.focalPx, solver.threads, console);
        }
        PhotoFolder stills = listed.stills();
        FolderInput listing = new FolderInput(
                new PhotoFolder(found.attachTo(stills.photos(), console), stills.skipped()), photos.focalPx);
        return cluster == null ? listing : new ClusterInput(listing, cluster);
    }

    private RunInput openDatabase(Path source) throws IOException {
        if (!ColmapDatabase.isDatabase(source)) {
            throw Failure.badCall(
                    source + " is not a folder, a video or a COLMAP database; name the folder that holds the"
                            + " photos, or use 'rotacert average' for a graph.");
        }
        if (!photos.pairs.equals(new PhotoOptions().pairs)) {
            throw Failure.badCall("a database's pairs are those that COLMAP has matched; leave out --pairs.");
        }
        if (masks != null) {
            throw Failure.badCall("a database's features are those that COLMAP has found; leave out --masks.");
        }
        if (photos.features != PhotoOptions.Features.BUILTIN) {
            throw Failure.badCall("a database's features are those that COLMAP has found; leave out --features.");
        }
        return new DatabaseInput(source, ColmapDatabase.open(source), photos.focalPx);
    }
}
