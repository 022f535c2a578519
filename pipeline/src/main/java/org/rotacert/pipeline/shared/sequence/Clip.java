package org.rotacert.pipeline.shared.sequence;

import java.io.Serializable;
import java.util.List;
import org.rotacert.pipeline.shared.work.Fingerprint;

/**
 * Consecutive frames of one size and one camera, with the corners that were tracked through them. The keyframes are among
 * the run's photos, under the same names. The other frames are known by their tracks alone.
 *
 * @param frames the names of all frames, in order
 * @param timesSeconds when each was taken, rising
 * @param segments they refer to the frames by their places in this clip
 * @param isVideo true if the times are a video's own, and only the keyframes have files. Photos in a folder all have files,
 *     and are taken to follow each other at an even pace
 */
public record Clip(List<String> frames, List<Double> timesSeconds, List<Segment> segments, boolean isVideo)
        implements Serializable {
    public Clip {
        frames = List.copyOf(frames);
        timesSeconds = List.copyOf(timesSeconds);
        segments = List.copyOf(segments);
    }

    /** The names of the frames that lie between two keyframes. */
    public List<String> framesBetween() {
        return segments.stream()
                .flatMap(segment -> frames.subList(segment.first() + 1, segment.last()).stream())
                .toList();
    }

    /** Tells this clip from any other, for the key of what is computed from it. */
    public String fingerprint() {
        return Fingerprint.of(frames + " " + timesSeconds + isVideo) + Fingerprint.of(Segment.encode(segments));
    }
}
