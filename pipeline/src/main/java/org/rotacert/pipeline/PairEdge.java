package org.rotacert.pipeline;

import georegression.struct.point.Vector3D_F64;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.marginalize.shared.TolerantRotation;
import org.rotacert.twoview.BundleAdjustment;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.TwoViewGeometry;

/**
 * A pair of photos, from its matches to its edge in the view graph. This is the chain of Olsson, Lochman, Malmport and Zach,
 * "Certifiably Optimal Anisotropic Rotation Averaging" (arXiv 2503.07353), section 5.2:
 *
 * <ol>
 *   <li>RANSAC with the 5-point solver finds the relative pose and its inliers;
 *   <li>two-view bundle adjustment, on DDogleg's Levenberg-Marquardt, takes the pose to its optimum;
 *   <li>the Schur complement eliminates the points and the translation, which leaves the rotation's Hessian H (section 4.1).
 * </ol>
 *
 * <p>{@link org.rotacert.averaging.RotationAveraging} then turns each H into M = tr(H) / 2 · I − H, and solves the
 * semidefinite program over conv SO(3) that those weight.
 *
 * <p>Every edge of a run between two matched photos is made here. Its Hessian is softer than the plain one of {@link
 * org.rotacert.marginalize.RotationHessian}, since real matches err alike and no calibration is exact.
 *
 * @param pose the optimum of the bundle adjustment
 * @param secondFromFirst the edge's rotation R̃. The allowance for the calibration moves it slightly from the pose's
 * @param hessian H, in rad⁻², for the perturbation exp([δ]×) R̃
 */
public record PairEdge(RelativePose pose, Rotation secondFromFirst, Symmetric3 hessian, int inliers)
        implements Serializable {
    /**
     * Runs the whole chain on matches that may hold outliers.
     *
     * @return nothing if too few matches agree on a pose; one edge; or two, the likelier first, if the scene is so flat that
     *     both of a plane's solutions fit
     */
    public static List<PairEdge> estimate(
            Correspondences matches, Intrinsics firstCamera, Intrinsics secondCamera, PoseConfig config) {
        return PoseEstimator.estimate(matches, firstCamera, secondCamera, config).stream()
                .map(found -> of(found, null))
                .toList();
    }

    /**
     * Runs the chain from a pose that is known roughly, on matches that are mostly right. A run does so once its
     * reconstruction has improved the matches and the intrinsics, so that no pair needs RANSAC again.
     *
     * @return nothing if too few inliers remain
     */
    public static Optional<PairEdge> refine(
            Correspondences matches,
            Intrinsics firstCamera,
            Intrinsics secondCamera,
            RelativePose start,
            PoseConfig config) {
        return PoseEstimator.refit(matches, firstCamera, secondCamera, start, config)
                .map(found -> of(found, null));
    }

    /**
     * The same from the pose that a reconstruction gives the pair, which is how a run makes its final edges. That pose's
     * translation is also a prior on the pair's own, since two views alone can hardly tell a turn from a sideways move.
     */
    public static Optional<PairEdge> refineInModel(
            Correspondences matches,
            Intrinsics firstCamera,
            Intrinsics secondCamera,
            RelativePose inModel,
            PoseConfig config) {
        return PoseEstimator.refit(matches, firstCamera, secondCamera, inModel, config)
                .map(found -> of(found, inModel.translation()));
    }

    private static PairEdge of(TwoViewGeometry found, @Nullable Vector3D_F64 baseline) {
        TwoViewGeometry adjusted = BundleAdjustment.adjust(found);
        TolerantRotation marginal = TolerantRotation.of(adjusted, baseline);
        return new PairEdge(
                adjusted.pose(),
                Rotation.of(marginal.secondFromFirst()),
                Symmetric3.of(marginal.hessian()),
                adjusted.inliers().size());
    }

    /** The edge of weight 1 between the cameras with two ids. */
    public Edge toEdge(int first, int second) {
        return new Edge(first, second, secondFromFirst, hessian, 1, inliers);
    }
}
