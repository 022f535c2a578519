package org.rotacert.twoview;

import java.util.List;
import org.rotacert.twoview.internal.Motion;

/** Compares fits of one pair's matches. Costs are counted in the variance of the matches' actual errors. */
final class ModelChoice {
    /** Torr's GRIC: what a match pays for the free depth that a baseline gives it, and its caps under the two models. */
    private static final double DEPTH_PENALTY = 1.3863, BASELINE_CAP = 2, ROTATION_CAP = 4;

    /** A χ² with three degrees of freedom that noise does not reach, even for the most favourable direction of travel. */
    private static final double SIGNIFICANT = 40;

    private static final double CAP = 9;

    /** A twin stays a candidate while it costs less than this much more for each inlier. */
    private static final double TWIN_MARGIN = 0.5;

    private static final double DISTINCT_RAD = Math.toRadians(0.1);

    private ModelChoice() {}

    /**
     * Whether the pair shows a baseline. Parallax too small to be seen in single matches still biases a rotation-only fit,
     * and shows as a rotation that the epipolar constraint, summed over all matches, rejects.
     */
    static boolean showsBaseline(RobustFit withBaseline, RobustFit without) {
        double variance = withBaseline.variance;
        Consensus epipolar = withBaseline.consensus;
        double excess = 0;
        int inliers = 0;
        for (int i = 0; i < epipolar.rays.size(); i++) {
            double epipolarError = epipolar.squaredError(i), transferError = without.consensus.squaredError(i);
            if (epipolarError < withBaseline.cutoff() || transferError < withBaseline.cutoff()) {
                excess += Math.min(transferError / variance, ROTATION_CAP)
                        - Math.min(epipolarError / variance, BASELINE_CAP);
                inliers++;
            }
        }
        Consensus swapped =
                new Consensus(epipolar.rays, new Motion(without.motion().rotation(), epipolar.motion.t.copy()));
        return excess > DEPTH_PENALTY * inliers
                || swapped.cost(CAP * variance) - epipolar.cost(CAP * variance) > SIGNIFICANT * variance;
    }

    /** The better of a fit and its planar twin, followed by the other if the matches cannot rule that out. */
    static List<RobustFit> rank(RobustFit fit, RobustFit twin) {
        double variance = Math.min(fit.variance, twin.variance);
        double lead = (twin.consensus.cost(CAP * variance) - fit.consensus.cost(CAP * variance)) / variance;
        RobustFit better = lead >= 0 ? fit : twin, worse = lead >= 0 ? twin : fit;
        boolean open = Math.abs(lead) < SIGNIFICANT + TWIN_MARGIN * better.inlierCount();
        return open && fit.motion().angleTo(twin.motion()) > DISTINCT_RAD ? List.of(better, worse) : List.of(better);
    }
}
