package org.rotacert.datasets.shared.render;

import org.jspecify.annotations.Nullable;

/** A ray with a unit direction, and the nearest surface found on it so far. One is reused for a whole image. */
final class TracedRay {
    double x, y, z, dx, dy, dz;

    /** How far the surface is; infinite for the sky. */
    double distance;

    /** What was hit; null for the ground and the sky. */
    @Nullable
    Block block;

    /** The axis of the block's own frame that is normal to the face that was hit. */
    int axis;

    void start(double x, double y, double z, double dx, double dy, double dz) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.dx = dx;
        this.dy = dy;
        this.dz = dz;
        distance = dy > 0 ? -y / dy : Double.POSITIVE_INFINITY;
        block = null;
    }
}
