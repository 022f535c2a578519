package org.rotacert.pipeline.internal.locate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.locate.NewPhoto.Known;
import org.rotacert.pipeline.internal.locate.NewPhoto.Overlap;
import org.rotacert.pipeline.internal.locate.NewPhoto.Posed;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.internal.stages.FeatureStage.Outcome;
import org.rotacert.pipeline.internal.stages.FeatureStage.Request;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.Located.Quality;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.reconstruction.shared.steps.Localization;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.shared.Lens;

/**
 * From a model, its photos and some new ones to the poses of those. Each new photo is posed on its own: first roughly, from
 * whichever known photos it overlaps, and then from those that its rough pose shows to be the best.
 */
public final class LocateFlow {
    /** So many known photos are tried first, and then as many again as have been tried, until none is left. */
    private static final int FIRST_TRIED = 8;

    /** How many known photos a pose rests on. */
    private static final int NEIGHBOURS = 4;

    private final ModelIndex index;
    private final LocalWorkers workers;
    private final Progress progress;
    private final PoseConfig config;
    private final Map<Integer, CameraHint> knownHints = new TreeMap<>();
    private final Map<Integer, Known> prepared = new HashMap<>();
    private final Map<String, String> skipped = new HashMap<>();

    private record Finished(Image image, Quality quality, Map<Integer, ImagePoint> seen, NewPhoto work) {}

    private LocateFlow(
            ModelIndex index,
            Map<String, CameraHint> known,
            LocalWorkers workers,
            Progress progress,
            PoseConfig config) {
        this.index = index;
        StoredModel model = index.model;
        this.workers = workers;
        this.progress = progress;
        this.config = config;
        for (int image = 0; image < model.images().size(); image++) {
            CameraHint hint = known.get(model.images().get(image).name());
            if (hint != null && !index.seenIn(image).isEmpty()) {
                knownHints.put(image, hint);
            }
        }
    }

    /** Takes the model's photos and the new ones by name. The workers must know them by the same names. */
    public static Located locate(
            ModelIndex index,
            Map<String, CameraHint> known,
            Map<String, CameraHint> photos,
            LocalWorkers workers,
            Progress progress,
            PoseConfig config) {
        var flow = new LocateFlow(index, known, workers, progress, config);
        Map<NewPhoto, Posed> rough = flow.search(flow.prepareNew(photos));
        return flow.assemble(photos.keySet(), flow.refine(rough));
    }

    private List<NewPhoto> prepareNew(Map<String, CameraHint> photos) {
        List<Request> requests = new ArrayList<>();
        photos.forEach((name, hint) -> requests.add(new Request(name, hint.width(), hint.height(), allRound(hint))));
        List<NewPhoto> readable = new ArrayList<>();
        List<Outcome> outcomes = map(Stage.FEATURES, requests, FeatureStage::prepare);
        for (int k = 0; k < outcomes.size(); k++) {
            ReadablePhoto view = outcomes.get(k).view();
            String name = requests.get(k).name();
            if (view == null) {
                skipped.put(name, outcomes.get(k).failure());
            } else if (outcomes.get(k).featureCount() < config.minInliers()) {
                skipped.put(
                        name,
                        "it has too little texture, with only "
                                + outcomes.get(k).featureCount() + " features");
            } else {
                skipped.put(name, "it overlaps none of the model's photos");
                readable.add(new NewPhoto(view, Objects.requireNonNull(photos.get(name)), index, config));
            }
        }
        return readable;
    }

    private static @Nullable Boolean allRound(CameraHint hint) {
        return hint.knowledge() == CameraHint.Knowledge.ALL
                ? Boolean.valueOf(hint.model() == Lens.Model.EQUIRECTANGULAR)
                : null;
    }

    /** Finds the features of known photos only when they are asked for, since that is most of the work. */
    private void prepareKnown(Stream<Integer> wanted) {
        List<Integer> images =
                wanted.distinct().filter(image -> !prepared.containsKey(image)).toList();
        List<Request> requests = images.stream()
                .map(index.model.images()::get)
                .map(image -> new Request(
                        image.name(),
                        image.width(),
                        image.height(),
                        Lens.of(image.intrinsics()).model() == Lens.Model.EQUIRECTANGULAR))
                .toList();
        List<Outcome> outcomes = map(Stage.FEATURES, requests, FeatureStage::prepare);
        for (int k = 0; k < images.size(); k++) {
            ReadablePhoto view = outcomes.get(k).view();
            if (view == null) {
                throw new UncheckedIOException(new IOException("the model's photo "
                        + requests.get(k).name() + ": " + outcomes.get(k).failure() + "; restore it."));
            }
            prepared.put(
                    images.get(k),
                    new Known(images.get(k), view, Objects.requireNonNull(knownHints.get(images.get(k)))));
        }
    }

    private List<Known> known(List<Integer> images) {
        return images.stream().map(prepared::get).toList();
    }

