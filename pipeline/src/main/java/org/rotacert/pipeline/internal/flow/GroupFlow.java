package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MeasuredPair;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.RoughScene;
import org.rotacert.pipeline.internal.stages.ScenePoses;
import org.rotacert.pipeline.internal.stages.SharedTracks;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.pipeline.internal.stages.WidePairs;
import org.rotacert.pipeline.internal.world.ReadingPriors;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.MappedScene;
import org.rotacert.reconstruction.shared.steps.Mapper;

/**
 * The second half of {@link PairFlow}, for one group of connected photos: from its first rotations to its scene, and from
 * there to its final edges.
 *
 * @param verified all of its pairs that RANSAC found a pose for, those that the first rotations have rejected included
 */
record GroupFlow(
        PairFlow run,
        PhotoGroup group,
        Rigging rigging,
        PairRunner runner,
        TrackStage tracks,
        Footage footage,
        List<Link> verified) {
    /** The rough scene, by which a hypothesis is judged. */
    RoughScene initialise(Calibration lenses) {
        try (Mapper mapper = new Mapper(run.adjusting())) {
            TrackTable raw = TrackTable.of(tracks.joined(group)).plus(footage.ends(group));
            return reconstructing(() -> new RoughScene(
                    mapper.initialise(Scene.of(lenses.viewsOf(group)).withRigging(rigging), raw),
                    raw,
                    group,
                    verified,
                    runner));
        }
    }

    /** Takes the group's pairs that have matches: those that RANSAC has seen, and those that it was spared. */
    MeasuredGroup measure(Calibration lenses, Fit rough, List<PhotoPair> matched, List<PhotoPair> spare) {
        try (Mapper mapper = new Mapper(run.adjusting())) {

            ScenePoses poses = new ScenePoses(group, rough.scene());
            PairRunner calibrated = runnerFor(lenses, poses);
            List<Link> links = calibrated.testDepths(
                    calibrated.rematch(poses, matched, rough.noise().variance()));
            TrackTable aligned = TrackTable.of(tracksOf(links));

            MappedScene mapped = reconstructing(() -> {
                TrackTable corners = footage.corners(group);
                Fit fine = footage.stretches().isEmpty()
                        ? mapper.refine(rough, aligned)
                        : mapper.refine(
                                rough,
                                aligned,
                                footage.captures(group, rough.scene().frames()),
                                corners);
                return mapper.finish(
                        ReadingPriors.anchor(fine, run.survey(), mapper), aligned.plus(corners), hasPicture());
            });

            ScenePoses best = new ScenePoses(group, mapped.fit().scene());
            return MeasuredGroup.of(
                    links.stream()
                            .map(link -> link.withPose(best.of(link.pair())))
                            .toList(),
                    finalEdges(runnerFor(lenses, best), links, spare, best, mapped.reconstruction()),
                    best,
                    mapped,
                    coloured(mapped.reconstruction()),
                    footage);
        }
    }

    /** Measures the pairs on their aligned tracks, with the intrinsics that were given. */
    MeasuredGroup measureWithoutScene(Calibration lenses) {
        PairRunner calibrated = runner.withCameras(lenses.intrinsics());
        List<Link> links = calibrated.testDepths(group.links());
        SharedTracks shared = new SharedTracks(tracksOf(links), group.photos().size());
        return MeasuredGroup.withoutScene(
                links,
                calibrated.measure(withRejected(links), group, shared, pair -> false),
                group.photos().stream().map(lenses.intrinsics()::get).toList());
    }

    /**
     * Measures each pair anew, on the model's inliers. The model's pose is where the pair's own fit begins, which spares it
     * the choice between a plane's two poses, and is a prior on its baseline. A list of pairs gains no others.
     */
    private List<MeasuredPair> finalEdges(
            PairRunner calibrated, List<Link> links, List<PhotoPair> spare, ScenePoses poses, Reconstruction model) {
        SharedTracks shared = new SharedTracks(model.inliers(), model.views().size());
        Predicate<PhotoPair> isInModel = pair -> isPosed(pair.first(), model) && isPosed(pair.second(), model);
        List<Link> all = new ArrayList<>();
        for (Link link : withRejected(links)) {
            all.add(isInModel.test(link.pair()) ? link.withPose(poses.of(link.pair())) : link);
        }
        Set<PhotoPair> linked = all.stream().map(Link::pair).collect(Collectors.toCollection(HashSet::new));
        for (PhotoPair pair : spare) {
            if (isInModel.test(pair) && linked.add(pair)) {
                all.add(Link.withoutMatches(pair, poses.of(pair)));
            }
        }
        if (!(run.config().pairs() instanceof PairChoice.Listed)) {
            WidePairs.beside(linked, group, model, shared, calibrated.fewestInliers())
                    .forEach(pair -> all.add(Link.withoutMatches(pair, poses.of(pair))));
        }
        return calibrated.measure(all, group, shared, isInModel);
    }

    private boolean isPosed(int photo, Reconstruction model) {
        AdjustedView view = model.views().get(group.viewOf(photo));
        return view.isPlaced()
                || (model.kind() == Reconstruction.Kind.ONE_SPOT && view.support() != AdjustedView.Support.NONE);
    }

    /** Rejected pairs stay in the graph, where the robust weights judge them again. */
    private List<Link> withRejected(List<Link> links) {
        return Link.updated(verified, links);
    }

    private Tracks tracksOf(List<Link> links) {
        PhotoGroup linked = group.withLinksAmong(links);
        return run.hasPixels() ? tracks.aligned(linked) : tracks.joined(linked);
    }

    private PairRunner runnerFor(Calibration lenses, ScenePoses poses) {
        return runner.withCameras(lenses.updated(group.photos(), poses.intrinsics(), /* spreads= */ false)
                .intrinsics());
    }

    /** A video's frames between keyframes are not written to files. */
    private IntPredicate hasPicture() {
        List<Boolean> pictures =
                new ArrayList<>(Collections.nCopies(group.photos().size(), true));
        footage.stretches()
                .forEach(stretch -> pictures.addAll(Collections.nCopies(
                        stretch.segment().steps() - 1, !stretch.clip().isVideo())));
        return pictures::get;
    }

    private Reconstruction coloured(Reconstruction model) {
        if (!run.hasPixels() || model.points().isEmpty()) {
            return model;
        }
        List<int[]> colours = footage.withCornerColours(
                group,
                run.steps()
                        .mapQuietly(
                                group.photos().stream().map(runner.views()::get).toList(), FeatureStage::colours));
        return model.withColours((view, keypoint) -> colours.get(view)[keypoint]);
    }

    private <T> T reconstructing(Supplier<T> work) {
        return run.steps().asOneStep(Step.RECONSTRUCTION, work);
    }
}
