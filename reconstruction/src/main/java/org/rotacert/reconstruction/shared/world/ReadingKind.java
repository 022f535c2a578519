package org.rotacert.reconstruction.shared.world;

/** Readings whose errors have one cause, and are therefore estimated together. Angles are in radians. */
public enum ReadingKind {
    /** East and north of a camera, in metres. */
    POSITION(2, Errors.drifting(0, 30)),
    /** A camera's height in the datum of its position. */
    HEIGHT(1, Errors.drifting(0, 15)),
    /** A camera's height above an unknown level. */
    RELATIVE_HEIGHT(1, Errors.drifting(Errors.ANY_OFFSET, 10)),
    /** An accelerometer's direction of gravity. */
    GRAVITY(2, Errors.drifting(Math.toRadians(0.5), Math.toRadians(15))),
    /** A gimbal's pitch and roll. */
    GIMBAL_TILT(2, Errors.drifting(Math.toRadians(1), Math.toRadians(15))),
    /** A gimbal's yaw, which comes from a compass. */
    GIMBAL_YAW(1, Errors.drifting(Math.toRadians(5), Math.toRadians(30))),
    /** A surveyed target, in the pixels of the photos that show it. */
    CONTROL(3, Errors.independent(0, 30)),
    /** The logarithm of the model's scale, which a rig's known baseline has made the metre. */
    BASELINE(1, Errors.independent(0, 0)),
    /** A camera's centre in an earlier result. */
    EARLIER_CENTRE(3, Errors.independent(0, 0)),
    /** A camera's rotation in an earlier result. Another principal point turns all cameras alike. */
    EARLIER_ROTATION(3, Errors.independent(Math.toRadians(0.02), Math.toRadians(5))),
    /** The guess that photos are not rolled. However steady the hand was, it is never believed to be much steadier. */
    LEVEL_HORIZON(1, new Errors(Math.toRadians(1), false, 0.6, Double.POSITIVE_INFINITY)),
    /** The guess that cameras look ahead rather than up or down, and move sideways rather than up or down. */
    USUAL_VIEW(2, Errors.GUESSED),
    /** The guess that a large plane is level or vertical. */
    PLANE(2, Errors.GUESSED);

    /**
     * How a kind of reading errs, beside the scatter that each reading states.
     *
     * @param biasSigma of what all readings have in common
     * @param drifts whether the error also wanders in the course of a capture
     * @param leastScatter the smallest share of the stated scatter that is believed; 1 if the scatter is not estimated
     * @param tolerated the RMS error beyond which the kind does not fit, unless it states as much itself
     */
    record Errors(double biasSigma, boolean drifts, double leastScatter, double tolerated) {
        /** Two datums of height differ by up to this many metres. */
        static final double ANY_OFFSET = 100;

        static final Errors GUESSED = new Errors(0, false, 1, Double.POSITIVE_INFINITY);
        private static final double LEAST_SCATTER = 0.01;

        static Errors drifting(double biasSigma, double tolerated) {
            return new Errors(biasSigma, true, LEAST_SCATTER, tolerated);
        }

        static Errors independent(double biasSigma, double tolerated) {
            return new Errors(biasSigma, false, LEAST_SCATTER, tolerated);
        }
    }

    final int dimensions;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
    final Errors errors;

    ReadingKind(int dimensions, Errors errors) {
        this.dimensions = dimensions;
        this.errors = errors;
    }

    /** Whether nothing was measured, and the reading is only what holds in most captures. */
    public boolean isGuess() {
        return errors.tolerated == Double.POSITIVE_INFINITY;
    }
}
