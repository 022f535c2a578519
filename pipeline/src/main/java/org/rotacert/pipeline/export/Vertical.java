package org.rotacert.pipeline.export;

import org.jspecify.annotations.Nullable;
import org.rotacert.reconstruction.Position;

/**
 * What a result knows of gravity.
 *
 * @param kind the summary's word for the world frame
 * @param down in the model's frame; null if the result is too old to say
 */
record Vertical(String kind, @Nullable Position down) {
    static final Vertical UNKNOWN = new Vertical("first", null);

    /** A survey's coordinates mean something to other programs, so no export turns them more than its format demands. */
    boolean hasZUp() {
        return kind.equals("earth") || kind.equals("local");
    }

    boolean isLevel() {
        return hasZUp() || kind.equals("upright");
    }
}
