package org.rotacert.pipeline;

import java.io.Serializable;
import java.util.Locale;
import org.rotacert.twoview.Intrinsics;

/**
 * A photo's size and the intrinsics that were used for it.
 *
 * @param readoutSeconds for a video's frame, how long its rolling shutter takes from the first row to the last; 0 if the
 *     frames show no such delay, and for photos
 * @param readoutAngleRad the direction in which that shutter sweeps: 0 is from top to bottom, and π/2 from left to right
 */
public record PhotoCamera(
        int width, int height, Intrinsics intrinsics, Source source, double readoutSeconds, double readoutAngleRad)
        implements Serializable {
    /** A camera with a global shutter. */
    public PhotoCamera(int width, int height, Intrinsics intrinsics, Source source) {
        this(width, height, intrinsics, source, 0, 0);
    }

    /** Where the focal length came from. */
    public enum Source {
        /** The caller, or a COLMAP database that holds a calibration. */
        GIVEN,
        /** Self-calibration. */
        ESTIMATED,
        /** EXIF, since the photos do not determine it any better. */
        EXIF,
        /** A guess from the photo's size, since neither EXIF nor the photos tell. */
        GUESSED;

        /** The name in lower case. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
