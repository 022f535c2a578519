package org.rotacert.pipeline.shared.work;

import boofcv.struct.image.GrayU8;
import java.io.IOException;

/** A photo that is known by its keypoints alone. */
public record NoPixels() implements Pixels {
    static final String FINGERPRINT = "none";

    @Override
    public String fingerprint() {
        return FINGERPRINT;
    }

    @Override
    public GrayU8 decode() throws IOException {
        throw new IOException("it has no pixels");
    }

    @Override
    public long decodingBytes() {
        return 0;
    }
}
