package org.rotacert.pipeline.shared.work;

import java.io.Serializable;

/** A readable photo, as tasks refer to it. */
public record View(String name, int width, int height, String fingerprint, Outline outline) implements Serializable {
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
}
