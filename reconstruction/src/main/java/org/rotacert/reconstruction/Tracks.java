package org.rotacert.reconstruction;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.twoview.ImagePoint;

/**
 * Observations grouped by the point that they show. A track has at least two, in ascending order of their photos, and
 * meets no photo twice. Observations are numbered through all tracks, and take 28 bytes each. Immutable.
 */
public final class Tracks implements Serializable {
    private static final long serialVersionUID = 2;

    private final TrackTable table;

    private Tracks(TrackTable table) {
        this.table = table;
    }

    /**
     * Copies tracks from any source, such as a feature tracker.
     *
     * @throws IllegalArgumentException if one has fewer than two observations, or their photos do not ascend
     */
    public static Tracks of(List<List<Observation>> tracks) {
        int[] start = new int[tracks.size() + 1];
        for (int track = 0; track < tracks.size(); track++) {
            start[track + 1] = start[track] + tracks.get(track).size();
        }
        List<Observation> all = tracks.stream().flatMap(List::stream).toList();
        return of(
                start,
                all.stream().mapToInt(Observation::view).toArray(),
                all.stream().mapToInt(Observation::keypoint).toArray(),
                observation -> all.get(observation).pixel());
    }

    /**
     * Copies tracks that lie in flat arrays, as those of a large collection do.
     *
     * @param start the number of each track's first observation, and last the number of all observations
     * @param views by observation, the index of its photo
     * @param keypoints by observation, its index among that photo's keypoints
     * @throws IllegalArgumentException if the arrays do not agree, a track has fewer than two observations, or their photos do not ascend
     */
    public static Tracks of(int[] start, int[] views, int[] keypoints, IntFunction<ImagePoint> pixelOfObservation) {
        if (start.length == 0
                || start[0] != 0
                || start[start.length - 1] != views.length
                || keypoints.length != views.length) {
            throw new IllegalArgumentException("the starts must run from 0 to the number of views and of keypoints");
        }
        for (int track = 0; track + 1 < start.length; track++) {
            boolean ascends = start[track + 1] - start[track] >= 2;
            for (int at = start[track] + 1; ascends && at < start[track + 1]; at++) {
                ascends = 0 <= views[at - 1] && views[at - 1] < views[at];
            }
            if (!ascends) {
                throw new IllegalArgumentException("track " + track + " needs two or more views, in ascending order");
            }
        }
        return new Tracks(TrackTable.of(start.clone(), views.clone(), keypoints.clone(), pixelOfObservation));
    }

    /** The number of tracks. */
    public int size() {
        return table.size();
    }

    public int observationCount() {
        return table.observationCount();
    }

    /** The number of a track's first observation. */
    public int start(int track) {
        return table.start[Objects.checkIndex(track, size())];
    }

    /** One more than the number of a track's last observation. */
    public int end(int track) {
        return table.start[Objects.checkIndex(track, size()) + 1];
    }

    /** The index of an observation's photo. */
    public int view(int observation) {
        return table.frames[observation];
    }

    /** The index of an observation among its photo's keypoints. */
    public int keypoint(int observation) {
        return table.keypoints[observation];
    }

    public ImagePoint pixel(int observation) {
        return table.pixel(observation);
    }

    /** One track's observations. */
    public List<Observation> track(int track) {
        return IntStream.range(start(track), end(track))
                .mapToObj(at -> new Observation(view(at), keypoint(at), pixel(at)))
                .toList();
    }

    /** The same tracks with other pixels, as after refining them. Each track is asked once for all of its pixels. */
    public Tracks withPixels(IntFunction<List<ImagePoint>> pixelsOfTrack) {
        TrackTable other = table.withPixels(new float[table.pixels.length]);
        for (int track = 0; track < size(); track++) {
            List<ImagePoint> own = pixelsOfTrack.apply(track);
            for (int k = 0; k < table.length(track); k++) {
                other.store(own.get(k), table.start[track] + k);
            }
        }
        return new Tracks(other);
    }
}
