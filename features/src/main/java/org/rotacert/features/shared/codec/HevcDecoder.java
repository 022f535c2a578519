package org.rotacert.features.shared.codec;

import java.io.IOException;
import java.util.Optional;

/** Decodes the pictures inside a HEIC file. It is found as a {@link java.util.ServiceLoader service}. */
public interface HevcDecoder {
    /** Why it does not work on this machine, as a clause; nothing if it does. */
    Optional<String> loadFailure();

    /**
     * Decodes one picture. Any number of threads may call this at once.
     *
     * @param configuration the content of the picture's {@code hvcC} box
     * @param maxPixels a larger picture is refused before any memory is set aside for it
     */
    YuvPicture decode(byte[] configuration, byte[] data, long maxPixels) throws IOException;
}
