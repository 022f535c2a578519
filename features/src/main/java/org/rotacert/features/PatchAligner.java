package org.rotacert.features;

import boofcv.struct.image.GrayU8;
import java.util.Optional;

/**
 * Refines matches by aligning the pixels around them: affine Lucas-Kanade with gain and bias, started from the
 * keypoints' scales and angles. A detector finds a blob's centre in each image separately, and that centre moves with
 * the viewpoint; alignment finds where one fixed spot went.
 *
 * <p>An aligner reads its two images without copying them, and serves one thread.
 */
public final class PatchAligner {

    /**
     * A larger patch averages more noise but is less often flat, and the more so the smaller the photo. It is 15 pixels
     * wide in a photo of 640, and 31 in one of 3000.
     */
    private static final double RADIUS_PER_ROOT_SIDE = 0.27;

    private static final int MIN_RADIUS = 7, MAX_RADIUS = 15;
    private static final int MAX_STEPS = 12;
    private static final double CONVERGED_PX = 0.03;
    private static final double MAX_UNEXPLAINED = 0.3;
    private static final double MAX_AREA_CHANGE = 2.5;

    /** A keypoint of up to this scale is aligned on adjacent pixels; a larger one on a sparser, wider grid. */
    private static final double SCALE_PER_STEP_PX = 6;

    /** Neighbouring residuals are correlated, so a patch holds this many times fewer measurements than pixels. */
    private static final double CORRELATION_AREA = 6;

    /** What interpolation and the surface's departure from a plane leave, however clean the fit. */
    private static final double FLOOR_PX = 0.05;

    private final GrayU8 firstImage;
    private final GrayU8 secondImage;
    private final PatchTemplate template;
    private final float[] patch;

    public PatchAligner(GrayU8 firstImage, GrayU8 secondImage) {
        this.firstImage = firstImage;
        this.secondImage = secondImage;
        int side = Math.min(
                Math.max(firstImage.width, firstImage.height), Math.max(secondImage.width, secondImage.height));
        template = new PatchTemplate(Math.max(
                MIN_RADIUS, Math.min(MAX_RADIUS, (int) Math.round(RADIUS_PER_ROOT_SIDE * Math.sqrt(side)))));
        patch = new float[template.side * template.side];
    }

    /** The refined match, or nothing if the patches leave the images, lack texture or do not look alike. */
    public Optional<AlignedMatch> align(Keypoint first, Keypoint second) {
        // The coarser view is the template: it has no detail that the other lacks.
        return first.scalePx() <= second.scalePx()
                ? align(firstImage, first, secondImage, second)
                : align(secondImage, second, firstImage, first).map(AlignedMatch::reversed);
    }

    private Optional<AlignedMatch> align(GrayU8 fixedImage, Keypoint fixed, GrayU8 movingImage, Keypoint moving) {
        int x = (int) Math.round(fixed.x()), y = (int) Math.round(fixed.y());
        int step = (int) Math.min(fixedImage.width, Math.ceil(fixed.scalePx() / SCALE_PER_STEP_PX));
        if (!template.cut(fixedImage, x, y, step)) {
            return Optional.empty();
        }
        PatchWarp start = frame(moving, 0, 0, 1).afterInverseOf(frame(fixed, x, y, step));
        PatchWarp warp = start;
        for (int iteration = 0; iteration < MAX_STEPS && sample(movingImage, warp); iteration++) {
            PatchTemplate.Fit fit = template.fit(patch);
            warp = warp.afterInverseOf(fit.warp());
            if (!(fit.gain() > 0) || strayed(warp, start, moving.scalePx())) {
                break;
            }
            if (hasConverged(fit.warp())) {
                return fit.unexplained() <= MAX_UNEXPLAINED
                        ? Optional.of(match(PatchWarp.similarity(x, y, step, 0), warp, fit.noiseVariance()))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** From a keypoint's own frame to a grid of the given origin and spacing in its image. */
    private static PatchWarp frame(Keypoint keypoint, int x, int y, int step) {
        return PatchWarp.similarity(
                (keypoint.x() - x) / step, (keypoint.y() - y) / step, keypoint.scalePx() / step, keypoint.angleRad());
    }

    private static boolean strayed(PatchWarp warp, PatchWarp start, double scalePx) {
        double dx = warp.x() - start.x(), dy = warp.y() - start.y(), maxShift = 1 + scalePx;
        double area = warp.determinant() / start.determinant();
        return !(dx * dx + dy * dy <= maxShift * maxShift && area <= MAX_AREA_CHANGE && area >= 1 / MAX_AREA_CHANGE);
    }

    private static boolean hasConverged(PatchWarp change) {
        double shape =
                Math.abs(change.xu() - 1) + Math.abs(change.xv()) + Math.abs(change.yu()) + Math.abs(change.yv() - 1);
        return Math.abs(change.x()) + Math.abs(change.y()) + shape < 2 * CONVERGED_PX;
    }

    private AlignedMatch match(PatchWarp fixed, PatchWarp moving, double noiseVariance) {
        double half = 0.5 * CORRELATION_AREA * noiseVariance, floor = FLOOR_PX * FLOOR_PX;
        double uu = half * template.shiftCovariance(0, 0) + floor;
        double uv = half * template.shiftCovariance(0, 1);
        double vv = half * template.shiftCovariance(1, 1) + floor;
        return new AlignedMatch(fixed.origin(uu, uv, vv), moving.origin(uu, uv, vv));
    }

    /** Fills the patch by bilinear interpolation; false if it would leave the image. */
    private boolean sample(GrayU8 image, PatchWarp warp) {
        double reachX = template.radius * (Math.abs(warp.xu()) + Math.abs(warp.xv()));
        double reachY = template.radius * (Math.abs(warp.yu()) + Math.abs(warp.yv()));
        if (!(warp.x() - reachX >= 1 && warp.x() + reachX < image.width - 2)
                || !(warp.y() - reachY >= 1 && warp.y() + reachY < image.height - 2)) {
            return false;
        }
        for (int v = -template.radius; v <= template.radius; v++) {
            sampleRow(image, warp, v);
        }
        return true;
    }

    /** In fixed point with 32 fractional bits, which spares each sample four conversions. */
    private void sampleRow(GrayU8 image, PatchWarp warp, int v) {
        long x = (long) (0x1p32 * (warp.x() + warp.xv() * v - warp.xu() * template.radius)),
                dx = (long) (0x1p32 * warp.xu());
        long y = (long) (0x1p32 * (warp.y() + warp.yv() * v - warp.yu() * template.radius)),
                dy = (long) (0x1p32 * warp.yu());
        byte[] pixels = image.data;
        int stride = image.stride;
        for (int i = (v + template.radius) * template.side, end = i + template.side; i < end; i++, x += dx, y += dy) {
            int at = image.startIndex + (int) (y >> 32) * stride + (int) (x >> 32);
            int right = (int) x >>> 22, down = (int) y >>> 22;
            int top = (pixels[at] & 0xFF) * (1024 - right) + (pixels[at + 1] & 0xFF) * right;
            int bottom = (pixels[at + stride] & 0xFF) * (1024 - right) + (pixels[at + stride + 1] & 0xFF) * right;
            patch[i] = (top * (1024 - down) + bottom * down) * 0x1p-20f - PatchTemplate.MID_GREY;
        }
    }
}
