package org.rotacert.features;

/** The direction of an image gradient, without the cost of {@link Math#atan2}, which would dominate SIFT. */
final class Gradient {
    private Gradient() {}

    /** The angle of (dx, dy) in turns, within [0, 1], correct to 0.1°. */
    static float turns(float dx, float dy) {
        // Within a quadrant the angle is ⅛ turn + atan(t), with t in [−1, 1]; an odd polynomial stands in for atan.
        float absX = Math.abs(dx), absY = Math.abs(dy);
        float t = (absY - absX) / (absY + absX + Float.MIN_NORMAL), t2 = t * t;
        float inQuadrant = 0.125f + t * (0.158434f + t2 * (-0.046060f + t2 * 0.012626f));
        // Mirrored by signs, since branches on them would be mispredicted half the time.
        float inHalf = 0.25f - Math.copySign(0.25f - inQuadrant, dx);
        return 0.5f - Math.copySign(0.5f - inHalf, dy);
    }
}
