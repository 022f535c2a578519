package org.rotacert.pipeline.internal.work;

import java.io.Serializable;

/** A readable photo, as tasks refer to it. */
public record View(String name, int width, int height, String fingerprint) implements Serializable {
    /** What a cache key says of this photo: its content, whatever its name. */
    public String content() {
        return fingerprint + ":" + width + "x" + height;
    }
}
