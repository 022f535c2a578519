package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.LensChoice;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.calibration.SharedLenses;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.internal.world.SurveyCheck;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.sequence.FolderClips;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.CacheLedger;
import org.rotacert.pipeline.shared.work.Fingerprint;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.pipeline.shared.work.Thumbnails;
import org.rotacert.pipeline.shared.work.Workers;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.twoview.shared.Lens;

/** From photos, videos or given matches to their view graph, on any workers. */
public final class PhotoFlow {
    private final PipelineConfig config;
    private final Survey survey;
    private final StepRunner steps;
    private final List<ReadablePhoto> views = new ArrayList<>();
    private final List<Integer> keypointCounts = new ArrayList<>();
    private final List<CameraHint> hints = new ArrayList<>();
    private final List<Clip> clips = new ArrayList<>();
    private final Map<String, String> unreadable = new LinkedHashMap<>();
    private final Map<String, String> featureless = new HashMap<>();
    private final Map<String, Double> sharpness = new LinkedHashMap<>();

    private PhotoFlow(PipelineConfig config, Survey survey, StepRunner steps) {
        this.config = config;
        this.survey = survey;
        this.steps = steps;
    }

    /**
     * Measures the photos, given by name and in order. The workers must know them by the same names.
     *
     * @param videos whose keyframes are among the photos
     */
    public static PhotoGraph measure(
            Map<String, CameraHint> hints,
            List<Clip> videos,
            Workers workers,
            PipelineConfig config,
            Progress progress) {
        Map<String, CameraHint> photos = SharedLenses.assign(
                hints, videos.stream().flatMap(video -> video.frames().stream()).collect(Collectors.toSet()), config);
        var survey = new Survey(config.world(), order(photos.keySet(), videos));
        Map<String, ImageSize> sizes = new LinkedHashMap<>();
        photos.forEach((name, hint) -> sizes.put(name, new ImageSize(hint.width(), hint.height())));
        SurveyCheck.require(survey, sizes, config.rotationsOnly());
        PhotoFlow flow = new PhotoFlow(config, survey, Stages.reportingTo(progress, workers));
        flow.clips.addAll(videos);
        // A choice of pairs other than the automatic one is followed to the letter.
        boolean isGiven = config.source() instanceof FeatureSource.Given;
        if (config.pairs() instanceof PairChoice.Auto && !isGiven) {
            // Tracking would choose other keyframes for each sensor of a rig.
            Map<String, CameraHint> single = new LinkedHashMap<>(photos);
            config.rigs().forEach(rig -> rig.moments().forEach(moment -> moment.forEach(single::remove)));
            flow.clips.addAll(FolderClips.find(runs(single, videos), flow.steps));
        }
        Map<String, CameraHint> matched = new LinkedHashMap<>(photos);
        flow.clips.forEach(clip -> clip.framesBetween().forEach(matched::remove));
        flow.findFeatures(matched);
        Thumbnails.index(workers.cache(), flow.views);
        // Given matches have no fingerprint short of reading them all, so what comes of them is not kept.
        Measurement measurement = isGiven
                ? flow.measurePairs()
                : MeasurementEntry.findOrCompute(workers.cache(), flow.key(), flow::measurePairs);
        return measurement
                .toPhotoGraph(
                        order(photos.keySet(), videos),
                        flow.views,
                        flow.unreadable,
                        flow.featureless,
                        flow.sharpness,
                        Stages.seconds(flow.steps))
                .withWorld(config.world());
    }

    /** The photos of one camera that follow each other, and are no video's keyframes. */
    private static List<FolderClips.Run> runs(Map<String, CameraHint> photos, List<Clip> videos) {
        Map<String, CameraHint> stills = new LinkedHashMap<>(photos);
        videos.forEach(video -> video.frames().forEach(stills::remove));
        List<String> names = List.copyOf(stills.keySet());
        List<CameraHint> hints = List.copyOf(stills.values());
        List<FolderClips.Run> runs = new ArrayList<>();
        for (int start = 0, end = 0; start < names.size(); start = end) {
            CameraHint hint = hints.get(start);
            while (end < names.size() && hints.get(end).equals(hint)) {
                end++;
            }
            runs.add(new FolderClips.Run(names.subList(start, end), hint.width(), hint.height()));
        }
        return runs;
    }

