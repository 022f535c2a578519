package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.rotacert.pipeline.CameraSharing;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.checks.Grouping;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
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
 * matches → lens models → poses → a second look where they are weak → edges → rotations → scene → edges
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
        MatchedPairs matches = MatchedPairs.of(
                new PairRunner(steps, views, Calibration.of(hints).intrinsics(), config.pose()),
                keypointCounts,
                candidates);
        Calibration lenses = new LensTrials(
                        matches.runner(), new TrackStage(steps, views, keypointCounts), matches.counts(), adjusting())
                .run(steps, chosenLenses());
        lenses = config.cameras() == CameraSharing.PER_PHOTO ? lenses.apart() : lenses;
        List<Link> links = extension.apply(
                matches.verifier(lenses), matches.verifier(lenses).verify(matches.pairs()));

        SortedSet<PhotoPair> weak = weakPairs(matches, links, candidates);
        if (!weak.isEmpty()) {
            matches = matches.lookingCloser(weak, steps);
            links = Link.updated(links, matches.verifier(lenses).verify(List.copyOf(weak)));
        }

        TrackStage tracks = new TrackStage(steps, matches.runner().views(), matches.keypointCounts());
        Footage footage = footage(matches);
        MatchGraph firstEdges = matches.verifier(lenses).measureRoughly(links, footage.stretches());
        Grouping rotations = Grouping.of(firstEdges, matches.runner()::coverage);

        RiggedGroups rigged =
                RiggedGroups.of(config.rigs(), firstEdges, rotations.groups(), lenses, tracks, adjusting());
        boolean needsScene = !config.rotationsOnly()
                || !rigged.rigging().isEmpty()
                || lenses.isIncomplete()
                || !clips.isEmpty()
                || !matches.spare().isEmpty();
        List<MeasuredGroup> groups = new ArrayList<>();
        for (PhotoGroup group : rigged.groups()) {
            GroupFlow flow = new GroupFlow(
                    this, group, rigged.of(group), matches.runner(), tracks, footage.within(group), firstEdges.links());
            MeasuredGroup measured = needsScene
                    ? flow.measure(groups.isEmpty() ? lenses : lenses.trusted(), matches.pairs(), matches.spare())
                    : flow.measureWithoutScene(lenses);
            lenses = lenses.updated(group.photos(), measured.intrinsics(), /* spreads= */ groups.isEmpty());
            groups.add(measured);
        }

        Findings findings =
                Findings.of(matches.runner().withCameras(lenses.intrinsics()), rotations, groups, keypointCounts);
        return Measurement.of(this, lenses, groups, rotations.refuted(), findings.plus(rigged));
    }

    /** None if the caller has chosen the features, since the second look is the built-in detector's. */
    private SortedSet<PhotoPair> weakPairs(MatchedPairs matches, List<Link> links, List<PhotoPair> candidates) {
        if (!(config.source() instanceof FeatureSource.Builtin)) {
            return new TreeSet<>();
        }
        Set<PhotoPair> allowed = new HashSet<>(candidates);
        links.forEach(link -> allowed.add(link.pair()));
        List<PhotoPair> tracked =
                footage(matches).stretches().stream().map(Footage.Stretch::pair).toList();
        return new SecondLook(views.size(), links, tracked).pairs(allowed, matches.counts());
    }

    private Footage footage(MatchedPairs matches) {
        return Footage.of(clips, views.stream().map(View::name).toList(), matches.keypointCounts());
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
