package org.rotacert.pipeline.internal.flow;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.rotacert.pipeline.PhotoCamera;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.internal.calibration.Calibrator;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PairGraph;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.Survey;
import org.rotacert.pipeline.internal.work.Timeline;
import org.rotacert.pipeline.internal.work.View;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;

/**
 * From pairs of photos to edges.
 *
 * @param hasPixels whether there are photos to align patches in, and not only keypoints
 */
record PairFlow(Timeline timeline, List<View> views, List<CameraHint> hints, PoseConfig config, boolean hasPixels) {
    /**
     * Runs all stages on the pairs.
     *
     * @param extension may add to the links that RANSAC has found among them
     */
    Measurement measure(List<PhotoPair> pairs, BiFunction<Survey, List<Link>, List<Link>> extension) {
        Calibrator calibrator = new Calibrator(hints);
        Survey start = new Survey(
                timeline, views, hints.stream().map(CameraHint::start).toList(), config);
        Map<PhotoPair, Integer> matched = start.match(pairs);

        List<Intrinsics> approximate = calibrator.isNeeded()
                ? timeline.asOneStep(Stage.CALIBRATION, () -> calibrator.approximate(start, matched))
                : start.cameras();
        Survey coarse = start.withCameras(approximate);
        List<Link> verified = extension.apply(coarse, coarse.verify(List.copyOf(matched.keySet())));
        List<Link> links = coarse.testDepths(verified);

        Survey fine = hasPixels ? coarse.withAlignment() : coarse;
        PairGraph graph = PairGraph.of(views, fine.measure(links));
        if (!calibrator.isNeeded()) {
            return new Measurement(calibrator.asGiven(), graph.graph().edges(), graph.undecided());
        }
        List<PhotoCamera> cameras = timeline.asOneStep(Stage.CALIBRATION, () -> calibrator.finish(fine, graph));
        Survey calibrated =
                fine.withCameras(cameras.stream().map(PhotoCamera::intrinsics).toList());
        PairGraph last = PairGraph.of(views, calibrated.measure(links));
        return new Measurement(cameras, last.graph().edges(), last.undecided());
    }
}
