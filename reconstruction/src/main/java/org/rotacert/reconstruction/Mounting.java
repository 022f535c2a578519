package org.rotacert.reconstruction;

import java.io.Serializable;
import org.rotacert.averaging.Rotation;

/**
 * Where a sensor sits on its rig. A rig's frame is that of its first sensor.
 *
 * @param centre the sensor's, in the rig's frame
 */
public record Mounting(Rotation sensorFromRig, Position centre) implements Serializable {
    /** That of a rig's first sensor. */
    public static final Mounting REFERENCE = new Mounting(Rotation.IDENTITY, Position.ORIGIN);

    public Mounting {
        if (!Double.isFinite(centre.x() + centre.y() + centre.z())) {
            throw new IllegalArgumentException("a sensor's place on its rig must be finite");
        }
    }

    /** From the transform x ↦ R x + t that takes the rig's frame to the sensor's, as COLMAP gives it. */
    public static Mounting of(Rotation sensorFromRig, double tx, double ty, double tz) {
        return new Mounting(sensorFromRig, new Position(0 - tx, 0 - ty, 0 - tz).turnedBy(sensorFromRig.inverse()));
    }

    /** The t of that transform. */
    public Position translation() {
        return new Position(0 - centre.x(), 0 - centre.y(), 0 - centre.z()).turnedBy(sensorFromRig);
    }

    /** The same place in the frame of another sensor of the rig. */
    public Mounting relativeTo(Mounting other) {
        Position offset = new Position(
                centre.x() - other.centre.x(), centre.y() - other.centre.y(), centre.z() - other.centre.z());
        return new Mounting(sensorFromRig.times(other.sensorFromRig.inverse()), offset.turnedBy(other.sensorFromRig));
    }

    /** The rig's pose in the sensor's frame. */
    public Mounting inverse() {
        return REFERENCE.relativeTo(this);
    }

    /** The same in another unit of length. */
    public Mounting scaledBy(double factor) {
        return new Mounting(sensorFromRig, new Position(factor * centre.x(), factor * centre.y(), factor * centre.z()));
    }
}
