package org.rotacert.pipeline.internal.flow;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.reconstruction.shared.scene.Scene;

/**
 * The pairs that have enough matches to be of use, less those of what is fixed in the frame.
 *
 * @param runner gives their matches
 * @param counts the number of matches of each pair that RANSAC is to see
 * @param spare the pairs that a dense collection can do without until it has a scene
 * @param keypointCounts by photo
 */
record MatchedPairs(
        PairRunner runner, SortedMap<PhotoPair, Integer> counts, List<PhotoPair> spare, List<Integer> keypointCounts) {
    static MatchedPairs of(PairRunner runner, List<Integer> keypointCounts, List<PhotoPair> candidates) {
        PairThinning thinned = PairThinning.of(runner.match(candidates));
        List<PhotoPair> kept = List.copyOf(thinned.kept().keySet());
        PairRunner moving = runner.withoutStillPixels(kept);
        return new MatchedPairs(
                moving,
                moving.stillPixels().isEmpty() ? thinned.kept() : moving.match(kept),
                thinned.spare(),
                keypointCounts);
    }

    List<PhotoPair> pairs() {
        return List.copyOf(counts.keySet());
    }

    /** The same with more matches in some pairs, from more keypoints in their photos. */
    MatchedPairs lookingCloser(SortedSet<PhotoPair> weak, StepRunner steps) {
        List<ReadablePhoto> views = SecondLook.marking(runner.views(), weak);
        List<Integer> found = steps.map(
                Step.FEATURES,
                views,
                (workspace, view) -> view.closerWith().isEmpty()
                        ? 0
                        : FeatureStage.of(workspace, view).size());
        return of(
                runner.withViews(views),
                IntStream.range(0, views.size())
                        .mapToObj(photo -> Math.max(keypointCounts.get(photo), found.get(photo)))
                        .toList(),
                Stream.of(pairs(), spare, weak)
                        .flatMap(Collection::stream)
                        .distinct()
                        .toList());
    }

    /** The same with further matches in those pairs, along the epipolar lines of a group's scene. */
    MatchedPairs guidedBy(PhotoGroup group, Scene scene) {
        return new MatchedPairs(
                runner.withViews(SecondLook.guided(runner.views(), group, scene)), counts, spare, keypointCounts);
    }

    TrackStage tracks(StepRunner steps) {
        return new TrackStage(steps, runner.views(), keypointCounts);
    }

    /** The same less some links' pairs, whose matches might fit the epipolar lines of a scene although they are false. */
    MatchedPairs without(List<Link> links) {
        SortedMap<PhotoPair, Integer> others = new TreeMap<>(counts);
        links.forEach(link -> others.remove(link.pair()));
        return new MatchedPairs(runner, others, spare, keypointCounts);
    }

    /** The runner for RANSAC under some lenses. */
    PairRunner verifier(Calibration lenses) {
        return runner.withCameras(lenses.intrinsics()).loosenedBy(lenses.hasUntriedGuess() ? LensTrials.LENIENCE : 1);
    }
}
