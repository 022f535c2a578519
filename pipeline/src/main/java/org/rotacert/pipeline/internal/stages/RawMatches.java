package org.rotacert.pipeline.internal.stages;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.SphereChart;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;

/**
 * A pair's matches together with their keypoints, so that no later stage needs the photos' features. It reads them
 * straight from a cache entry. A side is 0 for the first photo and 1 for the second.
 */
public final class RawMatches {
    private static final int SIDE_BYTES = Integer.BYTES + FeatureEntry.KEYPOINT_BYTES, MATCH_BYTES = 2 * SIDE_BYTES;

    /** A keypoint's error grows with its scale; a floor, relative to the photo's size, allows for the lens model's. */
    private static final double SIGMA_PER_SCALE = 0.15, SIGMA_PER_SIDE = 2e-4;

    private final ByteBuffer entry;

    RawMatches(ByteBuffer entry) {
        this.entry = entry.slice();
    }

    /** The cache entry for matches between two photos' keypoints. */
    static byte[] encode(Matches matches, IntFunction<Keypoint> first, IntFunction<Keypoint> second) {
        ByteBuffer entry = ByteBuffer.allocate(matches.size() * MATCH_BYTES);
        for (int match = 0; match < matches.size(); match++) {
            FeatureEntry.put(entry.putInt(matches.first(match)), first.apply(matches.first(match)));
            FeatureEntry.put(entry.putInt(matches.second(match)), second.apply(matches.second(match)));
        }
        return entry.array();
    }

    /** Matches between keypoints that are packed as in a {@link FeatureEntry}. */
    static RawMatches of(Matches matches, byte[] first, byte[] second) {
        ByteBuffer entry = ByteBuffer.allocate(matches.size() * MATCH_BYTES);
        for (int at = 0; at < 2 * matches.size(); at++) {
            int feature = at % 2 == 0 ? matches.first(at / 2) : matches.second(at / 2);
            entry.putInt(at * SIDE_BYTES, feature);
            System.arraycopy(
                    at % 2 == 0 ? first : second,
                    feature * FeatureEntry.KEYPOINT_BYTES,
                    entry.array(),
                    at * SIDE_BYTES + Integer.BYTES,
                    FeatureEntry.KEYPOINT_BYTES);
        }
        return new RawMatches(entry);
    }

    /** A copy of the entry. */
    byte[] toBytes() {
        byte[] bytes = new byte[entry.capacity()];
        entry.get(0, bytes);
        return bytes;
    }

    /** The entry of the matches at some positions. */
    byte[] toBytes(BitSet positions) {
        byte[] bytes = new byte[positions.cardinality() * MATCH_BYTES];
        for (int at = 0, match = -1; at < bytes.length; at += MATCH_BYTES) {
            match = positions.nextSetBit(match + 1);
            entry.get(match * MATCH_BYTES, bytes, at, MATCH_BYTES);
        }
        return bytes;
    }

    int size() {
        return entry.capacity() / MATCH_BYTES;
    }

    /** The index of a match's feature in its photo. */
    int feature(int match, int side) {
        return entry.getInt(match * MATCH_BYTES + side * SIDE_BYTES);
    }

    /** The matches as pairs of features. */
    Matches features() {
        return new Matches(
                IntStream.range(0, size()).map(match -> feature(match, 0)).toArray(),
                IntStream.range(0, size()).map(match -> feature(match, 1)).toArray());
    }

    Keypoint keypoint(int match, int side) {
        return FeatureEntry.keypointAt(entry, match * MATCH_BYTES + side * SIDE_BYTES + Integer.BYTES);
    }

    /** The matches at the given positions, with the precision that their keypoints' scales suggest. */
    Correspondences correspondences(int[] positions, ReadablePhoto first, ReadablePhoto second) {
        return Correspondences.of(
                positions.length,
                i -> point(keypoint(positions[i], 0), first),
                i -> point(keypoint(positions[i], 1), second));
    }

    static ImagePoint point(Keypoint keypoint, ReadablePhoto view) {
        double own = SIGMA_PER_SCALE * keypoint.scalePx(),
                floor = SIGMA_PER_SIDE * Math.max(view.width(), view.height());
        double variance = own * own + floor * floor;
        double stretch =
                view.outline().allRound() ? new SphereChart(view.width(), view.height(), 1).stretchAt(keypoint.y()) : 1;
        return new ImagePoint(keypoint.x(), keypoint.y(), stretch * stretch * variance, 0, variance);
    }
}
