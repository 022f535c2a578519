package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BiFunction;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.checks.Grouping;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.pipeline.shared.work.View;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.twoview.shared.Lens;

/**
 * The whole flow, from pairs of photos to the edges that are certified:
 *
 * <pre>
 * matches → lens models → edges → rotations → scene → edges
 * </pre>
 *
 * <p>The scene feeds back once: it gives the final edges their lenses and their inliers. Nothing here is proved.
 *
 * @param hasPixels whether there are photos to align patches in and to take colours from, and not only keypoints
 */
record PairFlow(
        StepRunner steps,
        List<View> views,
        List<Integer> keypointCounts,
        List<CameraHint> hints,
        List<Clip> clips,
        PipelineConfig config,
        Survey survey,
        boolean hasPixels) {
    /**
     * Runs all stages on the pairs.
     *
     * @param extension may add to the links that RANSAC has found among them
     */
    Measurement measure(List<PhotoPair> candidates, BiFunction<PairRunner, List<Link>, List<Link>> extension) {
        TrackStage tracks = new TrackStage(steps, views, keypointCounts);
        Footage footage = Footage.of(clips, views.stream().map(View::name).toList(), keypointCounts);

        Matched matches = match(candidates);
        Calibration lenses =
                new LensTrials(matches.runner(), tracks, matches.counts(), adjusting()).run(steps, chosenLenses());
        MatchGraph firstEdges = verify(matches, lenses, footage, extension);
        Grouping rotations = Grouping.of(firstEdges, matches.runner()::coverage);

        boolean needsScene = !config.rotationsOnly()
                || lenses.isIncomplete()
                || !clips.isEmpty()
                || !matches.spare().isEmpty();
        List<MeasuredGroup> groups = new ArrayList<>();
        for (PhotoGroup group : rotations.groups()) {
            GroupFlow flow =
                    new GroupFlow(this, group, matches.runner(), tracks, footage.within(group), firstEdges.links());
            MeasuredGroup measured = needsScene
                    ? flow.measure(groups.isEmpty() ? lenses : lenses.trusted(), matches.pairs(), matches.spare())
                    : flow.measureWithoutScene(lenses);
            lenses = lenses.updated(group.photos(), measured.intrinsics(), /* spreads= */ groups.isEmpty());
            groups.add(measured);
        }

        Findings findings =
                Findings.of(matches.runner().withCameras(lenses.intrinsics()), rotations, groups, keypointCounts);
        return Measurement.of(this, lenses, groups, rotations.refuted(), findings);
    }

    /** The number of matches of each pair that has enough and is not spare, and the runner that gives them. */
    private record Matched(PairRunner runner, SortedMap<PhotoPair, Integer> counts, List<PhotoPair> spare) {
        List<PhotoPair> pairs() {
            return List.copyOf(counts.keySet());
        }
    }

    private Matched match(List<PhotoPair> candidates) {
        PairRunner runner = new PairRunner(steps, views, Calibration.of(hints).intrinsics(), config.pose());
        PairThinning thinned = PairThinning.of(runner.match(candidates));
        Matched all = new Matched(runner, thinned.kept(), thinned.spare());
        PairRunner moving = runner.withoutStillPixels(all.pairs());
        return new Matched(
                moving, moving.stillPixels().isEmpty() ? all.counts() : moving.match(all.pairs()), all.spare());
    }

    /** RANSAC, once for each pair, and a rough edge for each pair that it finds a pose for. */
    private static MatchGraph verify(
            Matched matches,
            Calibration lenses,
            Footage footage,
            BiFunction<PairRunner, List<Link>, List<Link>> extension) {
        PairRunner runner = matches.runner()
                .withCameras(lenses.intrinsics())
                .loosenedBy(lenses.hasUntriedGuess() ? LensTrials.LENIENCE : 1);
        return runner.measureRoughly(extension.apply(runner, runner.verify(matches.pairs())), footage.stretches());
    }

    private List<CameraHint> chosenLenses() {
        Optional<Lens.Model> model = switch (config.lens()) {
            case AUTO -> Optional.empty();
            case PERSPECTIVE -> Optional.of(Lens.Model.PERSPECTIVE);
            case FISHEYE -> Optional.of(Lens.Model.FISHEYE);
            case EQUIRECTANGULAR -> Optional.of(Lens.Model.EQUIRECTANGULAR);
        };
        return hints.stream()
                .map(hint -> model.map(hint::restrictedTo).orElse(hint))
                .toList();
    }

    ReconstructionConfig adjusting() {
        return ReconstructionConfig.defaults().withThreads(config.threads());
    }
}
