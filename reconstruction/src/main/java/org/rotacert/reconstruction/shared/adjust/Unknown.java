package org.rotacert.reconstruction.shared.adjust;

import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Mount;
import org.rotacert.reconstruction.shared.scene.Sensor;

/**
 * One number of a scene that an adjustment may change.
 *
 * @param index of its frame, its sensor or its mount
 */
public record Unknown(Kind kind, int index, int component) {
    /** What the number is part of. */
    public enum Kind {
        /** A frame's δ in R ← exp([δ]×) R. */
        ROTATION,
        /** A frame's centre. */
        CENTRE,
        /** A frame's {@link LensOffset}. */
        LENS_OFFSET,
        /** The parameters of a {@link Sensor}. */
        SENSOR,
        /** An unknown {@link Mount}'s e in E ← exp([e]×) E. */
        MOUNT_ROTATION,
        /** Such a mount's centre. */
        MOUNT_CENTRE,
        /** The scene's units per metre, at which the known mounts stand. */
        RIG_SCALE
    }
}
