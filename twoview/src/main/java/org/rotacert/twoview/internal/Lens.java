package org.rotacert.twoview.internal;

import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** Projection through a lens and its inverse, each with its 2×2 Jacobian, written to a caller's array. */
public final class Lens {
    /** Layout of a result: the mapped point, then its derivatives by the input's two coordinates. */
    public static final int U = 0, V = 1, DU_DX = 2, DU_DY = 3, DV_DX = 4, DV_DY = 5, SIZE = 6;

    /** Rays further than this from the axis are too close to the image plane's horizon to be handled on it. */
    private static final double MAX_ANGLE = Math.toRadians(85);

    private static final int MAX_NEWTON_STEPS = 30;

    private Lens() {}

    /** Maps the ray (x, y, 1) to its pixel. */
    public static void project(Intrinsics camera, double x, double y, double[] out) {
        distort(camera.distortion(), x, y, out);
        out[U] = camera.fx() * out[U] + camera.skew() * out[V] + camera.cx();
        out[DU_DX] = camera.fx() * out[DU_DX] + camera.skew() * out[DV_DX];
        out[DU_DY] = camera.fx() * out[DU_DY] + camera.skew() * out[DV_DY];
        out[V] = camera.fy() * out[V] + camera.cy();
        out[DV_DX] *= camera.fy();
        out[DV_DY] *= camera.fy();
    }

    /**
     * Maps a pixel to the (x, y) of its ray, by Newton's method.
     *
     * @return false where no ray lands there, as beyond the radius at which a barrel polynomial folds back
     */
    public static boolean unproject(Intrinsics camera, double u, double v, double[] out) {
        double y = (v - camera.cy()) / camera.fy();
        double x = (u - camera.cx() - camera.skew() * y) / camera.fx();
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            project(camera, x, y, out);
            double a = out[DU_DX], b = out[DU_DY], c = out[DV_DX], d = out[DV_DY];
            double determinant = a * d - b * c;
            if (!(determinant > 0 && a > 0)) {
                // Beyond the fold. A pincushion's first guess can lie there although the answer does not.
                x /= 2;
                y /= 2;
                continue;
            }
            double du = u - out[U], dv = v - out[V];
            x += (d * du - b * dv) / determinant;
            y += (a * dv - c * du) / determinant;
            if (du * du + dv * dv < 1e-14) {
                out[U] = x;
                out[V] = y;
                out[DU_DX] = d / determinant;
                out[DU_DY] = -b / determinant;
                out[DV_DX] = -c / determinant;
                out[DV_DY] = a / determinant;
                double maxRadius = Math.tan(MAX_ANGLE);
                return x * x + y * y < maxRadius * maxRadius;
            }
        }
        return false;
    }

    private static void distort(Distortion distortion, double x, double y, double[] out) {
        double r2 = x * x + y * y;
        if (distortion instanceof Distortion.Brown b) {
            double factor = 1 + r2 * (b.k1() + r2 * (b.k2() + r2 * b.k3()));
            scaleRadially(x, y, factor, b.k1() + r2 * (2 * b.k2() + 3 * r2 * b.k3()), out);
            double cross = 2 * (b.p1() * x + b.p2() * y);
            out[U] += 2 * b.p1() * x * y + b.p2() * (r2 + 2 * x * x);
            out[V] += 2 * b.p2() * x * y + b.p1() * (r2 + 2 * y * y);
            out[DU_DX] += 2 * b.p1() * y + 6 * b.p2() * x;
            out[DU_DY] += cross;
            out[DV_DX] += cross;
            out[DV_DY] += 2 * b.p2() * x + 6 * b.p1() * y;
        } else if (distortion instanceof Distortion.Fisheye f) {
            if (r2 < 1e-12) {
                scaleRadially(x, y, 1, 0, out);
                return;
            }
            double r = Math.sqrt(r2), theta = Math.atan(r), t2 = theta * theta;
            double factor = theta * (1 + t2 * (f.k1() + t2 * (f.k2() + t2 * (f.k3() + t2 * f.k4())))) / r;
            double slope = 1 + t2 * (3 * f.k1() + t2 * (5 * f.k2() + t2 * (7 * f.k3() + 9 * t2 * f.k4())));
            scaleRadially(x, y, factor, (slope / (1 + r2) - factor) / (2 * r2), out);
        }
    }

    /** Multiplies (x, y) by a factor that has the given derivative by r². */
    private static void scaleRadially(double x, double y, double factor, double derivative, double[] out) {
        out[U] = factor * x;
        out[V] = factor * y;
        out[DU_DX] = factor + 2 * derivative * x * x;
        out[DU_DY] = 2 * derivative * x * y;
        out[DV_DX] = out[DU_DY];
        out[DV_DY] = factor + 2 * derivative * y * y;
    }
}
