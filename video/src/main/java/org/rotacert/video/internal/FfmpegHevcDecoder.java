package org.rotacert.video.internal;

import java.io.IOException;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.rotacert.features.shared.codec.HevcDecoder;
import org.rotacert.features.shared.codec.YuvPicture;

/** The photo reader's service. */
public final class FfmpegHevcDecoder implements HevcDecoder {
    @Override
    public Optional<String> loadFailure() {
        return Ffmpeg.loadFailure();
    }

    @Override
    public YuvPicture decode(byte[] configuration, byte[] data, long maxPixels) throws IOException {
        try (Decoder decoder = Decoder.ofHevc(configuration, maxPixels);
                Converter converter = new Converter()) {
            decoder.send(data);
            decoder.finish();
            AVFrame frame = decoder.receive()
                    .filter(decoded -> !Decoder.isDamaged(decoded))
                    .orElseThrow(() -> new IOException("its HEVC data do not decode"));
            return converter.convert(frame, frame.width());
        }
    }
}