    /** All names, with each video's frames where its first keyframe stands. */
    private static List<String> order(Set<String> photos, List<Clip> videos) {
        Map<String, Clip> videoOfFrame = new HashMap<>();
        videos.forEach(video -> video.frames().forEach(frame -> videoOfFrame.put(frame, video)));
        Set<String> order = new LinkedHashSet<>();
        for (String photo : photos) {
            Clip video = videoOfFrame.get(photo);
            order.addAll(video == null || order.contains(photo) ? List.of(photo) : video.frames());
        }
        videos.forEach(video -> order.addAll(video.frames()));
        return List.copyOf(order);
    }

    private void findFeatures(Map<String, CameraHint> photos) {
        List<FeatureStage.Request> requests = new ArrayList<>();
        photos.forEach((name, hint) ->
                requests.add(new FeatureStage.Request(name, hint.width(), hint.height(), isAllRound(hint))));
        List<FeatureStage.Outcome> outcomes = steps.map(Step.FEATURES, requests, FeatureStage::prepare);
        List<CameraHint> given = List.copyOf(photos.values());
        for (int i = 0; i < outcomes.size(); i++) {
            FeatureStage.Outcome outcome = outcomes.get(i);
            ReadablePhoto view = outcome.view();
            if (view == null) {
                unreadable.put(requests.get(i).name(), outcome.failure());
                continue;
            }
            views.add(view);
            keypointCounts.add(outcome.featureCount());
            hints.add(given.get(i));
            if (!Double.isNaN(outcome.sharpness())) {
                sharpness.put(view.name(), outcome.sharpness());
            }
            if (outcome.featureCount() < config.pose().minInliers()) {
                featureless.put(
                        view.name(), "it has too little texture, with only " + outcome.featureCount() + " features");
            }
        }
    }

    /** Known intrinsics, as from a panorama's metadata, say whether a photo goes all round. */
    private @Nullable Boolean isAllRound(CameraHint hint) {
        if (hint.knowledge() != CameraHint.Knowledge.ALL) {
            return config.lens() == LensChoice.AUTO
                    ? null
                    : Boolean.valueOf(config.lens() == LensChoice.EQUIRECTANGULAR);
        }
        return hint.model() == Lens.Model.EQUIRECTANGULAR
                && Math.abs(2 * Math.PI * hint.prior().intrinsics().fx() - hint.width()) < 2;
    }

    private Measurement measurePairs() {
        PairChoice pairs = config.source() instanceof FeatureSource.Given given
                ? new PairChoice.Listed(given.pairs())
                : config.pairs();
        PairPlan plan = PairPlan.of(pairs, views, survey, steps);
        if (!(pairs instanceof PairChoice.Listed)) {
            plan.addMoments(config.rigs(), views);
        }
        return new PairFlow(
                        steps,
                        views,
                        keypointCounts,
                        hints,
                        clips,
                        config,
                        survey,
                        views.stream().anyMatch(ReadablePhoto::hasPixels))
                .measure(plan.pairs(), plan::extend);
    }

    /** All that the measurement depends on. */
    private Cache.Key key() {
        StringBuilder inputs = new StringBuilder()
                .append(Workspace.detectorOf(config.source(), config.features()).settings())
                .append(config.pose())
                .append(config.pairs())
                .append(config.lens())
                .append(config.cameras())
                .append(config.rigs())
                .append(config.robust())
                .append(config.rotationsOnly())
                .append(survey.fingerprint());
        for (int photo = 0; photo < views.size(); photo++) {
            inputs.append('\n').append(views.get(photo).content()).append(hints.get(photo));
            inputs.append(views.get(photo).name());
        }
        clips.forEach(clip -> inputs.append('\n').append(clip.fingerprint()));
        return new Cache.Key(CacheLedger.GRAPHS, views.size() + " " + Fingerprint.of(inputs.toString()));
    }
}
