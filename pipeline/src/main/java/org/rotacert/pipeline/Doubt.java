package org.rotacert.pipeline;

import java.io.Serializable;
import java.util.List;

/**
 * A reason to think that rotations are worse than their error bars say, however well they are certified.
 *
 * @param kind one of the constants here; later versions may add others
 * @param message a sentence, with no capital at its start, that names the likely cause and the remedy
 * @param cameras the names of the photos that it concerns, which leaves the others trusted; if there are none, it concerns all
 */
public record Doubt(String kind, String message, List<String> cameras) implements Serializable {
    /** A focal length stayed a guess although the camera turns. */
    public static final String FOCAL_LENGTH = "focal-length";

    /** The lens model, or the given intrinsics, do not fit the photos. */
    public static final String LENS_MODEL = "lens-model";

    /** Parts of the scene look alike, so photos of different places may have been joined. */
    public static final String REPEATED_STRUCTURE = "repeated-structure";

    /** Much of what the photos show moves in another way than the rest. */
    public static final String MOVING_OBJECT = "moving-object";

    /** The photos differ, yet their rotations are all but equal. */
    public static final String STILL_PIXELS = "still-pixels";

    /** Some photos hang on one pair with few matches, which nothing checks. */
    public static final String WEAK_LINK = "weak-link";

    /** The photos of a rig do not move as one rigid body, or not with the mounting that was given. */
    public static final String RIG = "rig";

    /** The certified rotations and the reconstruction disagree, or no one scene fits the matches. */
    public static final String DISAGREEMENT = "disagreement";

    public Doubt {
        cameras = List.copyOf(cameras);
    }

    /** A doubt about the whole result. */
    public Doubt(String kind, String message) {
        this(kind, message, List.of());
    }
}
