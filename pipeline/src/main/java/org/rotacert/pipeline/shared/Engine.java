package org.rotacert.pipeline.shared;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.DatabaseFlow;
import org.rotacert.pipeline.internal.flow.PhotoFlow;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.internal.world.SurveyCheck;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.work.CacheLedger;
import org.rotacert.pipeline.shared.work.FilePixels;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.pipeline.shared.work.Workers;
import org.rotacert.twoview.Intrinsics;

/** The ways into a run that {@code Rotacert} does not offer, since they take types that are not API. */
public final class Engine {
    private Engine() {}

    /**
     * Measures photos on workers that know them by name.
     *
     * @param intrinsics by name, for the photos that have them
     * @param focalPx of the others, if it is known
     */
    public static PhotoGraph measure(
            List<Photo> photos,
            Map<String, Intrinsics> intrinsics,
            @Nullable Double focalPx,
            Workers workers,
            PipelineConfig config,
            Progress progress) {
        return CacheLedger.keptDuring(
                workers,
                noting -> PhotoFlow.measure(
                        hints(photos, intrinsics, focalPx), List.of(), noting, withReadings(config, photos), progress));
    }

    /**
     * Measures photos and videos together, on this machine's threads.
     *
     * @param photos the still photos and every video's keyframes, in order
     * @param videos from a {@link org.rotacert.pipeline.shared.sequence.ClipTracker} for each
     */
    public static PhotoGraph measure(
            List<Photo> photos,
            List<Clip> videos,
            Map<String, Intrinsics> intrinsics,
            @Nullable Double focalPx,
            PipelineConfig config,
            Progress progress) {
        Map<String, Pixels> pixels = new HashMap<>();
        photos.forEach(photo -> pixels.put(photo.name(), FilePixels.of(photo)));
        try (LocalWorkers workers = LocalWorkers.start(pixels, config)) {
            return CacheLedger.keptDuring(
                    workers,
                    noting -> PhotoFlow.measure(
                            hints(photos, intrinsics, focalPx),
                            videos,
                            noting,
                            withReadings(config, photos),
                            progress));
        }
    }

    /** Measures a database that is already open. */
    public static PhotoGraph measure(
            ColmapDatabase database, Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress)
            throws IOException {
        return DatabaseFlow.measure(database, intrinsics, config, progress);
    }

    private static Map<String, CameraHint> hints(
            List<Photo> photos, Map<String, Intrinsics> intrinsics, @Nullable Double focalPx) {
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        photos.forEach(
                photo -> hints.put(photo.name(), CameraHint.of(photo.header(), intrinsics.get(photo.name()), focalPx)));
        return hints;
    }

    /**
     * Looks at the readings before anything is decoded or written.
     *
     * @param sizes by name, of the photos and of every frame of the videos
     * @throws org.rotacert.pipeline.WorldException if the readings plainly cannot fix the settings' world
     */
    public static void checkWorld(List<Photo> photos, Map<String, ImageSize> sizes, PipelineConfig config) {
        SurveyCheck.require(
                new Survey(withReadings(config, photos).world(), sizes.keySet()), sizes, config.rotationsOnly());
    }

    private static PipelineConfig withReadings(PipelineConfig config, List<Photo> photos) {
        Map<String, Readings> readings = new LinkedHashMap<>();
        photos.forEach(photo -> readings.put(photo.name(), photo.header().readings()));
        return config.withWorld(Survey.completed(config.world(), readings));
    }
}
