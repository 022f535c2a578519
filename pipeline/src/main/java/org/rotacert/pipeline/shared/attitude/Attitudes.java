package org.rotacert.pipeline.shared.attitude;

import org.rotacert.averaging.Rotation;

/** Rotations from EXIF orientations and from angles. A camera's axes are x right, y down and z ahead. */
public final class Attitudes {
    /** From east, north and up to the axes of a level camera that faces north. */
    public static final Rotation Y_DOWN_FROM_Z_UP = Rotation.exp(Math.PI / 2, 0, 0);

    /** By EXIF orientation less 1, the quarter turns that bring the photo's foot to the bottom. */
    private static final int[] QUARTER_TURNS = {0, 0, 2, 2, 1, 1, 3, 3};

    private Attitudes() {}

    /** From the axes of the stored pixels to those of the photo as it is shown, leaving any mirroring aside. */
    public static Rotation shownFromStored(int exifOrientation) {
        return Rotation.exp(0, 0, QUARTER_TURNS[exifOrientation - 1] * Math.PI / 2);
    }

    /** From east, north and up to a camera that was turned by yaw, then pitch, then roll, as in aviation. */
    public static Rotation cameraFromLevel(double yawDeg, double pitchDeg, double rollDeg) {
        return Rotation.exp(0, 0, -Math.toRadians(rollDeg))
                .times(Rotation.exp(Math.toRadians(90 - pitchDeg), 0, 0))
                .times(Rotation.exp(0, 0, Math.toRadians(yawDeg)));
    }

    /** The rotation into the axes in which a photo is shown. */
    public static Rotation shown(Rotation cameraFromWorld, int exifOrientation) {
        return shownFromStored(exifOrientation).times(cameraFromWorld);
    }
}
