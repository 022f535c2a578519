package org.rotacert.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.features.shared.codec.JpegWriter;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.sequence.ClipTracker;
import org.rotacert.video.UnreadableVideoException;
import org.rotacert.video.VideoFrame;
import org.rotacert.video.VideoReader;

/** One video among a run's inputs. It is read once, which tracks its frames and stores its keyframes. */
final class VideoFile {
    /** Decoding a keyframe's JPEG takes about so many bytes a pixel. */
    private static final long DECODING_BYTES = 4;

    private final Path file;
    private final String name;
    private final PhotoHeader firstHeader;
    private final int expectedFrames;

    /**
     * What a video turned out to hold.
     *
     * @param frames all of them, of which only the keyframes' files exist
     * @param clips one for each stretch of frames of one size
     */
    record Tracked(List<Photo> frames, List<Photo> keyframes, List<Clip> clips) {}

    /**
     * Reads the header and one frame, so that a file which cannot be used is refused at once.
     *
     * @param name goes before the names of its frames, as a folder's would; empty for a run's only input
     */
    VideoFile(Path file, String name) throws IOException {
        this.file = file;
        this.name = name;
        try (VideoReader reader = VideoReader.open(file)) {
            VideoFrame first = reader.next()
                    .orElseThrow(() -> new IOException(file + ": none of its frames decodes; copy it again."));
            firstHeader = header(first);
            expectedFrames = Math.max(2, reader.expectedFrames());
        }
    }

    Path file() {
        return file;
    }

    String name() {
        return name;
    }

    /** The frames that the file's header promises, as if they were photos. */
    List<Photo> promised() {
        return frames(0, expectedFrames, firstHeader);
    }

    /** To the search for masks, the video is its frames' folder, or their file if their names have no folder. */
    private List<Photo> frames(int from, int to, PhotoHeader header) {
        return IntStream.range(from, to)
                .mapToObj(number -> String.format(Locale.ROOT, "frame-%06d.jpg", number))
                .map(frame -> name.isEmpty()
                        ? new Photo(frame, file, header)
                        : new Photo(name + "/" + frame, file.resolve(frame), header))
                .toList();
    }

    /** Each video is a camera of its own, and so is each size within it. */
    private PhotoHeader header(VideoFrame frame) {
        int width = frame.luminance().width, height = frame.luminance().height;
        String camera = "video " + name + " " + width + "x" + height;
        return new PhotoHeader(width, height, 1, camera, Optional.empty(), DECODING_BYTES * width * height);
    }

    /** Tracks the frames, and writes the keyframes into a folder under their names. */
    Tracked track(Path folder, RunMasks masks, Console console) throws IOException {
        try (VideoReader reader = VideoReader.open(file)) {
            Tracked tracked = track(reader, folder, masks, console);
            reader.notes().forEach(console::note);
            reader.warnings().forEach(console::warn);
            return tracked;
        } catch (UnreadableVideoException unreadable) {
            throw Failure.badCall(String.valueOf(unreadable.getMessage()));
        } catch (UncheckedIOException unwritable) {
            throw new IOException(unwritable.getMessage(), unwritable.getCause());
        }
    }

    private Tracked track(VideoReader reader, Path folder, RunMasks masks, Console console)
            throws UnreadableVideoException {
        List<Photo> frames = new ArrayList<>(), keyframes = new ArrayList<>();
        List<Clip> clips = new ArrayList<>();
        ClipTracker tracker = new ClipTracker();
        PhotoHeader header = firstHeader;
        List<Photo> foreseen = List.of();
        String stage = name.isEmpty() ? "tracking" : "tracking " + name;
        for (Optional<VideoFrame> next = reader.next(); next.isPresent(); next = reader.next()) {
            VideoFrame frame = next.get();
            int number = frame.number();
            console.progress(stage, number, Math.max(expectedFrames, number + 1));
            boolean resized = !header(frame).equals(header);
            if (resized) {
                header = header(frame);
                clips.add(tracker.finish());
                tracker = new ClipTracker();
                console.note(file + " changes its size to " + header.width() + "x" + header.height() + " at frame "
                        + number + ", and counts as another camera from there on.");
            }
            if (resized || number >= foreseen.size()) {
                foreseen = masks.quietlyAttachTo(frames(0, Math.max(expectedFrames, 2 * number), header));
            }
            Photo named = foreseen.get(number);
            if (resized
                    && named.mask().isEmpty()
                    && frames.get(frames.size() - 1).mask().isPresent()) {
                console.warn(
                        "no mask has the size of " + named.name() + ", so the frames from there on are used whole.");
            }
            Photo photo = new Photo(named.name(), folder.resolve(named.name()), header, named.mask());
            frames.add(photo);
            tracker.add(photo.name(), frame.timeS(), frame.luminance(), masks.read(photo), () -> {
                store(frame, photo.path());
                keyframes.add(photo);
            });
        }
        clips.add(tracker.finish());
        console.progress(stage, frames.size(), frames.size());
        return new Tracked(frames, keyframes, clips);
    }

    private static void store(VideoFrame frame, Path target) {
        try {
            Files.createDirectories(target.resolveSibling(""));
            Files.write(target, JpegWriter.encode(frame.toImage()));
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable.getMessage(), unwritable);
        }
    }
}
