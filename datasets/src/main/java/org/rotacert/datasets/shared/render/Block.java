package org.rotacert.datasets.shared.render;

/**
 * A box that stands on the ground at (x, z), turned about the vertical. Its own axes are a, y and b.
 *
 * @param twinFacades whether its two faces across b look the same
 */
record Block(
        double x,
        double z,
        double cosine,
        double sine,
        double halfA,
        double halfB,
        double height,
        Stone stone,
        long seed,
        boolean twinFacades) {
    static final int AXIS_A = 0, AXIS_Y = 1, AXIS_B = 2;

    /** A box whose sides run along the world's x and z. */
    static Block aligned(double x, double z, double halfX, double halfZ, double height, long seed) {
        return new Block(x, z, 1, 0, halfX, halfZ, height, World.stone(seed), seed, false);
    }

    Block withTwinFacades() {
        return new Block(x, z, cosine, sine, halfA, halfB, height, stone, seed, true);
    }

    /** The a of a horizontal world vector. */
    double alongA(double dx, double dz) {
        return cosine * dx + sine * dz;
    }

    /** The b of a horizontal world vector. */
    double alongB(double dx, double dz) {
        return cosine * dz - sine * dx;
    }

    /** Records a hit on the ray if it enters the box before its present end, by the method of slabs. */
    boolean intersect(TracedRay ray) {
        double perA = 1 / alongA(ray.dx, ray.dz), perB = 1 / alongB(ray.dx, ray.dz);
        double middleA = alongA(x - ray.x, z - ray.z) * perA, spanA = halfA * Math.abs(perA);
        double middleB = alongB(x - ray.x, z - ray.z) * perB, spanB = halfB * Math.abs(perB);
        int axis = middleA - spanA > middleB - spanB ? AXIS_A : AXIS_B;
        double enter = axis == AXIS_A ? middleA - spanA : middleB - spanB;
        double leave = middleA + spanA < middleB + spanB ? middleA + spanA : middleB + spanB;
        if (!(enter < leave)) {
            return false;
        }
        if (ray.y + enter * ray.dy < -height) {
            if (ray.dy <= 0) {
                return false;
            }
            axis = AXIS_Y;
            enter = (-height - ray.y) / ray.dy;
        }
        if (enter <= 0 || enter >= leave || enter >= ray.distance) {
            return false;
        }
        ray.distance = enter;
        ray.block = this;
        ray.axis = axis;
        return true;
    }
}
