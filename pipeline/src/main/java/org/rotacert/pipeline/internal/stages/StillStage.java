package org.rotacert.pipeline.internal.stages;

import java.util.List;
import org.rotacert.pipeline.internal.still.BackdropDrift;
import org.rotacert.pipeline.internal.still.FrameShift;
import org.rotacert.pipeline.internal.still.StillEvidence;
import org.rotacert.pipeline.internal.still.StillPixels;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.twoview.PoseEstimator;

/** Has the workers gather the evidence for {@link StillPixels}. Most collections are cleared by a quick look. */
@SuppressWarnings("serial") // Only this program reads its serialised tasks.
final class StillStage {
    private StillStage() {}

    static StillPixels find(StepRunner steps, PairStages stages, List<PhotoPair> pairs) {
        int photos = stages.views().size();
        List<List<FrameShift>> shifts =
                steps.mapQuietly(pairs, (workspace, pair) -> FrameShift.of(stages.matches(workspace, pair)));
        BackdropDrift drift =
                new BackdropDrift(photos, shifts.stream().flatMap(List::stream).toList());
        List<Boolean> conflicts = steps.mapQuietly(
                pairs,
                (workspace, pair) ->
                        StillEvidence.showsConflict(stages.matches(workspace, pair), drift, estimator(stages, pair)));
        if (!conflicts.contains(true)) {
            return StillPixels.NONE;
        }
        List<StillEvidence> evidence = steps.mapQuietly(
                pairs,
                (workspace, pair) -> StillEvidence.of(stages.matches(workspace, pair), drift, estimator(stages, pair)));
        return new StillPixels(photos, drift, evidence);
    }

    private static StillEvidence.Estimator estimator(PairStages stages, PhotoPair pair) {
        return matches -> PoseEstimator.estimate(
                matches, stages.cameras().get(pair.first()), stages.cameras().get(pair.second()), stages.config());
    }
}
