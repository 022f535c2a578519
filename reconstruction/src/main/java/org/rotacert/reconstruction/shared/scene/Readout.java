package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;

/**
 * The time that a rolling shutter takes from the top of a frame to its bottom, and from its left to its right. A video that
 * was turned for display is read across, or backwards.
 */
public record Readout(double downSeconds, double acrossSeconds) implements Serializable {
    public static final Readout NONE = new Readout(0, 0);

    public double seconds() {
        return StrictMath.hypot(downSeconds, acrossSeconds);
    }

    /** The direction of the sweep, from down towards right. */
    public double angleRad() {
        return StrictMath.atan2(acrossSeconds, downSeconds);
    }
}
