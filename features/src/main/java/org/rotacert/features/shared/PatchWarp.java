package org.rotacert.features.shared;

import java.io.Serializable;

/** An affine map from a patch's own coordinates (u, v) to image pixels (x + xu u + xv v, y + yu u + yv v). */
public record PatchWarp(double x, double y, double xu, double xv, double yu, double yv) implements Serializable {
    public static final PatchWarp IDENTITY = new PatchWarp(0, 0, 1, 0, 0, 1);

    /** A turn and uniform scaling that puts the patch's origin at (x, y): a keypoint's own frame. */
    public static PatchWarp similarity(double x, double y, double scale, double angleRad) {
        double cos = scale * StrictMath.cos(angleRad), sin = scale * StrictMath.sin(angleRad);
        return new PatchWarp(x, y, cos, -sin, sin, cos);
    }

    /** The column of a point of the patch. */
    public double x(double u, double v) {
        return x + xu * u + xv * v;
    }

    /** Its row. */
    public double y(double u, double v) {
        return y + yu * u + yv * v;
    }

    /** The same axes with another origin. */
    public PatchWarp at(double otherX, double otherY) {
        return new PatchWarp(otherX, otherY, xu, xv, yu, yv);
    }

    /** This map applied after another. */
    public PatchWarp after(PatchWarp other) {
        return new PatchWarp(
                x + xu * other.x + xv * other.y,
                y + yu * other.x + yv * other.y,
                xu * other.xu + xv * other.yu,
                xu * other.xv + xv * other.yv,
                yu * other.xu + yv * other.yu,
                yu * other.xv + yv * other.yv);
    }

    /** This map applied after the inverse of another. */
    public PatchWarp afterInverseOf(PatchWarp other) {
        double determinant = other.determinant();
        double a = (xu * other.yv - xv * other.yu) / determinant, b = (xv * other.xu - xu * other.xv) / determinant;
        double c = (yu * other.yv - yv * other.yu) / determinant, d = (yv * other.xu - yu * other.xv) / determinant;
        return new PatchWarp(x - a * other.x - b * other.y, y - c * other.x - d * other.y, a, b, c, d);
    }

    public double determinant() {
        return xu * yv - xv * yu;
    }

    /** The pixels to a unit of the patch, as the geometric mean over directions. */
    public double scale() {
        return Math.sqrt(Math.abs(determinant()));
    }
}
