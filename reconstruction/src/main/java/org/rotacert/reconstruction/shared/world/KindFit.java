package org.rotacert.reconstruction.shared.world;

import java.util.List;

/**
 * How one kind of reading fits a frame.
 *
 * @param typicalSigma the median of the stated standard deviations
 * @param scatter the readings' own errors, over what they state
 * @param drift how far their common error wanders from the first to the last, over the typical σ
 * @param offset of the readings' datum, where that may be anything; else zeros
 * @param rmsMiss of the readings that are believed, less that offset
 * @param leverage how many of the frame's seven parameters rest on this kind
 */
public record KindFit(
        ReadingKind kind,
        List<Verdict> verdicts,
        double typicalSigma,
        double scatter,
        double drift,
        List<Double> offset,
        double rmsMiss,
        double leverage) {
    /**
     * A sensor's error wanders slowly, and is modelled as linear in each of up to so many stretches of a capture. So any number
     * of its readings know no more about a bend than so many independent ones.
     */
    public static final int STRETCHES = 8;

    /** A reading within so many of its stated standard deviations is not called wrong, however well the others fit. */
    private static final double STATED_SIGMAS = 3;

    /**
     * What has become of one reading.
     *
     * @param miss the length of its miss, less its datum's offset
     * @param credibility the probability that it is no blunder, which is its weight
     */
    public record Verdict(Reading reading, double miss, double credibility) {
        public boolean isWrong() {
            return credibility < 0.5 && miss > STATED_SIGMAS * reading.sigma();
        }
    }

    /** False if most readings are wrong, or if they err or drift far more than a working sensor does. */
    public boolean fits() {
        return kind.isGuess()
                || (2 * verdicts.stream().filter(Verdict::isWrong).count() <= verdicts.size()
                        && Math.max(rmsMiss, drift * typicalSigma)
                                <= Math.max(kind.errors.tolerated(), STATED_SIGMAS * typicalSigma));
    }

    /** The RMS length of all misses. */
    public double rmsOfAll() {
        return Math.sqrt(verdicts.stream()
                .mapToDouble(verdict -> verdict.miss * verdict.miss)
                .average()
                .orElse(0));
    }
}
