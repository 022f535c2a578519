package org.rotacert.pipeline.shared.sequence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.PhotoFlow;
import org.rotacert.pipeline.shared.sequence.TrackingStage.Block;
import org.rotacert.pipeline.shared.work.Workers;

/** From a list of photos to their view graph. Those that turn out to be consecutive frames are tracked, not matched. */
@SuppressWarnings("serial") // Only this program reads its serialised tasks.
public final class FolderFlow {
    /** Fewer photos of one camera in a row are quickly matched. */
    private static final int MIN_RUN = 31;

    /** Workers track so many steps each. The count is fixed, so that the result does not depend on theirs. */
    private static final int BLOCK_STEPS = 50;

    private FolderFlow() {}

    /** As {@link PhotoFlow#measure}. A choice of pairs other than the automatic one is followed to the letter. */
    public static PhotoGraph measure(
            Map<String, CameraHint> photos, Workers workers, PipelineConfig config, Progress progress) {
        List<String> names = List.copyOf(photos.keySet());
        long start = System.nanoTime();
        List<Segment> segments = new ArrayList<>();
        List<Block> blocks = config.pairs() instanceof PairChoice.Auto ? blocks(photos) : List.of();
        if (!blocks.isEmpty()) {
            progress.update(Stage.FEATURES, "tracking", 0, blocks.size());
            workers.map(
                            blocks,
                            TrackingStage::of,
                            done -> progress.update(Stage.FEATURES, "tracking", done, blocks.size()))
                    .forEach(segments::addAll);
        }
        double trackingS = (System.nanoTime() - start) / 1e9;
        while (!segments.isEmpty()) {
            Map<String, CameraHint> chosen = new LinkedHashMap<>(photos);
            segments.forEach(segment ->
                    names.subList(segment.first() + 1, segment.last()).forEach(chosen::remove));
            PhotoGraph keyframes = PhotoFlow.measure(chosen, workers, config, progress);
            FramesBetween frames = new FramesBetween(names, segments, keyframes, config.pose());
            // The photos that tracking has failed become keyframes.
            if (!segments.removeAll(frames.lost())) {
                return frames.graph(
                        model -> FrameViews.addTo(model, frames.fits(), names, /* withPoints= */ true), trackingS);
            }
        }
        return PhotoFlow.measure(photos, workers, config, progress);
    }

    /** Neighbouring blocks share a photo. */
    private static List<Block> blocks(Map<String, CameraHint> photos) {
        List<String> names = List.copyOf(photos.keySet());
        List<CameraHint> hints = List.copyOf(photos.values());
        List<Block> blocks = new ArrayList<>();
        for (int start = 0, end = 0; start < names.size(); start = end) {
            CameraHint hint = hints.get(start);
            while (end < names.size() && hints.get(end).equals(hint)) {
                end++;
            }
            boolean maybeFilm = end - start >= MIN_RUN && !hint.prior().device().startsWith(VideoFlow.CAMERA_KEY);
            for (int first = start; maybeFilm && first + 2 < end; first += BLOCK_STEPS) {
                List<String> some = List.copyOf(names.subList(first, Math.min(end, first + BLOCK_STEPS + 1)));
                blocks.add(new Block(first, some, hint.width(), hint.height()));
            }
        }
        return blocks;
    }
}
