package org.rotacert.pipeline.internal.flow;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.internal.checks.Ranking;
import org.rotacert.pipeline.internal.checks.SecondMotion;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.ReadablePhoto;

/** What the checks on the pairs have found, in words. */
record Findings(List<String> warnings, List<Doubt> doubts) implements Serializable {
    static final Findings NONE = new Findings(List.of(), List.of());

    /** Photos of one view share more than this share of their features. */
    private static final double SAME_VIEW = 0.25;

    /**
     * The findings on one group.
     *
     * @param pairs with the scene's lenses, since under rougher ones a photo's rim seems to move on its own
     * @param links with the scene's poses
     */
    static Findings of(PairRunner pairs, Ranking ranking, List<Link> links, List<Integer> keypointCounts) {
        PhotoGroup group = ranking.best().group();
        List<String> warnings = new ArrayList<>(),
                moved =
                        ranking.moved().stream()
                                .map(photo -> pairs.views().get(photo).name())
                                .toList();
        List<Doubt> doubts = new ArrayList<>();
        // In a few photos it was a passer-by that kept pace, and leaving it out has changed nothing.
        List<String> withStill = pairs.stillPixels().photos().stream()
                .map(photo -> pairs.views().get(photo).name())
                .toList();
        if (2 * withStill.size() > group.photos().size()) {
            warnings.add(
                    "in " + Names.some(withStill)
                            + " something stays in its place while the rest moves, such as a backdrop, a dashboard or a caption; it was left out, so the rotations are relative to what moves.");
        }
        if (!ranking.outvoted().isEmpty()) {
            String strongest = names(ranking.outvoted().get(0).pair(), pairs.views());
            if (SecondMotion.followsRival(pairs, ranking)) {
                doubts.add(new Doubt(
                        Doubt.MOVING_OBJECT,
                        "an object was moved against its surroundings, as between " + strongest
                                + ", and the rotations of " + Names.some(moved)
                                + " may follow either; mask whichever of the two is not wanted.",
                        moved));
            } else if (!ranking.isClear()) {
                doubts.add(new Doubt(
                        Doubt.REPEATED_STRUCTURE,
                        "the scene seems to repeat itself: the pairs allow two places for " + Names.some(moved)
                                + ", which differ on whether " + strongest
                                + " show the same thing; name the photos in the order in which they were taken, or mask what repeats or was moved.",
                        moved));
            } else if (ranking.rival().isPresent()
                    && ranking.outvoted().get(0).inliers().cardinality() >= Link.WEAK_INLIERS) {
                warnings.add(
                        "the scene repeats itself: " + strongest
                                + " look alike, but by the other photos they show different places, so such pairs were rejected.");
            }
        }
        if (isStillThoughDiffering(group, keypointCounts)) {
            doubts.add(new Doubt(
                    Doubt.STILL_PIXELS,
                    "the photos differ, yet all that they share stays still, as a caption, a mount or a backdrop does; mask it, or take photos that overlap more.",
                    group.names()));
        } else if (doubts.stream().noneMatch(doubt -> doubt.kind().equals(Doubt.MOVING_OBJECT))
                && SecondMotion.isCommon(pairs, links)) {
            doubts.add(new Doubt(
                    Doubt.MOVING_OBJECT,
                    "a large object moves through the scene, and the rotations may follow it and not its surroundings; mask whichever of the two is not wanted.",
                    group.names()));
        }
        return new Findings(List.copyOf(warnings), List.copyOf(doubts));
    }

    /** A rig that does not hold is named first, since it causes other symptoms. */
    Findings plus(RiggedGroups rigs) {
        return new Findings(
                        warnings,
                        Stream.concat(rigs.doubts().stream(), doubts.stream()).toList())
                .plusWarnings(rigs.warnings());
    }

    Findings plusWarnings(List<String> more) {
        return new Findings(Stream.concat(warnings.stream(), more.stream()).toList(), doubts);
    }

    private static boolean isStillThoughDiffering(PhotoGroup group, List<Integer> keypointCounts) {
        long differing = group.links().stream()
                .filter(Link::isMotionless)
                .filter(link -> link.inliers().cardinality()
                        < SAME_VIEW
                                * Math.min(
                                        keypointCounts.get(link.pair().first()),
                                        keypointCounts.get(link.pair().second())))
                .count();
        return 2 * differing > group.links().size();
    }

    private static String names(PhotoPair pair, List<ReadablePhoto> views) {
        return views.get(pair.first()).name() + " and "
                + views.get(pair.second()).name();
    }
}
