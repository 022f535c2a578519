package org.rotacert.pipeline.internal.pinhole;

import org.jspecify.annotations.Nullable;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.twoview.shared.Lens;

/**
 * The directions that a photo shows.
 *
 * @param circle where the picture of a fisheye ends, if it leaves the frame's corners black
 * @param shutter null for a global one
 */
public record PhotoField(
        Lens lens,
        int width,
        int height,
        @Nullable ImageCircle circle,
        @Nullable ShutterTurn shutter) {
    /** The rim of an image circle is dim and soft over about this share of its radius. */
    private static final double RIM = 0.02;

    /** Whether the photo shows a ray of its camera's frame, and at which pixel. */
    public boolean shows(double x, double y, double z, double[] pixel) {
        if (!lens.project(x, y, z, pixel, null, null)) {
            return false;
        }
        // The row decides the time, and the time the row. The second depends on the first so weakly that two rounds
        // suffice.
        for (int round = 0; shutter != null && round < 2; round++) {
            double[] ray = shutter.seen(x, y, z, (pixel[1] + 0.5) / height - 0.5, (pixel[0] + 0.5) / width - 0.5);
            if (!lens.project(ray[0], ray[1], ray[2], pixel, null, null)) {
                return false;
            }
        }
        double middleX = (width - 1) / 2.0, slackPx = 1e-3;
        pixel[0] = middleX + lens.wrapped(pixel[0] - middleX);
        return Math.abs(pixel[0] - middleX) <= width / 2.0 + slackPx
                && Math.abs(pixel[1] - (height - 1) / 2.0) <= height / 2.0 + slackPx
                && (circle == null || circle.depthPx(pixel[0], pixel[1]) >= RIM * circle.radiusPx());
    }

    /** Of square pixels of the same area. */
    double focalPx() {
        return Math.sqrt(lens.intrinsics().fx() * lens.intrinsics().fy());
    }
}
