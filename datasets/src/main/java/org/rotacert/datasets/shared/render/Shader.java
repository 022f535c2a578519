package org.rotacert.datasets.shared.render;

/** Gives the colour seen along a ray: matt stone in sun or shadow, which looks the same from every side. */
final class Shader {
    /** The unit vector towards the sun. */
    private static final double SUN_X = -6.0 / 9, SUN_Y = -6.0 / 9, SUN_Z = -3.0 / 9;

    private static final int HORIZON = 0xE3E9EC, ZENITH = 0x6FA0D8;

    /** How far back along the ray a shadow ray starts, to be clear of the surface. */
    private static final double CLEARANCE = 1e-6;

    private final World world;
    private final Terrazzo terrazzo;
    private final double blurPx;
    private final TracedRay toSun = new TracedRay();

    Shader(World world, Look look) {
        terrazzo = new Terrazzo(look.contrast());
        blurPx = look.blurPx();
        this.world = world;
    }

    /**
     * Traces a ray and shades what it hits.
     *
     * @param pixelRad the angle that a pixel covers
     * @return a number that differs between faces, and between sun and shadow
     */
    int shade(TracedRay ray, double pixelRad, Colour out) {
        world.trace(ray);
        if (ray.distance == Double.POSITIVE_INFINITY) {
            out.set(HORIZON);
            out.cover(ZENITH, Math.min(1, -2.5 * ray.dy));
            return 0;
        }
        double reach = ray.distance - CLEARANCE, width = blurPx * pixelRad * ray.distance;
        toSun.start(ray.x + reach * ray.dx, ray.y + reach * ray.dy, ray.z + reach * ray.dz, SUN_X, SUN_Y, SUN_Z);
        Block block = ray.block;
        if (block == null) {
            terrazzo.paint(World.FLOOR, world.seed(), toSun.x, toSun.z, footprint(width, ray.dy), out);
            return light(-SUN_Y, out) ? 2 : 1;
        }
        double a = block.alongA(toSun.x - block.x(), toSun.z - block.z());
        double b = block.alongB(toSun.x - block.x(), toSun.z - block.z());
        double u = a, v = b, facing = ray.dy, sunward = -SUN_Y;
        if (ray.axis != Block.AXIS_Y) {
            boolean onA = ray.axis == Block.AXIS_A;
            u = onA ? b : a;
            v = toSun.y;
            facing = onA ? block.alongA(ray.dx, ray.dz) : block.alongB(ray.dx, ray.dz);
            sunward = -Math.signum(facing) * (onA ? block.alongA(SUN_X, SUN_Z) : block.alongB(SUN_X, SUN_Z));
        }
        boolean twin = block.twinFacades() && ray.axis == Block.AXIS_B;
        if (twin) {
            // Half a turn takes one face to the other, and the sun must not tell them apart.
            u *= Math.signum(facing);
            sunward = 0;
        }
        long face = Hash.of(block.seed(), ray.axis, facing > 0 && !twin ? 1 : 0);
        terrazzo.paint(
                block.stone(),
                face,
                u + 10 * Hash.part(face, 0),
                v + 10 * Hash.part(face, 1),
                footprint(width, facing),
                out);
        return (int) face + (light(sunward, out) ? 1 : 0);
    }

    /** A slanted pixel is stretched one way only; the mean of its two sides stands in for both. */
    private static double footprint(double width, double cosine) {
        return width * 0.5 * (1 + 1 / Math.abs(cosine));
    }

    /** Applies cool light from the sky and, where no block is in the way, warm light from the sun. */
    private boolean light(double sunward, Colour colour) {
        if (sunward > 0) {
            world.trace(toSun);
        }
        double sun = sunward > 0 && toSun.block == null ? sunward : 0;
        colour.scale(0.58 + 0.68 * sun, 0.62 + 0.59 * sun, 0.70 + 0.43 * sun);
        return sun > 0;
    }
}
