package org.rotacert.pipeline.shared.work;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A readable photo, as tasks refer to it.
 *
 * @param closerWith the names of the photos with which it is matched at a closer look; none for most photos
 * @param viewpoint guides the search for further matches with those, once there is a scene
 */
public record ReadablePhoto(
        String name,
        int width,
        int height,
        String fingerprint,
        Outline outline,
        List<String> closerWith,
        @Nullable Viewpoint viewpoint)
        implements Serializable {
    public ReadablePhoto(String name, int width, int height, String fingerprint, Outline outline) {
        this(name, width, height, fingerprint, outline, List.of(), null);
    }

    public ReadablePhoto(String name, int width, int height, String fingerprint) {
        this(name, width, height, fingerprint, Outline.FRAME);
    }

    public boolean hasPixels() {
        return !fingerprint.equals(NoPixels.FINGERPRINT);
    }

    /** What a cache key says of this photo: its content, whatever its name. */
    public String content() {
        return fingerprint + ":" + width + "x" + height + (outline.allRound() ? ":360" : "");
    }

    public ReadablePhoto withCloser(List<String> partners) {
        return new ReadablePhoto(name, width, height, fingerprint, outline, partners, null);
    }

    public ReadablePhoto seenFrom(Viewpoint place) {
        return new ReadablePhoto(name, width, height, fingerprint, outline, closerWith, place);
    }
}
