package org.rotacert.reconstruction.shared.world;

/**
 * The distribution of a reading's error, in units of its stated standard deviation: mostly Gaussian, and now and then a
 * blunder from a wide Cauchy distribution.
 *
 * @param scatter the Gaussian's standard deviation
 */
record ErrorMixture(double scatter) {
    private static final double BLUNDER_SHARE = 0.1, BLUNDER_SCATTER = 10;

    /** The logarithms of the densities' peaks at unit scale, by dimension. */
    private static final double LOG_GAUSSIAN = -0.5 * StrictMath.log(2 * Math.PI);

    private static final double[] LOG_CAUCHY = {
        0, -StrictMath.log(Math.PI), -StrictMath.log(2 * Math.PI), -2 * StrictMath.log(Math.PI)
    };

    double logDensity(double squaredError, int dimensions) {
        double right = logRight(squaredError, dimensions), wrong = logWrong(squaredError, dimensions);
        return Math.max(right, wrong) + StrictMath.log1p(StrictMath.exp(-Math.abs(right - wrong)));
    }

    /** The probability that a reading with this error is no blunder. */
    double credibility(double squaredError, int dimensions) {
        return 1 / (1 + StrictMath.exp(logWrong(squaredError, dimensions) - logRight(squaredError, dimensions)));
    }

    /**
     * The most probable standard deviation σ, given a sum of squares with so many degrees of freedom. Its prior is
     * log-normal: a stated accuracy is right to within a factor of about e.
     */
    static double mostProbableSigma(double sumOfSquares, double freedom, double expected) {
        double low = -10, high = 30;
        while (high - low > 1e-6) {
            double log = (low + high) / 2, sigma = expected * StrictMath.exp(log);
            if (sumOfSquares / (sigma * sigma) > Math.max(0, freedom) + log) {
                low = log;
            } else {
                high = log;
            }
        }
        return expected * StrictMath.exp(low);
    }

    /** The logarithm of that prior, less its peak. */
    static double logPriorOfSigma(double sigma, double expected) {
        double log = StrictMath.log(sigma / expected);
        return -0.5 * log * log;
    }

    private double logRight(double squaredError, int dimensions) {
        return StrictMath.log(1 - BLUNDER_SHARE)
                + dimensions * (LOG_GAUSSIAN - StrictMath.log(scatter))
                - squaredError / (2 * scatter * scatter);
    }

    private double logWrong(double squaredError, int dimensions) {
        double width = BLUNDER_SCATTER * Math.max(1, scatter);
        return StrictMath.log(BLUNDER_SHARE)
                + LOG_CAUCHY[dimensions]
                - dimensions * StrictMath.log(width)
                - (dimensions + 1) / 2.0 * StrictMath.log1p(squaredError / (width * width));
    }
}