    private Map<NewPhoto, Posed> search(List<NewPhoto> photos) {
        Map<NewPhoto, Posed> rough = new LinkedHashMap<>();
        List<Integer> order = index.coveringOrder(knownHints.keySet());
        for (int tried = 0; tried < order.size() && rough.size() < photos.size(); ) {
            List<Integer> batch = order.subList(tried, Math.min(order.size(), Math.max(FIRST_TRIED, 2 * tried)));
            tried += batch.size();
            prepareKnown(batch.stream());
            List<NewPhoto> open =
                    photos.stream().filter(photo -> !rough.containsKey(photo)).toList();
            List<List<Overlap>> overlaps =
                    map(Stage.MATCHING, open, (workspace, photo) -> photo.overlaps(workspace, known(batch), null));
            List<Optional<Posed>> found = map(
                    Stage.VERIFICATION,
                    IntStream.range(0, open.size()).boxed().toList(),
                    (workspace, k) -> firstPose(open.get(k), overlaps.get(k)));
            for (int k = 0; k < open.size(); k++) {
                NewPhoto photo = open.get(k);
                found.get(k).ifPresent(posed -> rough.put(photo, posed));
                if (!overlaps.get(k).isEmpty()) {
                    skipped.put(
                            photo.view().name(),
                            "it resembles "
                                    + overlaps.get(k).get(0).known().view().name()
                                    + ", but too few of the model's points agree on a pose");
                }
            }
        }
        return rough;
    }

    /** From the best overlap that gives one, else from the best few together. */
    private static Optional<Posed> firstPose(NewPhoto photo, List<Overlap> overlaps) {
        List<Overlap> best = overlaps.stream().limit(NEIGHBOURS).toList();
        return best.stream()
                .flatMap(overlap -> photo.resect(List.of(overlap)).stream())
                .findFirst()
                .or(() -> photo.resect(best));
    }

    private List<Finished> refine(Map<NewPhoto, Posed> rough) {
        Map<NewPhoto, List<Integer>> neighbours = new LinkedHashMap<>();
        rough.forEach((photo, posed) ->
                neighbours.put(photo, index.neighbours(posed.image(), knownHints.keySet(), NEIGHBOURS)));
        prepareKnown(neighbours.values().stream().flatMap(List::stream));
        return map(Stage.REFINEMENT, List.copyOf(rough.entrySet()), (workspace, entry) -> {
            NewPhoto photo = entry.getKey();
            Posed first = entry.getValue();
            List<Integer> images = Stream.concat(
                            Objects.requireNonNull(neighbours.get(photo)).stream(),
                            first.overlaps().stream()
                                    .map(overlap -> overlap.known().image()))
                    .distinct()
                    .toList();
            return finish(
                    photo,
                    photo.resect(photo.overlaps(
                                    workspace, known(images), first.image().intrinsics()))
                            .filter(second ->
                                    second.fitting().size() >= first.fitting().size())
                            .orElse(first));
        });
    }

    private Finished finish(NewPhoto photo, Posed posed) {
        var scenes = new LocalScene(index, posed.image().name(), posed.fitting());
        Localization.Estimate estimate = Localization.refine(scenes.withOthers(posed.prior(), posed.image()));
        Image image = scenes.imageOf(estimate.frame(), estimate.intrinsics());
        SortedMap<Integer, ImagePoint> seen = photo.fitting(image, posed.fitting());
        double meanPx = seen.entrySet().stream()
                .mapToDouble(point -> photo.errorPx(image, point.getKey(), point.getValue()))
                .average()
                .orElse(0);
        return new Finished(
                image,
                new Quality(
                        estimate.sigmaDeg(),
                        scenes.unit * estimate.centreSigma(),
                        seen.size(),
                        meanPx,
                        posed.overlaps().get(0).known().view().name()),
                seen,
                photo);
    }

    private Located assemble(Set<String> names, List<Finished> finished) {
        Map<String, Finished> byName = new HashMap<>();
        finished.forEach(photo -> byName.put(photo.image().name(), photo));
        List<Image> images = new ArrayList<>(index.model.images());
        List<ScenePoint> points = new ArrayList<>(index.model.points());
        Map<String, Quality> qualities = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        for (String name : names) {
            Finished photo = byName.get(name);
            if (photo == null) {
                reasons.put(name, Objects.requireNonNull(skipped.get(name)));
                continue;
            }
            int keypoint = 0;
            for (Map.Entry<Integer, ImagePoint> seen : photo.seen().entrySet()) {
                double errorPx = photo.work().errorPx(photo.image(), seen.getKey(), seen.getValue());
                var observation = new Observation(images.size(), keypoint++, seen.getValue());
                points.set(seen.getKey(), plus(points.get(seen.getKey()), observation, errorPx));
            }
            images.add(photo.image());
            qualities.put(name, photo.quality());
        }
        return new Located(new StoredModel(images, points), qualities, reasons);
    }

    private static ScenePoint plus(ScenePoint point, Observation observation, double errorPx) {
        int count = point.observations().size();
        return new ScenePoint(
                point.position(),
                point.rgb(),
                (count * point.errorPx() + errorPx) / (count + 1),
                Stream.concat(point.observations().stream(), Stream.of(observation))
                        .toList());
    }

    private <I, O> List<O> map(Stage stage, List<I> inputs, BiFunction<Workspace, I, O> task) {
        if (!inputs.isEmpty()) {
            progress.update(stage, 0, inputs.size());
        }
        return workers.mapLocally(inputs, task, done -> progress.update(stage, done, inputs.size()));
    }
}
