package org.rotacert.marginalize;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.twoview.BundleAdjustment;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.TwoViewGeometry;

/** A pair's bundle-adjusted geometry together with the {@link RotationHessian} of its rotation. Immutable. */
public final class PoseWithHessian {
    private final TwoViewGeometry geometry;
    private final DMatrixRMaj hessian;

    private PoseWithHessian(TwoViewGeometry geometry) {
        this.geometry = geometry;
        this.hessian = RotationHessian.of(geometry);
    }

    /**
     * Runs RANSAC, bundle adjustment and the Schur complement on matches that may hold outliers.
     *
     * @return as {@link PoseEstimator#estimate}: no pose, one, or a flat scene's two with the likelier first
     */
    public static List<PoseWithHessian> estimate(
            Correspondences matches, Intrinsics firstCamera, Intrinsics secondCamera, PoseConfig config) {
        return PoseEstimator.estimate(matches, firstCamera, secondCamera, config).stream()
                .map(found -> new PoseWithHessian(BundleAdjustment.adjust(found)))
                .toList();
    }

    public TwoViewGeometry geometry() {
        return geometry;
    }

    /** A copy of the 3×3 Hessian, in rad⁻². */
    public DMatrixRMaj hessian() {
        return hessian.copy();
    }
}
