package org.rotacert.pipeline.shared.work;

import java.io.Serializable;
import java.util.List;

/**
 * A readable photo, as tasks refer to it.
 *
 * @param closerWith the names of the photos with which it is matched at a closer look; none for most photos
 */
public record View(String name, int width, int height, String fingerprint, Outline outline, List<String> closerWith)
        implements Serializable {
    public View(String name, int width, int height, String fingerprint, Outline outline) {
        this(name, width, height, fingerprint, outline, List.of());
    }

    public View(String name, int width, int height, String fingerprint) {
        this(name, width, height, fingerprint, Outline.FRAME);
    }

    public boolean hasPixels() {
        return !fingerprint.equals(NoPixels.FINGERPRINT);
    }

    /** What a cache key says of this photo: its content, whatever its name. */
    public String content() {
        return fingerprint + ":" + width + "x" + height + (outline.allRound() ? ":360" : "");
    }

    public View withCloser(List<String> partners) {
        return new View(name, width, height, fingerprint, outline, partners);
    }
}
