package org.rotacert.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.export.StoredResult;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.DatabaseFlow;
import org.rotacert.pipeline.internal.flow.PhotoFlow;
import org.rotacert.pipeline.internal.flow.WeakSpots;
import org.rotacert.pipeline.internal.locate.LocateFlow;
import org.rotacert.pipeline.internal.locate.ModelIndex;
import org.rotacert.pipeline.internal.rig.RigEdges;
import org.rotacert.pipeline.internal.rig.RigScale;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.internal.world.WorldSolution;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.pipeline.shared.work.CacheLedger;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.pipeline.shared.work.NoPixels;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.reconstruction.Observation;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

/**
 * From photos to certified rotations. The same photos, in the same order and with the same settings, give the same
 * result to the last bit.
 *
 * <p>A call uses threads of its own and ends them before it returns. To cancel it, interrupt the calling thread: it then
 * throws {@link java.util.concurrent.CancellationException}.
 */
public final class Rotacert {
    private Rotacert() {}

    /** Runs with the default settings. */
    public static PhotoResult run(List<PhotoInput> photos) {
        return run(photos, PipelineConfig.defaults(), Progress.NONE);
    }

    /** {@link #measure(List, PipelineConfig, Progress) Measures} the photos and {@link #average averages} the graph. */
    public static PhotoResult run(List<PhotoInput> photos, PipelineConfig config, Progress progress) {
        return average(measure(photos, config, progress), config, progress);
    }

    /**
     * Finds the relative rotation and its Hessian for each pair of photos that overlap. Photos that cannot be decoded are
     * skipped with their reason. A long run of photos that turn out to be a film's frames is tracked, and only its
     * keyframes are matched, unless the matches are {@link FeatureSource.Given given}.
     *
     * @throws IllegalArgumentException if two photos have the same name, if one has neither pixels nor given keypoints, or if a
     *     given match refers to a keypoint that is not there
     * @throws WorldException if the readings plainly cannot fix the world that the settings ask for
     * @throws java.io.UncheckedIOException if given keypoints or matches cannot be read
     */
    public static PhotoGraph measure(List<PhotoInput> photos, PipelineConfig config, Progress progress) {
        Map<String, Pixels> pixels = new LinkedHashMap<>();
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        Map<String, Readings> readings = new LinkedHashMap<>();
        boolean isGiven = config.source() instanceof FeatureSource.Given;
        for (PhotoInput photo : photos) {
            if (!isGiven && photo.pixels() instanceof NoPixels) {
                throw new IllegalArgumentException(
                        photo.name() + " has no pixels, so the keypoints and matches must be given");
            }
            if (pixels.put(photo.name(), photo.pixels()) != null) {
                throw new IllegalArgumentException("two photos are named " + photo.name());
            }
            hints.put(photo.name(), photo.hint());
            readings.put(photo.name(), photo.readings());
        }
        PipelineConfig surveyed = config.withWorld(Survey.completed(config.world(), readings));
        try (LocalWorkers workers = LocalWorkers.start(pixels, config)) {
            return CacheLedger.keptDuring(
                    workers, noting -> PhotoFlow.measure(hints, List.of(), noting, surveyed, progress));
        }
    }

    /**
     * Measures the pairs whose matches COLMAP has verified. A camera counts as calibrated only if it has COLMAP's
     * {@code prior_focal_length} and more than a focal length; any other is where self-calibration starts.
     *
     * @param colmapDatabase a {@code database.db}, which is only read
     * @param intrinsics by image name, calibrations that take the place of the database's
     * @throws org.rotacert.datasets.BadInputException if the file is damaged or not COLMAP's, or has a camera model that
     *     is not supported
     */
    public static PhotoGraph measure(
            Path colmapDatabase, Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress)
            throws IOException {
        try (ColmapDatabase database = ColmapDatabase.open(colmapDatabase)) {
            return DatabaseFlow.measure(database, intrinsics, config, progress);
        }
    }

