package org.rotacert.features.photo;

import com.drew.lang.GeoLocation;
import com.drew.lang.Rational;
import com.drew.metadata.Directory;
import com.drew.metadata.exif.GpsDirectory;
import com.drew.metadata.exif.makernotes.AppleMakernoteDirectory;
import com.drew.metadata.exif.makernotes.DjiMakernoteDirectory;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds a photo's {@link Readings} in its EXIF, its maker's notes and its XMP. */
record SensorTags(Exif exif, Xmp xmp) {
    /** Of a phone's accelerometer at rest. */
    private static final double ACCELEROMETER_SIGMA_DEG = 1;

    Readings readings(int orientation, int width, int height) {
        Optional<Readings.Gravity> gravity = appleGravity();
        // Apple's sensors are wider than high, and a portrait is stored on its side.
        boolean turned = gravity.filter(down -> height > width && Math.abs(down.x()) > Math.abs(down.y()))
                .isPresent();
        return new Readings(
                orientation,
                exif.directory(GpsDirectory.class).flatMap(this::gps),
                gravity.filter(down -> !turned),
                gimbalInXmp().or(this::gimbalInNotes),
                DoubleStream.of(dji("RelativeAltitude"))
                        .filter(Double::isFinite)
                        .findFirst(),
                Optional.of("the pixels were turned after it was recorded").filter(reason -> turned));
    }

    /** A receiver without a fix writes zeros, or the status V for void. */
    private Optional<Readings.Gps> gps(GpsDirectory tags) {
        GeoLocation place = tags.getGeoLocation();
        if (place == null
                || place.isZero()
                || !(Math.abs(place.getLatitude()) <= 90 && Math.abs(place.getLongitude()) <= 180)
                || "V".equals(tags.getString(GpsDirectory.TAG_STATUS))) {
            return Optional.empty();
        }
        boolean belowSea = number(tags, GpsDirectory.TAG_ALTITUDE_REF) % 2 == 1;
        double altitude = number(tags, GpsDirectory.TAG_ALTITUDE);
        return Optional.of(new Readings.Gps(
                place.getLatitude(),
                place.getLongitude(),
                Double.isFinite(altitude)
                        ? OptionalDouble.of(belowSea ? -Math.abs(altitude) : altitude)
                        : OptionalDouble.empty(),
                firstPositive(
                        Math.max(dji("RtkStdLat"), dji("RtkStdLon")),
                        xmp.number("Camera:GPSXYAccuracy", 0),
                        number(tags, GpsDirectory.TAG_H_POSITIONING_ERROR),
                        number(tags, GpsDirectory.TAG_DOP)),
                firstPositive(dji("RtkStdHgt"), xmp.number("Camera:GPSZAccuracy", 0))));
    }

    /**
     * The vector, in units of g, points down in the phone's axes: x to the screen's right, y to its top and z out of it.
     * The back cameras' rows run from the phone's top to its bottom. What the length differs from 1 is the hand's own
     * acceleration, of which as much is to be expected across the vector.
     */
    private Optional<Readings.Gravity> appleGravity() {
        return exif.directory(AppleMakernoteDirectory.class)
                .map(notes -> notes.getRationalArray(AppleMakernoteDirectory.TAG_ACCELERATION_VECTOR))
                .filter(vector ->
                        vector.length == 3 && !exif.text(Exif.LENS_MODEL).contains("front"))
                .flatMap(SensorTags::inCameraAxes);
    }

    private static Optional<Readings.Gravity> inCameraAxes(Rational[] phone) {
        double x = -phone[1].doubleValue(), y = -phone[0].doubleValue(), z = -phone[2].doubleValue();
        double shake = Math.abs(Math.sqrt(x * x + y * y + z * z) - 1);
        return shake < 1
                ? Optional.of(
                        new Readings.Gravity(x, y, z, StrictMath.hypot(ACCELEROMETER_SIGMA_DEG, Math.toDegrees(shake))))
                : Optional.empty();
    }

    private Optional<Readings.Gimbal> gimbalInXmp() {
        return gimbal(dji("GimbalYawDegree"), dji("GimbalPitchDegree"), dji("GimbalRollDegree"));
    }

    private Optional<Readings.Gimbal> gimbalInNotes() {
        return exif.directory(DjiMakernoteDirectory.class)
                .flatMap(notes -> gimbal(
                        number(notes, DjiMakernoteDirectory.TAG_CAMERA_YAW),
                        number(notes, DjiMakernoteDirectory.TAG_CAMERA_PITCH),
                        number(notes, DjiMakernoteDirectory.TAG_CAMERA_ROLL)));
    }

    /** Drones that do not record the angles write three zeros. */
    private static Optional<Readings.Gimbal> gimbal(double yaw, double pitch, double roll) {
        return Double.isFinite(yaw + pitch + roll) && (yaw != 0 || pitch != 0 || roll != 0)
                ? Optional.of(new Readings.Gimbal(yaw, pitch, roll))
                : Optional.empty();
    }

    private double dji(String property) {
        return xmp.number("drone-dji:" + property, Double.NaN);
    }

    private static double number(Directory tags, int tag) {
        Double value = tags.getDoubleObject(tag);
        return value == null ? Double.NaN : value;
    }

    private static OptionalDouble firstPositive(double... values) {
        return DoubleStream.of(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .findFirst();
    }
}
