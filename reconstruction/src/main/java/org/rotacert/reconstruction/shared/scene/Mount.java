package org.rotacert.reconstruction.shared.scene;

import org.rotacert.reconstruction.Mounting;

/**
 * One sensor's place on one of a scene's rigs.
 *
 * @param pose in metres if it is known, and else in the scene's unit
 */
public record Mount(int rig, String name, Mounting pose, boolean isKnown) {
    public Mount withPose(Mounting other) {
        return new Mount(rig, name, other, isKnown);
    }
}
