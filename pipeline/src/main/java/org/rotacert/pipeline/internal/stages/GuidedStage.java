package org.rotacert.pipeline.internal.stages;

import georegression.struct.point.Vector3D_F64;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.detection.Detections;
import org.rotacert.features.shared.guided.EpipolarSearch;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Viewpoint;
import org.rotacert.pipeline.shared.work.Workspace;

/** The last step of the second look: a pair's matches, and after them those along the epipolar lines of its scene. */
final class GuidedStage {
    /** Of the photo's longer side: about three times a keypoint's error. */
    private static final double TOLERANCE = 0.002;

    private GuidedStage() {}

    /** The earlier matches keep their positions, so the pair's link stays valid. */
    static RawMatches of(
            Workspace workspace,
            ReadablePhoto first,
            Viewpoint from,
            ReadablePhoto second,
            Viewpoint to,
            RawMatches earlier) {
        Cache.Key key = new Cache.Key(
                "matches",
                String.join(
                        " ",
                        first.content(),
                        second.content(),
                        workspace.closer().settings(),
                        from.toString(),
                        to.toString()));
        return new RawMatches(workspace.cache().findOrCompute(key, () -> {
            EpipolarSearch search = new EpipolarSearch(
                    TOLERANCE
                            * Math.max(second.width(), second.height())
                            / to.intrinsics().fx(),
                    Math.PI / 2);
            Vector3D_F64 baseline =
                    new Vector3D_F64(from.centre().toPoint(), to.centre().toPoint());
            Detections a = FeatureStage.detections(workspace, first), b = FeatureStage.detections(workspace, second);
            Matches all = workspace
                    .closer()
                    .extend(
                            earlier.features(),
                            a,
                            b,
                            (one, other) -> search.match(from.side(one), to.side(other), baseline));
            return RawMatches.encode(
                    all, a.features().keypoints()::get, b.features().keypoints()::get);
        }));
    }
}
