package org.rotacert.pipeline.internal.stages;

import java.util.List;
import org.rotacert.features.shared.detection.Detections;
import org.rotacert.features.shared.detection.Detector;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Viewpoint;
import org.rotacert.pipeline.shared.work.Workspace;

/** A pair's raw matches: those that are given, or else the detector's, found once and then read from the cache. */
public final class MatchStage {
    private MatchStage() {}

    static RawMatches of(Workspace workspace, ReadablePhoto first, ReadablePhoto second) {
        if (workspace.source() instanceof FeatureSource.Given given) {
            return new GivenStage(workspace, given).matches(first, second);
        }
        if (!first.closerWith().contains(second.name())) {
            return find(workspace, first.withCloser(List.of()), second.withCloser(List.of()));
        }
        RawMatches closer = find(workspace, first, second);
        Viewpoint from = first.viewpoint(), to = second.viewpoint();
        return from == null || to == null ? closer : GuidedStage.of(workspace, first, from, second, to, closer);
    }

    private static RawMatches find(Workspace workspace, ReadablePhoto first, ReadablePhoto second) {
        Detector detector = workspace.detector(first);
        Cache.Key key = new Cache.Key("matches", first.content() + " " + second.content() + " " + detector.settings());
        return new RawMatches(workspace.cache().findOrCompute(key, () -> {
            Detections a = FeatureStage.detections(workspace, first), b = FeatureStage.detections(workspace, second);
            return RawMatches.encode(
                    detector.match(a, b),
                    a.features().keypoints()::get,
                    b.features().keypoints()::get);
        }));
    }
}
