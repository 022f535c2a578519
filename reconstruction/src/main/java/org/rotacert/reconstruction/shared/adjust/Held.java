package org.rotacert.reconstruction.shared.adjust;

import java.util.function.IntPredicate;

/**
 * What an adjustment leaves as it is.
 *
 * @param frames by index, those whose poses and lens offsets are held
 */
public record Held(IntPredicate frames, boolean rotations, boolean sensors, boolean points) {
    public static final Held NOTHING = new Held(frame -> false, false, false, false);

    /** Only the centres and the points move. */
    public static final Held ROTATIONS_AND_SENSORS = new Held(frame -> false, true, true, false);

    /** A resection: only the frames from some index on move. */
    public static Held allButFramesFrom(int first) {
        return new Held(frame -> frame < first, false, true, true);
    }
}
