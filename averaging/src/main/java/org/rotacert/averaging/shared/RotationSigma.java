package org.rotacert.averaging.shared;

/** Keeps a rotation's predicted error within what a rotation can be off by. */
public final class RotationSigma {
    /** The RMS angle of a uniformly random rotation, √(π²/3 + 2) rad or 131.8°: the error when nothing is known. */
    public static final double UNKNOWN_DEG = Math.toDegrees(Math.sqrt(Math.PI * Math.PI / 3 + 2));

    private RotationSigma() {}

    /**
     * (σ⁻⁴ + u⁻⁴)^(−1/4), for an RMS error σ that was propagated to first order, and u = {@link #UNKNOWN_DEG}. It keeps
     * the order of errors, changes those below 30° by less than a thousandth, and gives u for a σ that is infinite or not
     * a number. Apply it once, last.
     */
    public static double saturatedDeg(double firstOrderDeg) {
        double ratio = UNKNOWN_DEG / firstOrderDeg, squared = ratio * ratio;
        return Double.isNaN(ratio) ? UNKNOWN_DEG : UNKNOWN_DEG / Math.sqrt(Math.sqrt(1 + squared * squared));
    }
}
