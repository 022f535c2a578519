package org.rotacert.datasets;

import java.util.OptionalDouble;

/**
 * A measured place. On the earth, x is the longitude and y the latitude, in degrees on WGS 84, and z is the height in
 * metres. In a local frame they are its own coordinates.
 */
public record Place(double x, double y, OptionalDouble z) {
    public Place {
        if (!Double.isFinite(x + y + z.orElse(0))) {
            throw new IllegalArgumentException("a place's coordinates must be finite");
        }
    }

    /** A place whose height is known. */
    public static Place of(double x, double y, double z) {
        return new Place(x, y, OptionalDouble.of(z));
    }
}