    /**
     * Weights the graph, solves it in the frame that the settings ask for, and proves what can be proved.
     *
     * @throws WorldException if the readings do not fix that frame
     */
    public static PhotoResult average(PhotoGraph photos, PipelineConfig config, Progress progress) {
        long start = System.nanoTime();
        progress.update(Stage.AVERAGING, 0, 1);
        ViewGraph weighted = config.robust()
                ? RigEdges.reweight(
                        photos.graph(),
                        photos.rigs().stream()
                                .flatMap(rig -> rig.moments().stream())
                                .toList())
                : photos.graph();
        WorldChoice world = Survey.completed(config.world(), photos.world());
        WorldSolution solution =
                WorldSolution.of(weighted, photos.reconstructions(), photos.rigs(), world, config.averaging());
        AveragingResult result = solution.averaging();
        progress.update(Stage.AVERAGING, 1, 1);

        Map<String, String> skipped = new LinkedHashMap<>(photos.skipped());
        result.skipped()
                .forEach(camera -> skipped.putIfAbsent(camera.name(), "its pairs disagree with all the others"));
        List<String> hanging = WeakSpots.hanging(weighted, photos.tracked());
        List<String> warnings = Stream.of(photos.warnings(), WeakSpots.of(weighted, hanging), solution.warnings())
                .flatMap(List::stream)
                .toList();
        Map<Stage, Double> seconds = new LinkedHashMap<>(photos.seconds());
        seconds.put(Stage.AVERAGING, (System.nanoTime() - start) / 1e9);
        return new PhotoResult(
                new PhotoGraph(
                        weighted,
                        photos.cameras(),
                        skipped,
                        warnings,
                        seconds,
                        solution.models(),
                        photos.doubts(),
                        photos.tracked(),
                        world,
                        photos.rigs().stream()
                                .map(rig -> RigScale.following(rig, photos.reconstructions(), solution.models()))
                                .toList(),
                        photos.sharpness()),
                result,
                hanging,
                solution.frame());
    }

    /**
     * Poses further photos in a finished model, which does not move. Each must overlap one of the model's own photos. A run's cache
     * spares finding their features again; it is only read, and the poses are the same without it.
     *
     * @param known the model's photos, under the names of its images. Those that are missing are not matched
     * @throws IllegalArgumentException if the model has no points, if a known photo is none of its images, if a new one has a name
     *     that is taken, or if there are no pixels to match
     * @throws java.io.UncheckedIOException if one of the model's photos cannot be read
     */
    public static Located locate(
            StoredModel model,
            List<PhotoInput> known,
            List<PhotoInput> photos,
            PipelineConfig config,
            Progress progress) {
        return locate(model, Observation::pixel, known, photos, config, progress);
    }

    /**
     * The same for a result folder, which says where its photos are, and how a rolling shutter has bent its frames.
     *
     * @throws org.rotacert.datasets.BadInputException if one of the model's photos is missing
     */
    public static Located locate(StoredResult result, List<PhotoInput> photos, PipelineConfig config, Progress progress)
            throws IOException {
        List<PhotoInput> known = result.photos().stream().map(PhotoInput::of).toList();
        return locate(result.model(), result::pixelInFile, known, photos, config, progress);
    }

    private static Located locate(
            StoredModel model,
            Function<Observation, ImagePoint> pixelInFile,
            List<PhotoInput> known,
            List<PhotoInput> photos,
            PipelineConfig config,
            Progress progress) {
        if (model.points().isEmpty() || config.source() instanceof FeatureSource.Given) {
            throw new IllegalArgumentException("locating needs a model with points, and finds its own matches");
        }
        Map<String, StoredModel.Image> images = new LinkedHashMap<>();
        model.images().forEach(image -> images.put(image.name(), image));
        Map<String, Pixels> pixels = new LinkedHashMap<>();
        Map<String, CameraHint> knownHints = new LinkedHashMap<>(), hints = new LinkedHashMap<>();
        for (PhotoInput photo : known) {
            StoredModel.Image image = images.get(photo.name());
            if (image == null
                    || image.width() != photo.hint().width()
                    || image.height() != photo.hint().height()) {
                throw new IllegalArgumentException("the model has no image of the name and size of " + photo.name());
            }
            pixels.put(photo.name(), photo.pixels());
            knownHints.put(photo.name(), photo.hint());
        }
        for (PhotoInput photo : photos) {
            if (images.containsKey(photo.name()) || pixels.put(photo.name(), photo.pixels()) != null) {
                throw new IllegalArgumentException("two photos are named " + photo.name());
            }
            hints.put(photo.name(), photo.hint());
        }
        if (pixels.values().stream().anyMatch(NoPixels.class::isInstance)) {
            throw new IllegalArgumentException("locating needs every photo's pixels");
        }
        try (LocalWorkers workers = LocalWorkers.startReading(pixels, config)) {
            return LocateFlow.locate(
                    new ModelIndex(model, pixelInFile), knownHints, hints, workers, progress, config.pose());
        }
    }
}
