package org.rotacert.features.photo;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a camera's other sensors recorded with a photo. Any of it may be wrong.
 *
 * @param orientation which way up the photo is shown, as an EXIF value from 1 to 8
 * @param relativeHeightM the height above some fixed level, such as a drone's place of take-off
 * @param ignoredGravity why a recorded direction of gravity is of no use, as a clause
 */
public record Readings(
        int orientation,
        Optional<Gps> gps,
        Optional<Gravity> gravity,
        Optional<Gimbal> gimbal,
        OptionalDouble relativeHeightM,
        Optional<String> ignoredGravity) {
    /** For an upright photo without metadata. */
    public static final Readings NONE = new Readings(
            1, Optional.empty(), Optional.empty(), Optional.empty(), OptionalDouble.empty(), Optional.empty());

    /**
     * A place on WGS 84.
     *
     * @param horizontalSigmaM the stated accuracy
     */
    public record Gps(
            double latitudeDeg,
            double longitudeDeg,
            OptionalDouble heightM,
            OptionalDouble horizontalSigmaM,
            OptionalDouble verticalSigmaM) {
        public Gps {
            if (!(Math.abs(latitudeDeg) <= 90 && Math.abs(longitudeDeg) <= 360 && Double.isFinite(heightM.orElse(0)))) {
                throw new IllegalArgumentException(
                        "no place has the latitude " + latitudeDeg + " and the longitude " + longitudeDeg);
            }
            requirePositive(horizontalSigmaM.orElse(1));
            requirePositive(verticalSigmaM.orElse(1));
        }

        /** A fix with no stated accuracy. */
        public static Gps of(double latitudeDeg, double longitudeDeg, double heightM) {
            return new Gps(
                    latitudeDeg,
                    longitudeDeg,
                    OptionalDouble.of(heightM),
                    OptionalDouble.empty(),
                    OptionalDouble.empty());
        }
    }

    /** Which way is down, at any length, with x right, y down and z ahead in the stored pixel grid. */
    public record Gravity(double x, double y, double z, double sigmaDeg) {
        public Gravity {
            double squaredLength = x * x + y * y + z * z;
            if (!(squaredLength >= Double.MIN_NORMAL && Double.isFinite(squaredLength))) {
                throw new IllegalArgumentException("gravity must be finite and not zero");
            }
            requirePositive(sigmaDeg);
        }
    }

    /**
     * The attitude of the photo as it is shown. The turns apply in this order.
     *
     * @param yawDeg clockwise from north, seen from above
     * @param pitchDeg up from the horizon, so −90 looks straight down
     * @param rollDeg clockwise, seen from behind the camera
     */
    public record Gimbal(double yawDeg, double pitchDeg, double rollDeg) {
        public Gimbal {
            if (!Double.isFinite(yawDeg + pitchDeg + rollDeg)) {
                throw new IllegalArgumentException("a gimbal's angles must be finite");
            }
        }
    }

    public Readings {
        if (orientation < 1 || orientation > 8) {
            throw new IllegalArgumentException("an EXIF orientation is from 1 to 8, not " + orientation);
        }
    }

    /** These readings with another EXIF orientation. */
    public Readings withOrientation(int other) {
        return new Readings(other, gps, gravity, gimbal, relativeHeightM, ignoredGravity);
    }

    /** These readings with another place. */
    public Readings withGps(Gps other) {
        return new Readings(orientation, Optional.of(other), gravity, gimbal, relativeHeightM, ignoredGravity);
    }

    /** These readings with another direction of gravity. */
    public Readings withGravity(Gravity other) {
        return new Readings(orientation, gps, Optional.of(other), gimbal, relativeHeightM, Optional.empty());
    }

    /** These readings with another attitude. */
    public Readings withGimbal(Gimbal other) {
        return new Readings(orientation, gps, gravity, Optional.of(other), relativeHeightM, ignoredGravity);
    }

    /** These readings with another relative height. */
    public Readings withRelativeHeightM(double other) {
        return new Readings(orientation, gps, gravity, gimbal, OptionalDouble.of(other), ignoredGravity);
    }

    private static void requirePositive(double sigma) {
        if (!(sigma > 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException("an accuracy must be positive, not " + sigma);
        }
    }
}
