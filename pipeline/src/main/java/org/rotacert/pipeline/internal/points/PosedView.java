package org.rotacert.pipeline.internal.points;

import georegression.struct.point.Vector3D_F64;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.shared.guided.EpipolarSearch;
import org.rotacert.twoview.Intrinsics;

/** A pinhole view whose pose is final, with its features. */
public final class PosedView {
    public final Image image;
    final Features features;
    final int[] rgb, knownPoints;

    /**
     * Keeps the arrays.
     *
     * @param rgb each feature's colour
     * @param knownPoints the indices of the model's points that its photo shows, or that the frames around it show
     */
    public PosedView(Image image, Features features, int[] rgb, int[] knownPoints) {
        this.image = image;
        this.features = features;
        this.rgb = rgb;
        this.knownPoints = knownPoints;
    }

    /** From the camera's centre, in the world. */
    Vector3D_F64 towards(Vector point) {
        Vector centre = image.centre();
        return new Vector3D_F64(point.x() - centre.x(), point.y() - centre.y(), point.z() - centre.z());
    }

    /** A feature's unit direction in the world. */
    Vector3D_F64 ray(int feature) {
        Keypoint at = features.keypoints().get(feature);
        Intrinsics lens = image.intrinsics();
        double[] turned = image.cameraFromWorld().inverse().apply(at.x() - lens.cx(), at.y() - lens.cy(), lens.fx());
        var ray = new Vector3D_F64(turned[0], turned[1], turned[2]);
        ray.normalize();
        return ray;
    }

    EpipolarSearch.Side side() {
        double[] rays = new double[3 * features.size()];
        for (int feature = 0; feature < features.size(); feature++) {
            Vector3D_F64 ray = ray(feature);
            System.arraycopy(new double[] {ray.x, ray.y, ray.z}, 0, rays, 3 * feature, 3);
        }
        return new EpipolarSearch.Side(features, rays);
    }

    /** The x and y of a point's pixel; infinite for one behind the camera. */
    private double[] project(Vector point) {
        Vector3D_F64 offset = towards(point);
        double[] seen = image.cameraFromWorld().apply(offset.x, offset.y, offset.z);
        Intrinsics lens = image.intrinsics();
        return seen[2] > 0
                ? new double[] {lens.cx() + lens.fx() * seen[0] / seen[2], lens.cy() + lens.fy() * seen[1] / seen[2]}
                : new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    }

    boolean frames(Vector point) {
        double[] pixel = project(point);
        return pixel[0] >= 0
                && pixel[0] < image.size().width()
                && pixel[1] >= 0
                && pixel[1] < image.size().height();
    }

    double errorPx(Vector point, double x, double y) {
        double[] pixel = project(point);
        return Math.sqrt((pixel[0] - x) * (pixel[0] - x) + (pixel[1] - y) * (pixel[1] - y));
    }
}
