package org.rotacert.pipeline.shared.work;

import java.io.Serializable;
import java.util.Arrays;
import org.rotacert.averaging.Rotation;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.shared.guided.EpipolarSearch;
import org.rotacert.reconstruction.Position;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Where a scene puts a photo's camera, and its lens. */
public record Viewpoint(Intrinsics intrinsics, Rotation cameraFromWorld, Position centre) implements Serializable {
    /** The features with their directions in the world. */
    public EpipolarSearch.Side side(Features features) {
        Lens lens = Lens.of(intrinsics);
        Rotation worldFromCamera = cameraFromWorld.inverse();
        double[] rays = new double[3 * features.size()], ray = new double[3];
        Arrays.fill(rays, Double.NaN);
        for (int feature = 0; feature < features.size(); feature++) {
            Keypoint keypoint = features.keypoints().get(feature);
            if (lens.unproject(keypoint.x(), keypoint.y(), ray, null)) {
                System.arraycopy(worldFromCamera.apply(ray[0], ray[1], ray[2]), 0, rays, 3 * feature, 3);
            }
        }
        return new EpipolarSearch.Side(features, rays);
    }
}
