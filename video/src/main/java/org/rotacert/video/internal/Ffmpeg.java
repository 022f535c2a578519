package org.rotacert.video.internal;

import java.util.Optional;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.Loader;

/** FFmpeg's native libraries, which are unpacked and loaded on first use. */
public final class Ffmpeg {
    private static final Optional<String> FAILURE = load();

    private Ffmpeg() {}

    /** Why the libraries do not load, as a clause. If there is a reason, nothing else in this package may be used. */
    public static Optional<String> loadFailure() {
        return FAILURE;
    }

    private static Optional<String> load() {
        try {
            Loader.load(avformat.class);
            Loader.load(swscale.class);
            avutil.av_log_set_level(avutil.AV_LOG_QUIET);
            return Optional.empty();
        } catch (LinkageError | RuntimeException unloadable) {
            return Optional.of("FFmpeg's native libraries do not load on this machine (" + Loader.Detector.getPlatform()
                    + ": " + reason(unloadable) + ")");
        }
    }

    /** JavaCPP's last attempt is the library path. The error that says what is wrong is the cause of that one's failure. */
    private static String reason(Throwable failure) {
        Throwable first = failure;
        while (first.getCause() != null) {
            first = first.getCause();
        }
        String message = String.valueOf(first.getMessage() == null ? first : first.getMessage());
        return message.contains("java.library.path") || message.startsWith("Could not find")
                ? "none for this platform are on the class path, or they could not be unpacked"
                : message.replaceAll("\\s+", " ");
    }
}
