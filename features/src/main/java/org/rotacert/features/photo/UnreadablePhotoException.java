package org.rotacert.features.photo;

import java.io.IOException;

/** A file cannot be used as a photo. The message is the reason, worded to follow the file's name. */
public final class UnreadablePhotoException extends IOException {
    private static final long serialVersionUID = 1L;

    public UnreadablePhotoException(String reason) {
        super(reason);
    }

    UnreadablePhotoException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
