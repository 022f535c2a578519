package org.rotacert.pipeline.internal.flow;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.internal.checks.Grouping;
import org.rotacert.pipeline.internal.checks.SecondMotion;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.View;

/** What the checks on the pairs have found, in words. */
record Findings(List<String> warnings, List<Doubt> doubts) implements Serializable {
    /** Photos of one view share more than this share of their features. */
    private static final double SAME_VIEW = 0.25;

    private static final double STILL_RAD = Math.toRadians(0.1);

    /** Takes the scenes' lenses and poses, since under rougher ones a photo's rim seems to move on its own. */
    static Findings of(PairRunner pairs, Grouping grouping, List<MeasuredGroup> groups, List<Integer> keypointCounts) {
        List<String> warnings = new ArrayList<>(pairs.stillPixels().notes());
        List<Doubt> doubts = new ArrayList<>();
        grouping.outvoted()
                .ifPresent(
                        pair -> warnings.add(
                                "the scene repeats itself: " + names(pair, pairs.views())
                                        + " look alike, but by the order of the photos they show different places, so such pairs were rejected."));
        grouping.disputed()
                .ifPresent(
                        pair -> doubts.add(
                                new Doubt(
                                        Doubt.REPEATED_STRUCTURE,
                                        "the scene seems to repeat itself: the pairs allow two answers, which differ on whether "
                                                + names(pair, pairs.views())
                                                + " show the same place; name the photos in the order in which they were taken, and match only sequential pairs.")));
        for (PhotoGroup largest : grouping.groups().stream().limit(1).toList()) {
            if (isStillThoughDiffering(largest, keypointCounts)) {
                doubts.add(
                        new Doubt(
                                Doubt.STILL_PIXELS,
                                "the photos differ, yet all that they share stays still, as a caption, a mount or a backdrop does; mask it, or take photos that overlap more."));
            } else if (SecondMotion.isCommon(pairs, groups.get(0).links())) {
                doubts.add(
                        new Doubt(
                                Doubt.MOVING_OBJECT,
                                "a large object moves through the scene, and the rotations may follow it and not its surroundings; mask whichever of the two is not wanted."));
            }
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
                .filter(link -> !link.poses().get(0).hasBaseline()
                        && Rotation.of(link.poses().get(0).rotation()).angleRad() < STILL_RAD)
                .filter(link -> link.inliers().cardinality()
                        < SAME_VIEW
                                * Math.min(
                                        keypointCounts.get(link.pair().first()),
                                        keypointCounts.get(link.pair().second())))
                .count();
        return 2 * differing > group.links().size();
    }

    private static String names(PhotoPair pair, List<View> views) {
        return views.get(pair.first()).name() + " and "
                + views.get(pair.second()).name();
    }
}
