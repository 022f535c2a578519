package org.rotacert.pipeline.export;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.shared.codec.VideoDecoder;

/** Cuts a video's frames into stretches of equal length, and decodes the sharpest frame of each. It serves once. */
final class FrameChoice {
    private static final String NAME_THE_VIDEO = "name the run's video with --video";

    /** In grey levels. Storing a keyframe as JPEG changes it by about 1. */
    private static final double MAX_KEYFRAME_DIFFERENCE = 4;

    interface Keyframes {
        GrayU8 luminance(PosedPicture keyframe) throws IOException;
    }

    private record Candidate(PosedPicture picture, double sharpness, Supplier<BufferedImage> colours) {}

    private final Path file;
    private final List<PosedPicture> frames;
    private final int stretches;
    private int next, stretch;
    private @Nullable Candidate sharpest;

    FrameChoice(PosedVideo video, List<PosedPicture> frames, int stretches, Path result) throws BadInputException {
        Path known = video.file();
        if (known == null) {
            throw new BadInputException(
                    result,
                    "it holds only " + video.keyframes().size() + " frames, and does not say where its video is",
                    NAME_THE_VIDEO);
        }
        if (!Files.isRegularFile(known)) {
            throw new BadInputException(
                    known, "the frames between keyframes must come from this video, which is gone", NAME_THE_VIDEO);
        }
        file = known;
        this.frames = frames;
        this.stretches = stretches;
    }

    Path file() {
        return file;
    }

    /** The first frame of each stretch. */
    List<PosedPicture> firsts() {
        return IntStream.range(0, stretches).mapToObj(k -> frames.get(start(k))).toList();
    }

    /** Hands over the chosen frames in order. The stored keyframes show whether this is the video of the run. */
    void decode(Keyframes stored, BiConsumer<PosedPicture, Supplier<BufferedImage>> sink) throws IOException {
        VideoDecoder decoder = ServiceLoader.load(VideoDecoder.class, FrameChoice.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file, "no decoder of videos is at hand", "put rotacert-video on the class path"));
        decoder.decode(file, (number, luminance, colours) -> {
            PosedPicture picture = frames.get(next);
            if (number < picture.inVideo().number()) {
                return true;
            }
            if (number > picture.inVideo().number()
                    || luminance.width != picture.image().width()
                    || luminance.height != picture.image().height()
                    || (picture.hasFile()
                            && difference(luminance, stored.luminance(picture)) > MAX_KEYFRAME_DIFFERENCE)) {
                throw anotherVideo(picture);
            }
            offer(new Candidate(picture, sharpness(luminance), colours), sink);
            return next < frames.size();
        });
        if (next < frames.size()) {
            throw anotherVideo(frames.get(next));
        }
    }

    private void offer(Candidate frame, BiConsumer<PosedPicture, Supplier<BufferedImage>> sink) {
        Candidate best = sharpest == null || frame.sharpness() > sharpest.sharpness() ? frame : sharpest;
        sharpest = best;
        if (++next == start(stretch + 1)) {
            sink.accept(best.picture(), best.colours());
            sharpest = null;
            stretch++;
        }
    }

    private int start(int index) {
        return (int) ((long) index * frames.size() / stretches);
    }

    private BadInputException anotherVideo(PosedPicture picture) {
        return new BadInputException(
                file, "its frame " + picture.inVideo().number() + " is not the one that the run saw", NAME_THE_VIDEO);
    }

    /** The energy of the Laplacian, which blur removes first. It compares only frames of nearly the same view. */
    private static double sharpness(GrayU8 image) {
        long sum = 0;
        for (int y = 1; y < image.height - 1; y += 2) {
            for (int x = 1; x < image.width - 1; x++) {
                long laplacian = 4L * image.unsafe_get(x, y)
                        - image.unsafe_get(x - 1, y)
                        - image.unsafe_get(x + 1, y)
                        - image.unsafe_get(x, y - 1)
                        - image.unsafe_get(x, y + 1);
                sum += laplacian * laplacian;
            }
        }
        return (double) sum;
    }

    private static double difference(GrayU8 a, GrayU8 b) {
        long sum = 0;
        for (int y = 0; y < a.height; y++) {
            for (int x = 0; x < a.width; x++) {
                sum += Math.abs(a.unsafe_get(x, y) - b.unsafe_get(x, y));
            }
        }
        return (double) sum / a.width / a.height;
    }
}
