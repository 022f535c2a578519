package org.rotacert.pipeline.internal.calibration;

import org.jspecify.annotations.Nullable;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.twoview.Intrinsics;

/**
 * What is known of a photo's camera before its pixels are looked at.
 *
 * @param start the best intrinsics so far
 * @param cameraKey equal for photos of one camera, lens and zoom setting; empty if unknown
 */
public record CameraHint(int width, int height, Intrinsics start, Knowledge knowledge, String cameraKey) {
    /** Over the longer side, a focal length between a phone's and a standard lens's. */
    private static final double GUESSED_FOCAL = 1.0;

    /** The factors by which a real focal length may differ from the start. */
    private static final double MAX_WIDER = 5, MAX_LONGER = 30;

    /** How much of {@link #start} can be relied on. */
    public enum Knowledge {
        ALL,
        FOCAL,
        FOCAL_FROM_EXIF,
        NOTHING
    }

    public static CameraHint unknown(int width, int height) {
        return centred(width, height, GUESSED_FOCAL * Math.max(1, Math.max(width, height)), Knowledge.NOTHING, "");
    }

    public static CameraHint of(PhotoHeader header) {
        int width = header.width(), height = header.height();
        return header.focalPrior()
                .map(prior -> centred(width, height, prior.focalPx(), Knowledge.FOCAL_FROM_EXIF, header.cameraKey()))
                .orElseGet(() -> new CameraHint(
                        width, height, unknown(width, height).start, Knowledge.NOTHING, header.cameraKey()));
    }

    /** What the header says, unless the intrinsics are known, or else the focal length. */
    public static CameraHint of(PhotoHeader header, @Nullable Intrinsics known, @Nullable Double focalPx) {
        CameraHint hint = of(header);
        return known != null ? hint.withIntrinsics(known) : focalPx != null ? hint.withFocal(focalPx) : hint;
    }

    public CameraHint withIntrinsics(Intrinsics known) {
        return new CameraHint(width, height, known, Knowledge.ALL, cameraKey);
    }

    public CameraHint withFocal(double focalPx) {
        return centred(width, height, focalPx, Knowledge.FOCAL, cameraKey);
    }

    /** Whether self-calibration may have found this focal length, and has not merely run away. */
    boolean allows(Intrinsics found) {
        double ratio = found.fx() / start.fx();
        return ratio > 1 / MAX_WIDER && ratio < MAX_LONGER;
    }

    private static CameraHint centred(int width, int height, double focalPx, Knowledge knowledge, String cameraKey) {
        return new CameraHint(width, height, Intrinsics.centred(focalPx, width, height), knowledge, cameraKey);
    }
}
