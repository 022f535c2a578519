package org.rotacert.pipeline.shared.sequence;

import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.photo.Mask;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.twoview.PoseConfig;

/** From a stream of frames to their view graph. The caller stores the keyframes, and measures them as photos. */
public final class VideoFlow {
    /** The camera key for the keyframes. It makes them share a camera, and keeps them from being tracked again. */
    public static final String CAMERA_KEY = CameraHint.ONE_VIDEO;

    private final long startNanos = System.nanoTime();
    private final List<String> names = new ArrayList<>();
    private final Segmenter segmenter = new Segmenter();
    private List<Segment> segments = List.of();
    private double trackingS;

    private record StreamedFrame(GrayU8 luminance, Optional<Mask> mask, Runnable onKeyframe) implements Frame {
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
    public void add(String name, GrayU8 luminance, Optional<Mask> mask, Runnable onKeyframe) {
        names.add(name);
        segmenter.add(new StreamedFrame(luminance, mask, onKeyframe));
    }

    /** Ends the stream. */
    public void finish() {
        segments = segmenter.finish();
        trackingS = (System.nanoTime() - startNanos) / 1e9;
    }

    /** Adds the frames between the keyframes of some clips to what was measured on all photos. */
    public static PhotoGraph extend(PhotoGraph photos, List<String> photoNames, List<Clip> clips, PoseConfig config) {
        List<String> names = new ArrayList<>(photoNames);
        clips.forEach(clip -> names.removeAll(java.util.Set.copyOf(clip.frames())));
        List<Segment> segments = new ArrayList<>();
        for (Clip clip : clips) {
            clip.segments().forEach(segment -> segments.add(segment.shiftedBy(names.size())));
            names.addAll(clip.frames());
        }
        FramesBetween frames = new FramesBetween(names, segments, photos, config);
        return frames.graph(model -> FrameViews.addTo(model, frames.fits(), names, /* withPoints= */ false), 0);
    }

    /** Adds all other frames to what was measured on the keyframes. */
    public PhotoGraph extend(PhotoGraph keyframes, PoseConfig config) {
        FramesBetween frames = new FramesBetween(names, segments, keyframes, config);
        return frames.graph(model -> FrameViews.addTo(model, frames.fits(), names, /* withPoints= */ false), trackingS);
    }
}
