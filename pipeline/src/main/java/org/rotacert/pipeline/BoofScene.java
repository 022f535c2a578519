package org.rotacert.pipeline;

import boofcv.abst.geo.bundle.BundleAdjustmentCamera;
import boofcv.abst.geo.bundle.SceneStructureMetric;
import boofcv.alg.geo.bundle.cameras.BundleKannalaBrandt;
import boofcv.alg.geo.bundle.cameras.BundlePinholeBrown;
import boofcv.struct.calib.CameraKannalaBrandt;
import boofcv.struct.calib.CameraPinholeBrown;
import georegression.struct.se.Se3_F64;
import java.util.Map;
import java.util.Objects;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** Posed photos as the start of BoofCV's bundle adjustment. */
final class BoofScene {
    private BoofScene() {}

    static SceneStructureMetric of(Map<String, Se3_F64> poses, Map<String, PhotoCamera> cameras, int pointCount) {
        SceneStructureMetric scene = new SceneStructureMetric(/* homogeneous= */ false);
        scene.initialize(poses.size(), poses.size(), pointCount);
        int view = 0;
        for (Map.Entry<String, Se3_F64> pose : poses.entrySet()) {
            scene.setCamera(
                    view,
                    /* fixed= */ true,
                    model(Objects.requireNonNull(cameras.get(pose.getKey())).intrinsics()));
            scene.setView(view, view, /* known= */ view == 0, pose.getValue());
            view++;
        }
        return scene;
    }

    private static BundleAdjustmentCamera model(Intrinsics k) {
        if (k.distortion() instanceof Distortion.Fisheye f) {
            CameraKannalaBrandt fisheye = new CameraKannalaBrandt(5, 0);
            fisheye.fsetK(k.fx(), k.fy(), k.skew(), k.cx(), k.cy());
            return new BundleKannalaBrandt(fisheye.fsetSymmetric(1, f.k1(), f.k2(), f.k3(), f.k4()));
        }
        Distortion.Brown b = (Distortion.Brown) k.distortion();
        CameraPinholeBrown brown = new CameraPinholeBrown(k.fx(), k.fy(), k.skew(), k.cx(), k.cy(), 0, 0);
        return new BundlePinholeBrown()
                .setTo(brown.fsetRadial(b.k1(), b.k2(), b.k3()).fsetTangential(b.p1(), b.p2()));
    }
}
