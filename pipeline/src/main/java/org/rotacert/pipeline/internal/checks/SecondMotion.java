package org.rotacert.pipeline.internal.checks;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rotacert.pipeline.internal.stages.Coverage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.EvenSample;

/**
 * Looks for a large object that moves on its own. Nothing in the matches says which of two rigid motions is the camera's,
 * so this only tells that there are two.
 */
public final class SecondMotion {
    /** So many pairs are searched, among the stronger half. */
    private static final int SAMPLE = 12;

    /** The other motion must have this share of the first one's area to itself, in this share of the pairs. */
    private static final double LARGE = 0.25, OFTEN = 1 / 3.0;

    /** A motion that differs by less may be the same one, seen by fewer matches. */
    private static final double OTHER_RAD = Math.toRadians(1);

    private SecondMotion() {}

    /** Whether the matches that the links leave out often agree on another rotation. */
    public static boolean isCommon(PairRunner pairs, List<Link> links) {
        List<Link> byStrength = links.stream()
                .sorted(Comparator.comparingInt(link -> -link.inliers().cardinality()))
                .toList();
        List<Link> sample = EvenSample.of(byStrength.subList(0, (links.size() + 1) / 2), SAMPLE);
        Map<PhotoPair, Link> others = new HashMap<>();
        // Rows of windows or bricks leave a few dozen wrong matches that agree with each other.
        pairs.verifyLeftovers(sample).stream()
                .filter(other -> other.inliers().cardinality() >= Link.WEAK_INLIERS)
                .forEach(other -> others.put(other.pair(), other));
        List<Link> firsts =
                sample.stream().filter(link -> others.containsKey(link.pair())).toList();
        List<Link> seconds = firsts.stream()
                .map(link -> Objects.requireNonNull(others.get(link.pair())))
                .toList();
        List<Coverage> firstAreas = pairs.coverage(firsts), secondAreas = pairs.coverage(seconds);
        long twofold = IntStream.range(0, firsts.size())
                .filter(k -> secondAreas.get(k).outside(firstAreas.get(k)).area()
                        > LARGE * firstAreas.get(k).area())
                .filter(k -> firsts.get(k).rotation().angleRadTo(seconds.get(k).rotation()) > OTHER_RAD)
                .count();
        return twofold > 0 && twofold >= OFTEN * sample.size();
    }

    /**
     * Whether the matches that the best hypothesis leaves out often follow its rival. Two look-alikes show in different pairs,
     * but an object that was moved shows in the same pairs as its surroundings.
     */
    public static boolean followsRival(PairRunner pairs, Ranking ranking) {
        List<Link> sample = EvenSample.of(ranking.decisive(), SAMPLE);
        long twofold = pairs.verifyLeftovers(sample).stream()
                .filter(other -> !ranking.best().turnsAs(other)
                        && ranking.rival().orElseThrow().turnsAs(other))
                .count();
        return twofold > 1 && twofold >= OFTEN * sample.size();
    }
}
