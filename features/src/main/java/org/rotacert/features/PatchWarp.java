package org.rotacert.features;

/** An affine map from a patch's own coordinates (u, v) to image pixels (x + xu u + xv v, y + yu u + yv v). */
record PatchWarp(double x, double y, double xu, double xv, double yu, double yv) {
    /** A turn and uniform scaling that puts the patch's origin at (x, y). */
    static PatchWarp similarity(double x, double y, double scale, double angleRad) {
        double cos = scale * StrictMath.cos(angleRad), sin = scale * StrictMath.sin(angleRad);
        return new PatchWarp(x, y, cos, -sin, sin, cos);
    }

    /** This map applied after the inverse of another. */
    PatchWarp afterInverseOf(PatchWarp other) {
        double determinant = other.determinant();
        double a = (xu * other.yv - xv * other.yu) / determinant, b = (xv * other.xu - xu * other.xv) / determinant;
        double c = (yu * other.yv - yv * other.yu) / determinant, d = (yv * other.xu - yu * other.xv) / determinant;
        return new PatchWarp(x - a * other.x - b * other.y, y - c * other.x - d * other.y, a, b, c, d);
    }

    double determinant() {
        return xu * yv - xv * yu;
    }

    /** The origin's image, with the image of a covariance that is given in the patch's coordinates. */
    AlignedMatch.Point origin(double uu, double uv, double vv) {
        return new AlignedMatch.Point(
                x,
                y,
                xu * xu * uu + 2 * xu * xv * uv + xv * xv * vv,
                xu * yu * uu + (xu * yv + xv * yu) * uv + xv * yv * vv,
                yu * yu * uu + 2 * yu * yv * uv + yv * yv * vv);
    }
}
