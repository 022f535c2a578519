package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Position;

/** The pose and the lens setting of a camera when it took one picture. */
public record Frame(Capture capture, Rotation cameraFromWorld, Position centre, LensOffset lens, Velocity velocity)
        implements Serializable {
    /** A frame at the origin, with its sensor's lens. */
    public static Frame of(Capture capture, Rotation cameraFromWorld) {
        return new Frame(capture, cameraFromWorld, Position.ORIGIN, LensOffset.NONE, Velocity.AT_REST);
    }

    public int sensor() {
        return capture.sensor();
    }

    public Frame withCapture(Capture other) {
        return new Frame(other, cameraFromWorld, centre, lens, velocity);
    }

    public Frame withPose(Rotation rotation, Position position) {
        return new Frame(capture, rotation, position, lens, velocity);
    }

    public Frame withLens(LensOffset other) {
        return new Frame(capture, cameraFromWorld, centre, other, velocity);
    }

    public Frame withVelocity(Velocity other) {
        return new Frame(capture, cameraFromWorld, centre, lens, other);
    }
}
