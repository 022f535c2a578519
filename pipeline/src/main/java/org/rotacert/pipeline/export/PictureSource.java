package org.rotacert.pipeline.export;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.photo.UnreadablePhotoException;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.internal.pinhole.RgbImage;
import org.rotacert.pipeline.shared.work.HeapPlan;
import org.rotacert.pipeline.shared.work.LocalWorkers;

/** The pixels of the pictures that an export takes: from their files, or from a video that is decoded again. */
final class PictureSource {
    /** A photo is held as decoded, packed, reduced, redrawn and encoded. */
    private static final long BYTES_PER_PIXEL = 20;

    interface Work<T> {
        T on(PosedPicture picture, RgbImage pixels) throws IOException;
    }

    private final StoredResult result;

    /** By name, of all photos and keyframes. */
    private final Map<String, Path> files = new HashMap<>();

    private final List<PosedPicture> fromFiles = new ArrayList<>();
    private final List<FrameChoice> fromVideos = new ArrayList<>();

    private PictureSource(StoredResult result) throws BadInputException {
        this.result = result;
        for (PosedPicture picture : result.pictures()) {
            if (picture.hasFile()) {
                files.put(picture.name(), result.files.checked(picture.image()).path());
            }
        }
        fromFiles.addAll(result.stills());
    }

    /** Every photo and frame. */
    static PictureSource whole(StoredResult result) throws BadInputException {
        var source = new PictureSource(result);
        for (PosedVideo video : result.videos) {
            source.take(video, video.frames(), Integer.MAX_VALUE);
        }
        return source;
    }

    /** Every photo, and so many of each video's frames that have a position. */
    static PictureSource placed(StoredResult result, int framesPerVideo) throws BadInputException {
        var source = new PictureSource(result);
        for (PosedVideo video : result.videos) {
            source.take(
                    video,
                    video.frames().stream()
                            .filter(picture -> picture.inVideo().placed())
                            .toList(),
                    framesPerVideo == ExportConfig.KEYFRAMES ? video.keyframes().size() : framesPerVideo);
        }
        return source;
    }

    /** Keyframes are spread by the camera's motion and have the best poses, so they are taken while they suffice. */
    private void take(PosedVideo video, List<PosedPicture> frames, int wanted) throws BadInputException {
        List<PosedPicture> keyframes = video.keyframes();
        int count = Math.min(wanted, frames.size());
        if (count <= keyframes.size()) {
            IntStream.range(0, count)
                    .forEach(k -> fromFiles.add(keyframes.get((int) ((k + 0.5) * keyframes.size() / count))));
        } else {
            fromVideos.add(new FrameChoice(video, frames, count, result.files.result()));
        }
    }

    /** As many pictures as are taken, though a neighbour may be taken in the place of a frame. */
    List<PosedPicture> likelyPictures() {
        return Stream.concat(fromFiles.stream(), fromVideos.stream().flatMap(choice -> choice.firsts().stream()))
                .toList();
    }

    /** The file of a photo or keyframe. */
    Path file(PosedPicture picture) {
        return Objects.requireNonNull(files.get(picture.name()));
    }

    /** All files that may be read. */
    List<Path> inputs() {
        return Stream.concat(files.values().stream(), fromVideos.stream().map(FrameChoice::file))
                .toList();
    }

    /** How many of the wanted threads the heap has room for, if the work takes so much beside the pictures. */
    int threads(int wanted, long workBytes) {
        long pixels = result.model.images().stream()
                .mapToLong(image -> (long) image.width() * image.height())
                .max()
                .orElse(0);
        return HeapPlan.current().threads(wanted, BYTES_PER_PIXEL * pixels + workBytes);
    }

    /** Does some work on each picture that is taken, holding no more frames than there are threads. */
    <T> List<T> map(LocalWorkers workers, int threads, Progress progress, Work<T> work) throws IOException {
        int total = likelyPictures().size();
        List<T> results = new ArrayList<>();
        IntConsumer done = count -> progress.update(Stage.FEATURES, "undistorting", results.size() + count, total);
        done.accept(0);
        results.addAll(workers.mapLocally(fromFiles, (workspace, picture) -> apply(work, picture, null), done));
        Map<PosedPicture, Supplier<BufferedImage>> batch = new LinkedHashMap<>();
        Runnable flush = () -> {
            results.addAll(workers.mapLocally(
                    List.copyOf(batch.keySet()),
                    (workspace, picture) -> apply(work, picture, batch.get(picture)),
                    done));
            batch.clear();
        };
        for (FrameChoice choice : fromVideos) {
            choice.decode(this::luminance, (picture, colours) -> {
                batch.put(picture, colours);
                if (batch.size() == threads) {
                    flush.run();
                }
            });
            flush.run();
        }
        return results;
    }

    GrayU8 luminance(PosedPicture picture) throws BadInputException {
        try {
            return PhotoReader.decode(file(picture));
        } catch (UnreadablePhotoException unreadable) {
            throw damaged(picture, unreadable);
        }
    }

    private <T> T apply(Work<T> work, PosedPicture picture, @Nullable Supplier<BufferedImage> frame) {
        try {
            return work.on(picture, frame == null ? colours(picture) : RgbImage.of(frame.get()));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private RgbImage colours(PosedPicture picture) throws IOException {
        try {
            return RgbImage.read(file(picture));
        } catch (UnreadablePhotoException unreadable) {
            throw damaged(picture, unreadable);
        }
    }

    private BadInputException damaged(PosedPicture picture, UnreadablePhotoException cause) {
        return new BadInputException(file(picture), String.valueOf(cause.getMessage()), "restore it as the run saw it");
    }
}
