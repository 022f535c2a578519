package org.rotacert.reconstruction.shared.scene;

import org.rotacert.twoview.shared.Lens;

/**
 * How far a lens is taken to lie from what was known of it. Each width gives the standard deviation of how far a parameter
 * moves the photo's corner, over the corner's distance from the middle.
 */
public enum PriorWidth {
    /** For the estimate. A parameter stays at its usual value, until the tracks pull it out into the prior's tail. */
    TIGHT(0.01, 0.002, 0.002, 0.0002, 0.0001),

    /** The same for a lens that a stabiliser moves. Its principal point stays in the middle. */
    CENTRED(0.01, 0.002, 0.00001, 0.0002, 0.0001),
    /** How much real cameras differ. The error bars count how far the result would move under this. */
    USUAL(0.05, 0.02, 0.015, 0.002, 0.001),

    /** The same for intrinsics that were given. */
    CALIBRATED(0.0125, 0.005, 0.004, 0.0005, 0.00025),

    /** Wide enough for a crop or a squeezed picture, so that the tracks lead. */
    LOOSE(0.1, 0.1, 0.15, 0.02, 0.001);
    private final double k1, k2, centre, aspect, tangential;

    PriorWidth(double k1, double k2, double centre, double aspect, double tangential) {
        this.k1 = k1;
        this.k2 = k2;
        this.centre = centre;
        this.aspect = aspect;
        this.tangential = tangential;
    }

    /** For any of a {@link Lens}'s parameters but the focal length, whose prior each camera brings along. */
    public double sigma(int parameter) {
        return switch (parameter) {
            case Lens.K1 -> k1;
            case Lens.K2 -> k2;
            case Lens.CENTRE_X, Lens.CENTRE_Y -> centre;
            case Lens.LOG_ASPECT -> aspect;
            default -> tangential;
        };
    }
}
