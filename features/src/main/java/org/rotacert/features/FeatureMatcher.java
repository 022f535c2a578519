package org.rotacert.features;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rotacert.features.NeighbourSearch.Neighbours;

/**
 * Matches the features of two images, with Lowe's ratio test and a mutual check: exhaustively, or quickly as a whole run does.
 *
 * <p>A call runs on the calling thread, and any number of threads may match different pairs at once.
 */
public final class FeatureMatcher {
    private static final double DEFAULT_MAX_RATIO = 0.8;

    private FeatureMatcher() {}

    /** Matches with a ratio of 0.8. */
    public static Matches match(Features first, Features second) {
        return match(first, second, DEFAULT_MAX_RATIO);
    }

    /**
     * The pairs of features that are each other's only nearest neighbour, in the order of the first image's features.
     *
     * @param maxRatio how far a feature of the first image may be from its match, as a fraction of its distance from the
     *     next nearest feature of the second
     */
    public static Matches match(Features first, Features second, double maxRatio) {
        if (!(maxRatio > 0 && maxRatio <= 1)) {
            throw new IllegalArgumentException("maxRatio must lie in (0, 1], not " + maxRatio);
        }
        if (second.size() == 0) {
            return new Matches(new int[0], new int[0]);
        }
        DescriptorMatrix a = new DescriptorMatrix(first.sharedDescriptors());
        DescriptorMatrix b = new DescriptorMatrix(second.sharedDescriptors());
        Neighbours forward =
                NeighbourSearch.search(a, IntStream.range(0, a.rows).toArray(), b);
        int[] distinct = IntStream.range(0, a.rows)
                .filter(i -> forward.bestScore[i] > forward.secondScore[i])
                .filter(i -> a.squaredDistance(i, forward.bestScore[i])
                        <= a.squaredDistance(i, forward.secondScore[i]) * (maxRatio * maxRatio))
                .toArray();
        int[] partners = Arrays.stream(distinct).map(i -> forward.nearest[i]).toArray();

        // Few features pass the ratio test, so searching back from these alone is cheaper than tracking all columns.
        Neighbours backward = NeighbourSearch.search(b, partners, a);
        int[] mutual = IntStream.range(0, distinct.length)
                .filter(k -> backward.nearest[k] == distinct[k] && backward.bestScore[k] > backward.secondScore[k])
                .toArray();
        return new Matches(distinct, partners).select(mutual);
    }

    /**
     * About the matches of {@link #match(Features, Features)}, in a small part of the time. Only the likeliest partners of
     * each feature are measured, and those whose turn disagrees with that of most matches are passed over.
     */
    public static Matches matchQuickly(Features first, Features second) {
        return new QuickMatcher(first.index(), second.index()).match();
    }
}
