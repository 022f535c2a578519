package org.rotacert.video;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.rotacert.video.internal.Demuxer;
import org.rotacert.video.internal.Ffmpeg;

/**
 * Decodes a local video file as a stream, so memory does not grow with its length. Two native threads decode ahead.
 * A reader serves one thread; if that is
 * interrupted, {@link #next} throws {@link CancellationException}.
 */
public final class VideoReader implements AutoCloseable {
    /** The longest video: 20 minutes at 30 frames a second. */
    public static final int MAX_FRAMES = 36_000;

    /** Room for 8K, also of a 360° camera. */
    private static final long MAX_PIXELS = 40_000_000;

    private final Path file;
    private final Demuxer demuxer;
    private final int expectedFrames;
    private int count, damaged;
    private boolean closed;

    private VideoReader(Path file, Demuxer demuxer, int expectedFrames) {
        this.expectedFrames = expectedFrames;
        this.file = file;
        this.demuxer = demuxer;
    }

    /**
     * Reads a video's header.
     *
     * @throws UnreadableVideoException also if it is too long, or if FFmpeg does not load on this machine
     */
    public static VideoReader open(Path file) throws UnreadableVideoException {
        if (!file.getFileSystem().equals(FileSystems.getDefault())
                || !Files.isRegularFile(file)
                || !Files.isReadable(file)) {
            throw new UnreadableVideoException(file, "it is not a local file that may be read");
        }
        Optional<String> noFfmpeg = Ffmpeg.loadFailure();
        if (noFfmpeg.isPresent()) {
            throw new UnreadableVideoException(
                    file, noFfmpeg.get() + "; extract the frames with another program, and name their folder");
        }
        long frames;
        try {
            Demuxer demuxer = Demuxer.open(file, MAX_PIXELS);
            frames = demuxer.statedFrames();
            if (frames <= MAX_FRAMES) {
                return new VideoReader(file, demuxer, (int) frames);
            }
            // A header may overstate, so it takes a count to refuse the file.
            try (demuxer) {
                frames = Math.min(frames, demuxer.countPackets());
            }
            if (frames <= MAX_FRAMES) {
                return new VideoReader(file, Demuxer.open(file, MAX_PIXELS), (int) frames);
            }
        } catch (IOException unusable) {
            throw new UnreadableVideoException(file, String.valueOf(unusable.getMessage()));
        }
        throw tooLong(file, frames + " frames,");
    }

    /** About how many frames there are, by the header; 0 if it does not tell. */
    public int expectedFrames() {
        return expectedFrames;
    }

    /** The next frame that is not damaged, or nothing at the end. Its size may differ from that of the one before. */
    public Optional<VideoFrame> next() throws UnreadableVideoException {
        for (Optional<Demuxer.Frame> frame = decode(); frame.isPresent(); frame = decode()) {
            int number = count++;
            if (count > MAX_FRAMES) {
                throw tooLong(file, "more frames than its header says, and is");
            }
            double timeS = frame.get().timeS();
            if (frame.get().picture().isPresent()) {
                return frame.get().picture().map(picture -> new VideoFrame(number, timeS, picture));
            }
            damaged++;
        }
        return Optional.empty();
    }

    /** Sentences on how the frames so far differ from those that are stored: in the shape of their pixels, or by a field. */
    public List<String> notes() {
        return openDemuxer().notes().stream()
                .map(note -> file + " " + note + ".")
                .toList();
    }

    /** Sentences on what is wrong with the file, once it has been read to its end. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (openDemuxer().wasCutShort()) {
            warnings.add(file + " is cut short after " + count + " frames; copy it again to get the rest.");
        }
        int lost = damaged + demuxer.lostFrames();
        if (lost > 0) {
            warnings.add(file + " is damaged: " + lost + (lost == 1 ? " frame is" : " frames are")
                    + " left out, and those just after may be smeared; copy it again.");
        }
        return warnings;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            demuxer.close();
        }
    }

    private Optional<Demuxer.Frame> decode() throws UnreadableVideoException {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while reading " + file);
        }
        try {
            return openDemuxer().next();
        } catch (IOException failure) {
            throw new UnreadableVideoException(file, String.valueOf(failure.getMessage()));
        }
    }

    /** Native memory that has been freed must not be touched. */
    private Demuxer openDemuxer() {
        if (closed) {
            throw new IllegalStateException("the reader of " + file + " is closed");
        }
        return demuxer;
    }

    private static UnreadableVideoException tooLong(Path file, String length) {
        return new UnreadableVideoException(
                file,
                "it has " + length + " above the limit of " + MAX_FRAMES
                        + "; cut it into parts or lower its frame rate");
    }
}
