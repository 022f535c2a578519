package org.rotacert.twoview.shared.bundle;

/**
 * A homogeneous point of unit norm in the first camera's frame. It passes smoothly through infinity, w = 0, so far points
 * need no special case.
 */
record HomogeneousPoint(double x, double y, double z, double w) {
    static HomogeneousPoint normalized(double x, double y, double z, double w) {
        double scale = 1 / Math.sqrt(x * x + y * y + z * z + w * w);
        return new HomogeneousPoint(scale * x, scale * y, scale * z, scale * w);
    }

    /**
     * Three orthonormal directions along the unit sphere, four numbers each. The first two turn the ray and the last
     * moves along it, which keeps apart the one direction that a short baseline leaves free.
     */
    void tangents(double[] basis) {
        double length = Math.sqrt(x * x + y * y + z * z), nx = x / length, ny = y / length, nz = z / length;
        // Two columns of the Householder reflection between the ray and the z axis, which no ray makes singular.
        double sign = Math.copySign(1, nz), scale = 1 / (sign + nz);
        set(basis, 0, 1 - sign * scale * nx * nx, -sign * scale * nx * ny, -sign * nx, 0);
        set(basis, 1, -sign * scale * nx * ny, 1 - sign * scale * ny * ny, -sign * ny, 0);
        set(basis, 2, -w * nx, -w * ny, -w * nz, length);
    }

    /** The point after a step along each of its tangents, read from {@code step} at {@code offset}. */
    HomogeneousPoint stepped(double[] step, int offset, double[] basis) {
        tangents(basis);
        double a = step[offset], b = step[offset + 1], c = step[offset + 2];
        return normalized(
                x + a * basis[0] + b * basis[4] + c * basis[8],
                y + a * basis[1] + b * basis[5] + c * basis[9],
                z + a * basis[2] + b * basis[6] + c * basis[10],
                w + c * basis[11]);
    }

    private static void set(double[] basis, int direction, double x, double y, double z, double w) {
        basis[4 * direction] = x;
        basis[4 * direction + 1] = y;
        basis[4 * direction + 2] = z;
        basis[4 * direction + 3] = w;
    }
}
