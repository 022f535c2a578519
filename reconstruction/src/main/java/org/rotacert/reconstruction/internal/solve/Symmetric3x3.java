package org.rotacert.reconstruction.internal.solve;

/** The Newton step of one point, on a symmetric 3×3 matrix that lies row by row in an array. */
public final class Symmetric3x3 {
    private Symmetric3x3() {}

    /** Inverts in place, by cofactors. A matrix that is not positive definite becomes zero, so its point stays. */
    public static void invert(double[] m, int at) {
        double xx = m[at], xy = m[at + 1], xz = m[at + 2], yy = m[at + 4], yz = m[at + 5], zz = m[at + 8];
        double a = yy * zz - yz * yz, b = xz * yz - xy * zz, c = xy * yz - xz * yy;
        double determinant = xx * a + xy * b + xz * c, scale = determinant > 1e-250 ? 1 / determinant : 0;
        m[at] = scale * a;
        m[at + 1] = scale * b;
        m[at + 2] = scale * c;
        m[at + 3] = m[at + 1];
        m[at + 4] = scale * (xx * zz - xz * xz);
        m[at + 5] = scale * (xy * xz - xx * yz);
        m[at + 6] = m[at + 2];
        m[at + 7] = m[at + 5];
        m[at + 8] = scale * (xx * yy - xy * xy);
    }

    /** Writes −inverse · gradient. */
    public static void descend(double[] inverse, int at, double[] gradient, double[] step, int stepAt) {
        for (int row = 0, in = at; row < 3; row++, in += 3) {
            step[stepAt + row] =
                    -(inverse[in] * gradient[0] + inverse[in + 1] * gradient[1] + inverse[in + 2] * gradient[2]);
        }
    }
}
