package org.rotacert.video.internal;

/** Gives a stream's frames times that rise strictly, although its timestamps may be missing, repeat or start again. */
final class FrameClock {
    /** Times that are closer than this differ by rounding alone, and would read alike in a trajectory. */
    private static final double MIN_STEP_S = 1e-5;

    private double stepS;
    private double lastS = Double.NaN;

    /** From the file's clock to this one. */
    private double offsetS = Double.NaN;

    /** @param nominalStepS the time between frames, until two of them have shown it */
    FrameClock(double nominalStepS) {
        stepS = nominalStepS;
    }

    /**
     * The next frame's time, in seconds after the first. Where the file's clock fails, the frames keep their last pace.
     *
     * @param stampS on the file's clock; NaN if the frame has no timestamp
     */
    double next(double stampS) {
        double timeS = stampS + offsetS;
        if (timeS > lastS + MIN_STEP_S) {
            stepS = timeS - lastS;
            lastS = timeS;
        } else {
            lastS = Double.isNaN(lastS) ? 0 : lastS + stepS;
            offsetS = Double.isNaN(stampS) ? offsetS : lastS - stampS;
        }
        return lastS;
    }
}
