package org.rotacert.datasets.shared.earth;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.Place;

/** Cartesian axes in metres that point east, north and up at an origin on WGS 84. */
public final class TangentFrame {
    private static final GeocentricConverter WGS84 = new GeocentricConverter(Ellipsoid.WGS84);

    private final Place origin;
    private final ProjCoordinate geocentricOrigin;
    private final Rotation frameFromGeocentric;

    /** An origin without a height lies on the ellipsoid. */
    public TangentFrame(Place origin) {
        this.origin = Place.of(origin.x(), origin.y(), origin.z().orElse(0));
        geocentricOrigin = geocentric(this.origin, 0);
        frameFromGeocentric = levelFromGeocentric(origin);
    }

    /** The length of the geodesic between two places, whatever their heights. */
    public static double distanceM(Place first, Place second) {
        return Geodesic.WGS84.Inverse(first.y(), first.x(), second.y(), second.x(), GeodesicMask.DISTANCE).s12;
    }

    public Place origin() {
        return origin;
    }

    /** East, north and up. A place without a height is taken to be as high as the origin. */
    public double[] coordinatesOf(Place place) {
        ProjCoordinate point = geocentric(place, origin.z().orElseThrow());
        return frameFromGeocentric.apply(
                point.x - geocentricOrigin.x, point.y - geocentricOrigin.y, point.z - geocentricOrigin.z);
    }

    /** The inverse of {@link #coordinatesOf}. */
    public Place placeAt(double east, double north, double up) {
        double[] offset = frameFromGeocentric.inverse().apply(east, north, up);
        var point = new ProjCoordinate(
                geocentricOrigin.x + offset[0], geocentricOrigin.y + offset[1], geocentricOrigin.z + offset[2]);
        WGS84.convertGeocentricToGeodetic(point);
        return Place.of(Math.toDegrees(point.x), Math.toDegrees(point.y), point.z);
    }

    /** From these axes to east, north and up at another place, which differ by about 0.009° for each kilometre. */
    public Rotation levelFromFrame(Place place) {
        return levelFromGeocentric(place).times(frameFromGeocentric.inverse());
    }

    private static Rotation levelFromGeocentric(Place place) {
        return Rotation.exp(Math.toRadians(place.y() - 90), 0, 0)
                .times(Rotation.exp(0, 0, -Math.toRadians(place.x() + 90)));
    }

    private static ProjCoordinate geocentric(Place place, double defaultHeightM) {
        var point = new ProjCoordinate(
                Math.toRadians(place.x()), Math.toRadians(place.y()), place.z().orElse(defaultHeightM));
        WGS84.convertGeodeticToGeocentric(point);
        return point;
    }
}
