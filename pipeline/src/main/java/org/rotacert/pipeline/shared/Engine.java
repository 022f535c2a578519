package org.rotacert.pipeline.shared;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.DatabaseFlow;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.sequence.FolderFlow;
import org.rotacert.pipeline.shared.sequence.VideoFlow;
import org.rotacert.pipeline.shared.work.CacheLedger;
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
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        photos.forEach(
                photo -> hints.put(photo.name(), CameraHint.of(photo.header(), intrinsics.get(photo.name()), focalPx)));
        return CacheLedger.keptDuring(workers, noting -> FolderFlow.measure(hints, noting, config, progress));
    }

    /**
     * Measures photos and videos together, on this machine's threads.
     *
     * @param photos the still photos and every clip's keyframes, in order
     * @param clips from a {@link org.rotacert.pipeline.shared.sequence.ClipTracker} for each video
     */
    public static PhotoGraph measure(
            List<PhotoInput> photos, List<Clip> clips, PipelineConfig config, Progress progress) {
        PhotoGraph measured = Rotacert.measure(photos, config, progress);
        return clips.isEmpty()
                ? measured
                : VideoFlow.extend(
                        measured, photos.stream().map(PhotoInput::name).toList(), clips, config.pose());
    }

    /** Measures a database that is already open. */
    public static PhotoGraph measure(
            ColmapDatabase database, Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress)
            throws IOException {
        return DatabaseFlow.measure(database, intrinsics, config, progress);
    }
}
