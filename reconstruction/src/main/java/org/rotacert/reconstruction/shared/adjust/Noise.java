package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/**
 * The noise of whitened errors, and the Cauchy loss that goes with it. Costs are in units of χ².
 *
 * @param variance per coordinate; 1 if the observations' covariances are right
 */
public record Noise(double variance) {
    /** In squared standard deviations: where an error has half its weight, and beyond which it is an outlier. */
    private static final double HALF_WEIGHT = 2.5 * 2.5, OUTLIER = 6 * 6;

    /** What a point that its camera cannot see costs, as the argument of the loss's logarithm. */
    private static final double UNSEEN = 1e6;

    private static final double CHI_SQUARED_2_MEDIAN = 1.386;

    /** The best observations may beat their covariances by far, and the loss must still suit the others. */
    private static final double MIN_VARIANCE = 0.25, MAX_VARIANCE = 1e12;

    /** In stated standard deviations, the range over which the error of a match that is not explained is spread. */
    private static final double UNEXPLAINED = 30;

    private static final int SAMPLE = 2000;

    /** From the median of a scene's squared errors, allowing for the coordinates that its points have absorbed. */
    static Noise of(Scene scene, double[] squaredErrors) {
        TrackTable tracks = scene.tracks();
        int stride = 1 + squaredErrors.length / SAMPLE, absorbed = absorbed(scene);
        double[] sample = new double[(squaredErrors.length + stride - 1) / stride];
        for (int k = 0, track = 0; k < sample.length; k++) {
            while (tracks.start[track + 1] <= k * stride) {
                track++;
            }
            // Under too tight a loss a point meets one of two observations exactly, which must not tighten it further.
            int length = tracks.length(track), first = tracks.start[track];
            double square =
                    length == 2 ? Math.max(squaredErrors[first], squaredErrors[first + 1]) : squaredErrors[k * stride];
            // A point with a single observation is held, and absorbs nothing.
            sample[k] = length == 1 ? square : square * 2 * length / (2 * length - absorbed);
        }
        Arrays.sort(sample);
        double variance = sample.length == 0 ? 1 : sample[sample.length / 2] / CHI_SQUARED_2_MEDIAN;
        return new Noise(Math.min(MAX_VARIANCE, Math.max(MIN_VARIANCE, variance)));
    }

    /** The derivative of the cost by the squared error. */
    double weight(double squaredError) {
        return 1 / (variance + squaredError / HALF_WEIGHT);
    }

    public boolean fits(double squaredError) {
        return squaredError < OUTLIER * variance;
    }

    /** The summed cost of a range of squared errors. One logarithm serves a product of many terms. */
    public double cost(double[] squaredErrors, int from, int to) {
        double sum = 0, product = 1, scale = 1 / (HALF_WEIGHT * variance);
        for (int k = from; k < to; k++) {
            double term = 1 + scale * squaredErrors[k];
            product *= term < UNSEEN ? term : UNSEEN;
            if (product > 1e250) {
                sum += StrictMath.log(product);
                product = 1;
            }
        }
        return HALF_WEIGHT * (sum + StrictMath.log(product));
    }

    /** The log-likelihood that a scene's inliers gain over chance: each coordinate that the points do not absorb adds to it. */
    public double evidence(Scene inliers) {
        int redundancy = 2 * inliers.tracks().observationCount()
                - absorbed(inliers) * inliers.tracks().size();
        return redundancy * Math.max(0, StrictMath.log(UNEXPLAINED / Math.sqrt(variance)));
    }

    private static int absorbed(Scene scene) {
        return scene.oneSpot() ? 2 : 3;
    }
}
