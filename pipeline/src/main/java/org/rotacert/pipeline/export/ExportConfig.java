package org.rotacert.pipeline.export;

/**
 * Which pictures an export draws.
 *
 * @param maxSidePx larger ones are reduced to this longer side
 * @param framesPerVideo how many frames of each video a training folder takes, or {@link #KEYFRAMES}
 * @param threads the most that are used; the files do not depend on it
 */
public record ExportConfig(int maxSidePx, int framesPerVideo, int threads) {
    /** The frames that the run chose and stored, so that the video is not needed. */
    public static final int KEYFRAMES = 0;

    public ExportConfig {
        if (maxSidePx < 1 || framesPerVideo < 0 || threads < 1) {
            throw new IllegalArgumentException("size and threads must be positive, and frames cannot be negative");
        }
    }

    /** The photos' own resolution, a video's keyframes, and a thread for each core. */
    public static ExportConfig defaults() {
        return new ExportConfig(
                Integer.MAX_VALUE, KEYFRAMES, Runtime.getRuntime().availableProcessors());
    }

    public ExportConfig withMaxSidePx(int pixels) {
        return new ExportConfig(pixels, framesPerVideo, threads);
    }

    public ExportConfig withFramesPerVideo(int frames) {
        return new ExportConfig(maxSidePx, frames, threads);
    }

    public ExportConfig withThreads(int count) {
        return new ExportConfig(maxSidePx, framesPerVideo, count);
    }
}
