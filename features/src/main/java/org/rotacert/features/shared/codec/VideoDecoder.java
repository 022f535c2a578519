package org.rotacert.features.shared.codec;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Decodes a video for the modules below {@code video}. It is found as a {@link java.util.ServiceLoader service}. */
public interface VideoDecoder {
    /** Takes the frames in order, and may keep them. */
    interface FrameSink {
        /** Returns whether more frames are wanted. */
        boolean accept(int number, GrayU8 luminance, Supplier<BufferedImage> colours) throws IOException;
    }

    /** Decodes on the calling thread, until the video ends or the sink has enough. */
    void decode(Path file, FrameSink sink) throws IOException;
}
