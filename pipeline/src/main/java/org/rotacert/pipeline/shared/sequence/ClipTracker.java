package org.rotacert.pipeline.shared.sequence;

import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.photo.Mask;

/**
 * Makes a {@link Clip} of a stream of frames of one size. The caller stores the keyframes, and hands them to the engine as
 * photos, together with the clip. A video whose size changes needs a new tracker from there on.
 */
public final class ClipTracker {
    private final List<String> names = new ArrayList<>();
    private final List<Double> timesSeconds = new ArrayList<>();
    private final Segmenter segmenter = new Segmenter(/* isVideo= */ true);

    private record StreamedFrame(GrayU8 luminance, Optional<Mask> mask, Runnable onKeyframe) implements TrackedPicture {
        /** A video's model has the keyframes' points alone, so its tracks need no colours. */
        @Override
        public IntBinaryOperator becomeKeyframe() {
            onKeyframe.run();
            return (x, y) -> 0;
        }
    }

    /**
     * Tracks the next frame.
     *
     * @param onKeyframe is run if the frame becomes a keyframe, during this call or the next, or in {@link #finish}
     */
    public void add(String name, double timeSeconds, GrayU8 luminance, Optional<Mask> mask, Runnable onKeyframe) {
        names.add(name);
        timesSeconds.add(timeSeconds);
        segmenter.add(new StreamedFrame(luminance, mask, onKeyframe));
    }

    /** Ends the stream. */
    public Clip finish() {
        return new Clip(names, timesSeconds, segmenter.finish(), /* isVideo= */ true);
    }
}
