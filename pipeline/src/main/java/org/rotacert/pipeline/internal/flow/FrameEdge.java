package org.rotacert.pipeline.internal.flow;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.marginalize.shared.TolerantRotation;
import org.rotacert.pipeline.TrackedFrame;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.shared.adjust.Resection;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.MappedScene;
import org.rotacert.twoview.Intrinsics;

/**
 * A frame between two keyframes, with its one edge, which the adjustment of all frames gives and which leads to the nearer
 * keyframe. An edge to the other as well would rest on the same points, and feign a loop that confirms the keyframes' own
 * rotations.
 *
 * @param keyframe the index of the photo at the edge's other end
 */
record FrameEdge(
        TrackedFrame frame, Intrinsics intrinsics, int keyframe, Rotation fromKeyframe, Symmetric3 hessian, int inliers)
        implements Serializable {
    /** For the frames whose tracks fit the scene, at both keyframes. Tracks that fit only one have followed something else. */
    static List<FrameEdge> of(Footage footage, PhotoGroup group, MappedScene mapped) {
        List<AdjustedView> views = mapped.reconstruction().views();
        List<Resection.Marginal> marginals =
                footage.stretches().isEmpty() ? List.of() : Resection.marginals(mapped.fit());
        List<FrameEdge> edges = new ArrayList<>();
        int index = group.photos().size();
        int[] bridging = bridging(mapped.fit().scene().tracks(), index, views.size());
        for (Footage.Stretch stretch : footage.stretches()) {
            int steps = stretch.segment().steps();
            for (int step = 1; step < steps; step++, index++) {
                AdjustedView view = views.get(index);
                Resection.Marginal marginal = marginals.get(index);
                DMatrixRMaj
                        hessian = TolerantRotation.softened(marginal.hessian().toMatrix(), marginal.observations()),
                        covariance = hessian.copy();
                if (view.support() != AdjustedView.Support.NONE
                        && 2 * bridging[index] >= marginal.observations()
                        && CommonOps_DDRM.invertSPD(hessian.copy(), covariance)) {
                    int keyframe = 2 * step <= steps ? stretch.firstPhoto() : stretch.lastPhoto();
                    TrackedFrame frame = new TrackedFrame(
                            view.name(),
                            stretch.name(0),
                            stretch.name(steps),
                            Math.toDegrees(Math.sqrt(CommonOps_DDRM.trace(covariance))));
                    Rotation turn = view.cameraFromWorld()
                            .times(views.get(group.viewOf(keyframe))
                                    .cameraFromWorld()
                                    .inverse());
                    edges.add(new FrameEdge(
                            frame, view.intrinsics(), keyframe, turn, Symmetric3.of(hessian), marginal.observations()));
                }
            }
        }
        return edges;
    }

    /** By frame, how many of its tracks have kept two keyframes, which stand first in a track. */
    private static int[] bridging(TrackTable tracks, int keyframes, int frames) {
        int[] counts = new int[frames];
        for (int track = 0; track < tracks.size(); track++) {
            if (tracks.frames[tracks.start[track] + 1] < keyframes) {
                Arrays.stream(tracks.observations(track)).forEach(at -> counts[tracks.frames[at]]++);
            }
        }
        return counts;
    }

    Edge toEdge(int keyframeId, int frameId) {
        return new Edge(keyframeId, frameId, fromKeyframe, hessian, 1, inliers);
    }
}
