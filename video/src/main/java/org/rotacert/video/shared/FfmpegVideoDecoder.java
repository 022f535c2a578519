package org.rotacert.video.shared;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.rotacert.features.shared.codec.VideoDecoder;
import org.rotacert.video.VideoFrame;
import org.rotacert.video.VideoReader;

/** {@link VideoReader} as a service. */
public final class FfmpegVideoDecoder implements VideoDecoder {
    @Override
    public void decode(Path file, FrameSink sink) throws IOException {
        try (VideoReader reader = VideoReader.open(file)) {
            for (Optional<VideoFrame> next = reader.next(); next.isPresent(); next = reader.next()) {
                VideoFrame frame = next.get();
                if (!sink.accept(frame.number(), frame.luminance(), frame::toImage)) {
                    return;
                }
            }
        }
    }
}
