package org.rotacert.twoview;

import java.util.stream.IntStream;

/** Two cameras, their relative pose and the matches that support it. Immutable. */
public final class TwoViewGeometry {
    private final Intrinsics firstCamera;
    private final Intrinsics secondCamera;
    private final RelativePose pose;
    private final Correspondences inliers;
    private final int[] inlierIndices;

    TwoViewGeometry(
            Intrinsics firstCamera,
            Intrinsics secondCamera,
            RelativePose pose,
            Correspondences inliers,
            int[] inlierIndices) {
        this.firstCamera = firstCamera;
        this.secondCamera = secondCamera;
        this.pose = pose;
        this.inliers = inliers;
        this.inlierIndices = inlierIndices;
    }

    /** A pose that was found elsewhere, with matches that are all taken to be right. */
    public static TwoViewGeometry of(
            Correspondences inliers, Intrinsics firstCamera, Intrinsics secondCamera, RelativePose pose) {
        return new TwoViewGeometry(
                firstCamera,
                secondCamera,
                pose,
                inliers,
                IntStream.range(0, inliers.size()).toArray());
    }

    public Intrinsics firstCamera() {
        return firstCamera;
    }

    public Intrinsics secondCamera() {
        return secondCamera;
    }

    public RelativePose pose() {
        return pose;
    }

    /**
     * The supporting matches. {@link PoseEstimator} widens the covariances of those that fit badly, so that plain least
     * squares on these is its robust fit.
     */
    public Correspondences inliers() {
        return inliers;
    }

    /** Each inlier's position among the matches that were given. */
    public int[] inlierIndices() {
        return inlierIndices.clone();
    }

    TwoViewGeometry withPose(RelativePose other) {
        return new TwoViewGeometry(firstCamera, secondCamera, other, inliers, inlierIndices);
    }
}
