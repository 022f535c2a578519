package org.rotacert.twoview.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

/**
 * A match with the lenses undone, and its errors under each model. All errors are in standard deviations.
 *
 * @param index the match's position among those given
 */
public record RayPair(int index, Ray first, Ray second) {
    /** The ray (x, y, 1) with the covariance of (x, y). */
    public record Ray(double x, double y, double xx, double xy, double yy) {
        static @Nullable Ray through(ImagePoint pixel, Intrinsics camera, double[] lens) {
            if (!Lens.unproject(camera, pixel.x(), pixel.y(), lens)) {
                return null;
            }
            Ray raw = new Ray(pixel.x(), pixel.y(), pixel.varianceX(), pixel.covarianceXy(), pixel.varianceY());
            double a = lens[Lens.DU_DX], b = lens[Lens.DU_DY], c = lens[Lens.DV_DX], d = lens[Lens.DV_DY];
            return new Ray(
                    lens[Lens.U], lens[Lens.V], raw.form(a, b, a, b), raw.form(a, b, c, d), raw.form(c, d, c, d));
        }

        /** (a, b) Σ (c, d)ᵀ. */
        double form(double a, double b, double c, double d) {
            return a * (xx * c + xy * d) + b * (xy * c + yy * d);
        }

        /** One row of a 3×3 matrix times this ray. */
        double byRow(double[] m, int row) {
            return m[3 * row] * x + m[3 * row + 1] * y + m[3 * row + 2];
        }

        double byColumn(double[] m, int column) {
            return m[column] * x + m[column + 3] * y + m[column + 6];
        }
    }

    /** The matches whose pixels both lenses can undo. */
    public static List<RayPair> of(Correspondences matches, Intrinsics firstCamera, Intrinsics secondCamera) {
        List<RayPair> rays = new ArrayList<>(matches.size());
        double[] lens = new double[Lens.SIZE];
        for (int i = 0; i < matches.size(); i++) {
            Ray first = Ray.through(matches.first(i), firstCamera, lens);
            Ray second = Ray.through(matches.second(i), secondCamera, lens);
            if (first != null && second != null) {
                rays.add(new RayPair(i, first, second));
            }
        }
        return rays;
    }

    /** The signed Sampson error x₂ᵀ E x₁ / σ: to first order, the least reprojection error of any 3D point. */
    public double sampsonError(double[] e) {
        double a = first.byRow(e, 0), b = first.byRow(e, 1), c = second.byColumn(e, 0), d = second.byColumn(e, 1);
        double variance = second.form(a, b, a, b) + first.form(c, d, c, d) + Double.MIN_NORMAL;
        return (second.x * a + second.y * b + first.byRow(e, 2)) / Math.sqrt(variance);
    }

    /** Writes the derivative of {@link #sampsonError} by each entry of E. */
    public void sampsonGradient(double[] e, double[] gradient) {
        double a = first.byRow(e, 0), b = first.byRow(e, 1), c = second.byColumn(e, 0), d = second.byColumn(e, 1);
        double variance = second.form(a, b, a, b) + first.form(c, d, c, d) + Double.MIN_NORMAL;
        double shrink = (second.x * a + second.y * b + first.byRow(e, 2)) / variance, scale = 1 / Math.sqrt(variance);
        // The gradient is (x₂ − Δ₂) x₁ᵀ − x₂ Δ₁ᵀ over σ, where Δ is the correction that puts a point on its line.
        double shift1x = shrink * first.form(1, 0, c, d), shift1y = shrink * first.form(0, 1, c, d);
        for (int row = 0; row < 3; row++) {
            double x2 = row == 0 ? second.x : row == 1 ? second.y : 1;
            double corrected = x2 - shrink * second.form(row == 0 ? 1 : 0, row == 1 ? 1 : 0, a, b);
            gradient[3 * row] = scale * (corrected * first.x - x2 * shift1x);
            gradient[3 * row + 1] = scale * (corrected * first.y - x2 * shift1y);
            gradient[3 * row + 2] = scale * corrected;
        }
    }

    /** The squared distance from x₂ to H x₁, allowing for both points' errors; infinite behind the camera. */
    public double squaredTransferError(double[] h) {
        double z = first.byRow(h, 2);
        if (!(z > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double x = first.byRow(h, 0) / z, y = first.byRow(h, 1) / z, dx = second.x - x, dy = second.y - y;
        double a = (h[0] - x * h[6]) / z,
                b = (h[1] - x * h[7]) / z,
                c = (h[3] - y * h[6]) / z,
                d = (h[4] - y * h[7]) / z;
        double xx = second.xx + first.form(a, b, a, b);
        double xy = second.xy + first.form(a, b, c, d);
        double yy = second.yy + first.form(c, d, c, d);
        return (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
    }

    /** The variance, in rad² near the axis, of the difference between the two rays along one direction. */
    public double angularVariance() {
        return (first.xx + first.yy + second.xx + second.yy) / 2;
    }
}
