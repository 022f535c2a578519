package org.rotacert.pipeline.shared.sequence;

import java.io.Serializable;
import java.util.List;

/**
 * Consecutive frames of one size and one camera, with the corners that were tracked through them. The keyframes are among
 * the run's photos, under the same names. The other frames are known by their tracks alone.
 *
 * @param frames the names of all frames, in order
 * @param timesSeconds when each was taken, rising
 * @param segments they refer to the frames by their places in this clip
 */
public record Clip(List<String> frames, List<Double> timesSeconds, List<Segment> segments) implements Serializable {
    public Clip {
        frames = List.copyOf(frames);
        timesSeconds = List.copyOf(timesSeconds);
        segments = List.copyOf(segments);
    }
}
