package org.rotacert.pipeline.internal.still;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The keypoints that are fixed in the frame and no part of the scene. {@link BackdropDrift} tells what still means in each photo,
 * each pair gives its {@link StillEvidence}, and {@link StillTracks} weighs that of all pairs. Immutable.
 */
public final class StillPixels implements Serializable {
    private static final long serialVersionUID = 1;

    public static final StillPixels NONE = new StillPixels(0, new BackdropDrift(0, List.of()), List.of());

    private final BackdropDrift drift;

    /** By photo. */
    private final BitSet[] fixed, moving;

    private final int photosAffected;

    public StillPixels(int photos, BackdropDrift drift, List<StillEvidence> pairs) {
        StillTracks tracks = new StillTracks(photos, pairs);
        this.drift = drift;
        fixed = IntStream.range(0, photos).mapToObj(tracks::fixed).toArray(BitSet[]::new);
        moving = IntStream.range(0, photos).mapToObj(tracks::moving).toArray(BitSet[]::new);
        photosAffected = (int) IntStream.range(0, photos)
                .filter(photo -> !fixed[photo].isEmpty())
                .count();
    }

    /** Whether nothing is fixed in the frame. Then all matches are the scene's, and {@link #kept} does not apply. */
    public boolean isEmpty() {
        return photosAffected == 0;
    }

    /**
     * The positions of the matches that may be the scene's. One that hardly moves, and of which nothing is known, goes
     * with the majority of the pair's still ones.
     */
    public int[] kept(PairMatches pair) {
        double[] shifts = drift.shifts(pair);
        int[] still = StillEvidence.stillAmong(shifts);
        boolean mostlyFixed =
                IntStream.of(still).filter(match -> touches(fixed, pair, match)).count()
                        > IntStream.of(still)
                                .filter(match -> touches(moving, pair, match))
                                .count();
        return IntStream.range(0, shifts.length)
                .filter(match -> !touches(fixed, pair, match))
                .filter(match -> !mostlyFixed || shifts[match] > StillEvidence.MOVING || touches(moving, pair, match))
                .toArray();
    }

    /** The photos in which something is fixed. */
    public List<Integer> photos() {
        return IntStream.range(0, fixed.length)
                .filter(photo -> !fixed[photo].isEmpty())
                .boxed()
                .toList();
    }

    private static boolean touches(BitSet[] keypoints, PairMatches pair, int match) {
        return keypoints[pair.first()].get(pair.keypoint().applyAsInt(match, 0))
                || keypoints[pair.second()].get(pair.keypoint().applyAsInt(match, 1));
    }
}
