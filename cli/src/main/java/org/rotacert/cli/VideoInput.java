package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.result.InputFiles;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.cli.internal.result.Trajectory;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.TrajectoryFile;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.shared.Engine;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.twoview.Intrinsics;

/**
 * Videos, and any photos that go with them. Other programs want a model's images in one folder, so the keyframes and
 * copies of the photos are written among the results.
 */
final class VideoInput implements RunInput {
    private final FolderInput stills;
    private final List<VideoFile> videos;
    private final RunMasks masks;
    private final int threads;
    private final Console console;

    /** For each video, once the input is prepared. */
    private final List<VideoFile.Tracked> tracked = new ArrayList<>();

    private final List<InputFiles.Video> recorded = new ArrayList<>();
    private final Map<String, String> fileNames = new HashMap<>();
    private String imageFolder = ResultNames.IMAGES;

    VideoInput(Sources sources, RunMasks masks, @Nullable Double focalPx, int threads, Console console) {
        this.masks = masks;
        this.threads = threads;
        this.console = console;
        videos = sources.videos();
        PhotoFolder listing = sources.stills();
        List<Photo> masked = masks.attachTo(
                Stream.concat(listing.photos().stream(), promised()).toList(), console);
        stills = new FolderInput(
                new PhotoFolder(masked.subList(0, listing.photos().size()), listing.skipped()), focalPx);
    }

    private Stream<Photo> promised() {
        return videos.stream().flatMap(video -> video.promised().stream());
    }

    /** Until the videos have been read, their frames are those that their headers promise. */
    @Override
    public List<Photo> photos() {
        return afterStills(tracked.isEmpty() ? promised() : tracked.stream().flatMap(video -> video.frames().stream()))
                .photos();
    }

    private FolderInput withFiles() {
        return afterStills(tracked.stream().flatMap(video -> video.keyframes().stream()));
    }

    private FolderInput afterStills(Stream<Photo> frames) {
        List<Photo> all = Stream.concat(stills.photos().stream(), frames).toList();
        return new FolderInput(new PhotoFolder(all, List.of()), stills.focalPx());
    }

    @Override
    public Map<String, ImageSize> sizes() {
        return new FolderInput(new PhotoFolder(photos(), List.of()), null).sizes();
    }

    @Override
    public List<Summary.Skipped> skipped() {
        return stills.skipped();
    }

    @Override
    public List<Path> files() {
        return Stream.concat(stills.files().stream(), videos.stream().map(VideoFile::file))
                .toList();
    }

    @Override
    public void prepare(ResultFolder output) throws IOException {
        imageFolder = output.writeExtra(ResultNames.IMAGES, folder -> {
            Files.createDirectories(folder);
            for (VideoFile video : videos) {
                tracked.add(video.track(folder, masks, console));
            }
            withFiles().photos().forEach(photo -> fileNames.put(photo.name(), photo.name()));
            fileNames.putAll(new PhotoCopies(output, threads, console).copyInto(folder, stills.photos()));
        });
        if (fileNames.size() < 2) {
            Map<String, String> masked = RunMasks.blame(photos());
            throw !masked.isEmpty()
                    ? RunMasks.leaveTooLittle(masked)
                    : Failure.noResult(videos.get(0).file() + " has "
                            + (photos().size() < 2 ? "only one frame" : "no two frames with any texture")
                            + "; give a video of a lit scene, taken from a moving camera.");
        }
    }

    @Override
    public PhotoGraph measure(Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress) {

        List<Clip> clips =
                tracked.stream().flatMap(video -> video.clips().stream()).toList();
        return Engine.measure(withFiles().photos(), clips, intrinsics, stills.focalPx(), config, progress);
    }

    /** Writes the trajectories as well. */
    @Override
    public ModelPhotos modelPhotos(Path source, ResultFolder output, PhotoResult result) throws IOException {
        Set<String> taken = new HashSet<>();
        for (int index = 0; index < videos.size(); index++) {
            String clip = videos.get(index).name().replace('/', '-');
            while (!taken.add(clip.toLowerCase(Locale.ROOT))) {
                clip += "-" + (index + 1);
            }
            String name = videos.size() == 1 ? ResultNames.TRAJECTORY : "trajectory-" + clip + ".txt";
            writeTrajectory(
                    output,
                    name,
                    Trajectory.of(tracked.get(index).clips(), result.averaging(), result.reconstructions()));
            recorded.add(InputFiles.Video.of(
                    videos.get(index).name(),
                    videos.get(index).file(),
                    output.reserve(name),
                    tracked.get(index).clips(),
                    result.cameras()));
        }
        Map<String, Integer> orientations = stills.photos().stream()
                .collect(Collectors.toMap(Photo::name, photo -> photo.header().orientation()));
        return new ModelPhotos(imageFolder + "/", fileNames, orientations, null)
                .withSources(withFiles().photos());
    }

    @Override
    public List<InputFiles.Video> videos() {
        return recorded;
    }

    private void writeTrajectory(ResultFolder output, String name, Trajectory trajectory) throws IOException {
        String written = output.writeExtra(name, path -> TrajectoryFile.write(path, trajectory.poses()));
        if (trajectory.unplaced() > 0) {
            console.warn("the reconstruction has no position for " + Wording.count(trajectory.unplaced(), "frame")
                    + ", so " + written + " repeats a neighbour's there; film more texture, and move sideways.");
        }
    }

    @Override
    public Album album(Path cacheFolder) {
        return withFiles().album(cacheFolder);
    }

    @Override
    public void close() {}
}
