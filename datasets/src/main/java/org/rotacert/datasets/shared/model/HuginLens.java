package org.rotacert.datasets.shared.model;

import org.ejml.simple.SimpleMatrix;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * A lens as Panorama Tools describe it. An ideal projection puts a ray at the radius r, in units of half the shorter
 * side, and the lens moves it to r (a r³ + b r² + c r + 1 − a − b − c). There are no tangential terms, and pixels are
 * square.
 *
 * @param projection Hugin's number for the ideal projection
 * @param fieldDeg the ideal projection's field of view across the width
 * @param shiftX from the photo's middle to the principal point, in pixels
 */
record HuginLens(int projection, double fieldDeg, double a, double b, double c, double shiftX, double shiftY) {
    private static final int RECTILINEAR = 0, FULL_FRAME_FISHEYE = 3, EQUIRECTANGULAR = 4;
    private static final int SAMPLES = 64;

    /** The nearest such lens, by least squares over the radii in the photo. */
    static HuginLens fit(Intrinsics camera, ImageSize size) {
        Lens lens = Lens.of(camera);
        double shiftX = camera.cx() - (size.width() - 1) / 2.0, shiftY = camera.cy() - (size.height() - 1) / 2.0;
        if (lens.model() == Lens.Model.EQUIRECTANGULAR) {
            return new HuginLens(EQUIRECTANGULAR, Math.toDegrees(size.width() / camera.fx()), 0, 0, 0, shiftX, shiftY);
        }
        boolean fisheye = lens.model() == Lens.Model.FISHEYE;
        double unitPx = Math.min(size.width(), size.height()) / 2.0;
        double cornerPx = StrictMath.hypot(size.width(), size.height()) / 2;
        // The polynomial leaves r = 1 in place, which fixes the ideal focal length.
        double atUnit = idealRadius(lens, unitPx);
        double focalPx = Double.isNaN(atUnit) ? camera.fx() : unitPx / atUnit;
        SimpleMatrix terms = new SimpleMatrix(SAMPLES, 3), misses = new SimpleMatrix(SAMPLES, 1);
        for (int sample = 0; sample < SAMPLES; sample++) {
            double radiusPx = cornerPx * (sample + 1) / SAMPLES, r = focalPx * idealRadius(lens, radiusPx) / unitPx;
            if (!Double.isNaN(r)) {
                terms.setRow(sample, 0, r * r * r * r - r, r * r * r - r, r * r - r);
                misses.set(sample, radiusPx / unitPx - r);
            }
        }
        SimpleMatrix abc = terms.pseudoInverse().mult(misses);
        double halfWidth = size.width() / 2.0 / focalPx;
        return new HuginLens(
                fisheye ? FULL_FRAME_FISHEYE : RECTILINEAR,
                Math.toDegrees(2 * (fisheye ? halfWidth : StrictMath.atan(halfWidth))),
                abc.get(0),
                abc.get(1),
                abc.get(2),
                shiftX,
                shiftY);
    }

    /** The mean of tan θ, or of θ for a fisheye, over the rays at a distance from the principal point; NaN if none. */
    private static double idealRadius(Lens lens, double radiusPx) {
        double[] ray = new double[3];
        double sum = 0;
        for (int[] way : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
            Intrinsics camera = lens.intrinsics();
            if (!lens.unproject(camera.cx() + way[0] * radiusPx, camera.cy() + way[1] * radiusPx, ray, null)) {
                return Double.NaN;
            }
            double aside = StrictMath.hypot(ray[0], ray[1]);
            sum += lens.model() == Lens.Model.FISHEYE ? StrictMath.atan2(aside, ray[2]) : aside / ray[2];
        }
        return sum / 4;
    }
}
