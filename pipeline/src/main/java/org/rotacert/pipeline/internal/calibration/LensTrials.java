package org.rotacert.pipeline.internal.calibration;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.shared.local.LocalAveraging;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.Mapper;
import org.rotacert.twoview.shared.Lens;

/**
 * Chooses each camera's lens model, by a rough reconstruction of a few of its photos under each candidate. The winner's
 * intrinsics are close enough for RANSAC, and are where the adjustment of all photos starts.
 */
public final class LensTrials {
    /** RANSAC must be this much more lenient while the intrinsics are still wrong. */
    public static final double LENIENCE = 3;

    /** Only the cameras with most photos are tried. */
    private static final int TRIED_CAMERAS = 8;

    /** By what share a model must explain the matches better than a plainer one, to win. */
    private static final double MARGIN = 0.05;

    /** RANSAC misses matches if the focal length is out by more than this factor, so such a trial is run again from its result. */
    static final double FAR = 1.4;

    /** A pinhole can only imitate a fisheye by drawing the photo's corner in by more than this share. */
    private static final double BARREL = 0.03;

    private final PairRunner pairs;
    private final TrackStage tracks;
    private final SortedMap<PhotoPair, Integer> matches;
    private final ReconstructionConfig config;

    /** A candidate with the intrinsics that it came to, and how well it explains the matches. */
    private record Outcome(LensCandidate found, Sensor sensor, double variance, double evidence) {
        /** Whether this is a pinhole that fits, so that no other model needs to challenge it. */
        boolean isOrdinary() {
            return Lens.of(sensor.intrinsics()).model() == Lens.Model.PERSPECTIVE
                    && !isBarrel()
                    && variance < LENIENCE * LENIENCE;
        }

        /** Whether this is a pinhole with so much distortion that RANSAC, which knew none, has missed the matches at the rim. */
        boolean isBarrel() {
            Lens lens = Lens.of(sensor.intrinsics());
            double shift = lens.term(Lens.K1) * sensor.cornerShift(Lens.K1);
            return lens.model() == Lens.Model.PERSPECTIVE
                    && Math.min(shift, shift + lens.term(Lens.K2) * sensor.cornerShift(Lens.K2)) < -BARREL;
        }
    }

    /** Takes the number of matches of each pair. */
    public LensTrials(
            PairRunner pairs, TrackStage tracks, SortedMap<PhotoPair, Integer> matches, ReconstructionConfig config) {
        this.pairs = pairs.loosenedBy(LENIENCE);
        this.tracks = tracks;
        this.matches = matches;
        this.config = config;
    }

    /** Improves on the hints. */
    public Calibration run(StepRunner steps, List<CameraHint> hints) {
        Calibration calibration = Calibration.of(hints);
        List<List<Integer>> cameras = cameras(hints);
        for (int done = 0; done < cameras.size(); done++) {
            Calibration before = calibration;
            List<Integer> photos = cameras.get(done);
            steps.report(Step.CALIBRATION, done, cameras.size());
            calibration = steps.timed(Step.CALIBRATION, () -> best(before, photos))
                    .map(best -> before.with(photos, best.found))
                    .orElse(before);
        }
        if (!cameras.isEmpty()) {
            steps.report(Step.CALIBRATION, cameras.size(), cameras.size());
        }
        return calibration;
    }

    /** The photos of the cameras with most photos, among those that are not calibrated. */
    private static List<List<Integer>> cameras(List<CameraHint> hints) {
        return IntStream.range(0, hints.size())
                .filter(photo -> !hints.get(photo).prior().unknown().isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(
                        photo -> hints.get(photo).prior(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(photos -> photos.size() > 1)
                .sorted(Comparator.comparingInt(photos -> -photos.size()))
                .limit(TRIED_CAMERAS)
                .toList();
    }

    private Optional<Outcome> best(Calibration calibration, List<Integer> photos) {
        List<PhotoPair> some = TrialPairs.among(Set.copyOf(photos), matches);
        Outcome best = null;
        for (LensCandidate candidate : LensCandidate.of(
                calibration.hints().get(photos.get(0)),
                pairs.views().get(photos.get(0)).outline())) {
            Outcome outcome = attempt(calibration, photos, candidate, some);
            if (outcome != null
                    && (outcome.isBarrel()
                            || Math.abs(StrictMath.log(
                                            outcome.found.intrinsics().fx()
                                                    / candidate.intrinsics().fx()))
                                    > StrictMath.log(FAR))) {
                outcome = better(outcome, attempt(calibration, photos, outcome.found, some), 0);
            }
            best = better(best, outcome, MARGIN);
            if (best != null && best.isOrdinary()) {
                break;
            }
        }
        return Optional.ofNullable(best);
    }

    private static @Nullable Outcome better(@Nullable Outcome held, @Nullable Outcome rival, double margin) {
        return held == null || (rival != null && rival.evidence > (1 + margin) * held.evidence) ? rival : held;
    }

    /** Null if no pair has a pose under the candidate. */
    private @Nullable Outcome attempt(
            Calibration calibration, List<Integer> photos, LensCandidate candidate, List<PhotoPair> some) {
        Calibration tried = calibration.with(photos, candidate);
        PairRunner runner = pairs.withCameras(tried.intrinsics());
        MatchGraph graph = runner.measureRoughly(runner.verify(some), List.of());
        List<Component> parts =
                LocalAveraging.solve(RobustWeights.reweight(graph.graph())).components();
        if (parts.isEmpty()) {
            return null;
        }
        PhotoGroup group = PhotoGroup.of(parts.get(0), graph.links());
        TrackTable seen = TrackTable.of(tracks.joined(group));
        try (Mapper mapper = new Mapper(config)) {
            Fit fit = mapper.initialise(Scene.of(tried.viewsOf(group)), seen);
            Sensor sensor = fit.scene().sensors().get(0);
            return new Outcome(
                    new LensCandidate(candidate.hint(), sensor.intrinsics()),
                    sensor,
                    fit.noise().variance(),
                    mapper.evidence(fit, seen));
        }
    }
}
