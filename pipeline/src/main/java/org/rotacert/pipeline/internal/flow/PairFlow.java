package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.rotacert.pipeline.CameraSharing;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.checks.Ranking;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.twoview.shared.Lens;

/**
 * The whole flow, from pairs of photos to the edges that are certified:
 *
 * <pre>
 * matches → lens models → poses → a second look where they are weak → edges
 *     → hypotheses, each with rotations and a rough scene → the best one's scene → edges
 * </pre>
 *
 * <p>The scene feeds back once: it guides the second look, and gives the final edges their lenses, their inliers and a
 * prior on their baselines. {@link org.rotacert.pipeline.PairEdge} makes each edge. Nothing here is proved.
 *
 * @param hasPixels whether there are photos to align patches in and to take colours from, and not only keypoints
 */
record PairFlow(
        StepRunner steps,
        List<ReadablePhoto> views,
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
        MatchedPairs matches = match(candidates);
        Calibration lenses = chooseLensModels(matches);
        Verified found = verify(matches, lenses, extension);
        Verified all = lookAgainWhereWeak(found, lenses, candidates);
        FirstRotations rotations = FirstRotations.of(this, all.matches(), all.links(), lenses);
        return reconstructAndMeasure(rotations, all.matches());
    }

    /** The matches, and the pairs that RANSAC has found a pose for. */
    private record Verified(MatchedPairs matches, List<Link> links) {}

    private MatchedPairs match(List<PhotoPair> candidates) {
        return MatchedPairs.of(
                new PairRunner(steps, views, Calibration.of(hints).intrinsics(), config.pose()),
                keypointCounts,
                candidates);
    }

    private Calibration chooseLensModels(MatchedPairs matches) {
        Calibration lenses = new LensTrials(matches.runner(), matches.tracks(steps), matches.counts(), adjusting())
                .run(steps, chosenLenses());
        return config.cameras() == CameraSharing.PER_PHOTO ? lenses.apart() : lenses;
    }

    private static Verified verify(
            MatchedPairs matches, Calibration lenses, BiFunction<PairRunner, List<Link>, List<Link>> extension) {
        PairRunner verifier = matches.verifier(lenses);
        return new Verified(matches, extension.apply(verifier, verifier.verify(matches.pairs())));
    }

    private Verified lookAgainWhereWeak(Verified first, Calibration lenses, List<PhotoPair> candidates) {
        SortedSet<PhotoPair> weak = weakPairs(first.matches(), first.links(), candidates);
        if (weak.isEmpty()) {
            return first;
        }
        MatchedPairs closer = first.matches().lookingCloser(weak, steps);
        PairRunner verifier = closer.verifier(lenses);
        // A backdrop that only the second look has shown up voids the links that rested on it.
        boolean isVoid = first.matches().runner().stillPixels().isEmpty()
                && !closer.runner().stillPixels().isEmpty();
        List<Link> links = isVoid
                ? verifier.verify(closer.pairs())
                : Link.updated(first.links(), verifier.verify(List.copyOf(weak)));
        return new Verified(closer, verifier.withReliefsChecked(links, weak));
    }

    /** Measures the links roughly under some lenses, ranks each group's hypotheses, and joins the groups that rigs hold together. */
    FirstRotations firstRotations(MatchedPairs matches, List<Link> links, Calibration lenses) {
        MatchGraph edges =
                matches.verifier(lenses).measureRoughly(links, footage(matches).stretches());
        List<Ranking> rankings = rank(edges, matches, lenses);
        List<PhotoGroup> free =
                rankings.stream().map(ranking -> ranking.best().group()).toList();
        return new FirstRotations(
                lenses,
                edges,
                rankings,
                RiggedGroups.of(config.rigs(), edges, free, lenses, matches.tracks(steps), adjusting()));
    }

    /** For each group that the pairs connect, the largest first. */
    private List<Ranking> rank(MatchGraph edges, MatchedPairs matches, Calibration lenses) {
        return edges.parts().stream()
                .map(part -> Ranking.of(
                        part,
                        group -> needsScene(matches, lenses)
                                ? Optional.of(flow(group, Rigging.NONE, matches, part.links())
                                        .initialise(lenses))
                                : Optional.empty(),
                        matches.runner()::coverage))
                .toList();
    }

    /** The largest group comes first, since it tells the others most about the lenses. Only it can raise a doubt. */
    private Measurement reconstructAndMeasure(FirstRotations first, MatchedPairs all) {
        RiggedGroups rigged = first.rigged();
        List<Ranking> rankings = first.rankings();
        Calibration firstLenses = rigged.lenses();
        MatchedPairs matches = all.without(rankings.stream()
                .flatMap(ranking -> ranking.outvoted().stream())
                .toList());
        boolean hasRigs = rigged.hasRig();
        List<List<Link>> verified =
                PhotoGroup.split(rigged.groups(), first.edges().links(), Link::pair);
        List<List<PhotoPair>> matched = PhotoGroup.split(rigged.groups(), matches.pairs(), pair -> pair);
        List<List<PhotoPair>> spare = PhotoGroup.split(rigged.groups(), matches.spare(), pair -> pair);
        Calibration lenses = firstLenses, start = firstLenses;
        List<MeasuredGroup> groups = new ArrayList<>();
        for (PhotoGroup group : rigged.groups()) {
            boolean isFirst = groups.isEmpty();
            int index = groups.size();
            GroupFlow flow = flow(group, rigged.riggings().get(index), matches, verified.get(index));
            MeasuredGroup measured;
            if (hasRigs || needsScene(matches, firstLenses)) {
                // The best hypothesis has a scene already, unless rigs or another group's lenses have come since.
                Fit rough = (isFirst && config.rigs().isEmpty()
                                ? rankings.get(0).best().scene().orElseThrow()
                                : flow.initialise(start))
                        .fit();
                matches = matches.guidedBy(group, rough.scene());
                measured = flow(group, rigged.riggings().get(index), matches, verified.get(index))
                        .measure(start, rough, matched.get(index), spare.get(index));
            } else {
                measured = flow.measureWithoutScene(start);
            }
            lenses = lenses.updated(group.photos(), measured.intrinsics(), /* spreads= */ isFirst);
            start = isFirst ? lenses.trusted() : start;
            groups.add(measured);
        }
        Findings findings = rankings.isEmpty()
                ? Findings.NONE
                : Findings.of(
                        matches.runner().withCameras(lenses.intrinsics()),
                        rankings.get(0),
                        groups.get(0).links(),
                        keypointCounts);
        Set<PhotoPair> refuted = rankings.stream()
                .flatMap(ranking -> ranking.best().refuted().stream())
                .collect(Collectors.toSet());
        return Measurement.of(this, lenses, groups, refuted, findings.plus(rigged));
    }

    private boolean needsScene(MatchedPairs matches, Calibration lenses) {
        return !config.rotationsOnly()
                || lenses.isIncomplete()
                || !clips.isEmpty()
                || !matches.spare().isEmpty();
    }

    private GroupFlow flow(PhotoGroup group, Rigging rigging, MatchedPairs matches, List<Link> verified) {
        return new GroupFlow(
                this,
                group,
                rigging,
                matches.runner(),
                matches.tracks(steps),
                footage(matches).within(group),
                verified.stream().filter(link -> group.holds(link.pair())).toList());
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
        return Footage.of(clips, views.stream().map(ReadablePhoto::name).toList(), matches.keypointCounts());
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
