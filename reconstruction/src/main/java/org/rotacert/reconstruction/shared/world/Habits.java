package org.rotacert.reconstruction.shared.world;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;

/**
 * What holds in most captures, as readings. People tilt a camera freely but seldom roll it (Brown and Lowe, Automatic
 * Panoramic Image Stitching using Invariant Features, IJCV 2007, section 5). That leaves the pitch open where all cameras
 * face one way, as on a nadir flight. There it helps that cameras move level, and that large planes are level or vertical.
 *
 * @param shownFromModel for each photo, into the axes in which it is shown: x right, y down, z ahead
 * @param centres of those that have one
 * @param planes from {@link #ofPlanes}
 */
public record Habits(List<Rotation> shownFromModel, List<Vector3> centres, List<Reading> planes) {
    private static final double ROLL_SIGMA_RAD = Math.toRadians(2), PLANE_SIGMA_RAD = Math.toRadians(3);

    /** Of the mean sine of the cameras' pitch downwards. Upwards it is half as much, and of the tangent: hardly any capture is of the zenith. */
    private static final double PITCH_SIGMA = 0.4;

    /** Beyond this sine all pitches are equally likely, or the guess would tip a nadir flight over. */
    private static final double STEEP = 0.9;

    /** Of the path's extent in height over its whole extent. */
    private static final double CLIMB_SIGMA = 0.15;

    /** A camera that looks straight down may be tipped this far beyond without counting as upside down. */
    private static final double BEYOND_NADIR = 0.2;

    private static final int MAX_PHOTOS = 100;

    /** The log-odds against photos that are all on their side, and that EXIF does not say so. */
    private static final double SIDEWAYS_ODDS = 6;

    /** The likeliest frame by the guesses alone, in which the photos may all lie on their side. */
    public FrameFit fit() {
        FrameFit best = FrameFit.of(guesses());
        double toBeat = best.logEvidence() + SIDEWAYS_ODDS;
        for (double turnRad : new double[] {Math.PI / 2, -Math.PI / 2}) {
            List<Rotation> turned = shownFromModel.stream()
                    .map(Rotation.exp(0, 0, turnRad)::times)
                    .toList();
            FrameFit sideways = FrameFit.of(new Habits(turned, centres, planes).guesses());
            if (sideways.logEvidence() > toBeat) {
                best = sideways;
                toBeat = sideways.logEvidence();
            }
        }
        return best;
    }

    /** For photos that are shown upright. */
    public List<Reading> guesses() {
        List<Rotation> photos = Thinning.evenly(shownFromModel, MAX_PHOTOS);
        List<Reading> guesses = new ArrayList<>(planes);
        for (Rotation photo : photos) {
            guesses.add(new Guess(ReadingKind.LEVEL_HORIZON, ROLL_SIGMA_RAD, List.of(), down -> roll(photo, down)));
        }
        Vector3 ahead = Vector3.mean(axes(photos, 0, 0, 1));
        Vector3 acrossRights = PrincipalAxes.of(axes(photos, 1, 0, 0)).normal();
        List<Vector3> downs = List.of(Vector3.mean(axes(photos, 0, 1, 0)), acrossRights, acrossRights.times(-1), ahead);
        guesses.add(new Guess(ReadingKind.USUAL_VIEW, 1, downs, down -> {
            double sine = ahead.dot(down);
            return new double[] {
                (sine > 0 ? Math.min(sine, STEEP) : 2 * sine / Math.sqrt(1 + 1e-9 - sine * sine)) / PITCH_SIGMA
            };
        }));
        PrincipalAxes path = PrincipalAxes.ofPlaces(centres);
        if (path.extents().get(0) > 0) {
            double width = path.extents().get(1) / path.extents().get(0);
            guesses.add(new Guess(ReadingKind.USUAL_VIEW, 1, List.of(), down -> new double[] {
                path.axes().get(0).dot(down) / CLIMB_SIGMA,
                width * path.axes().get(1).dot(down) / CLIMB_SIGMA
            }));
            // Any three centres lie in a plane, and those on a line lie in many.
            if (centres.size() > 5 && path.extents().get(1) > 4 * path.extents().get(2)) {
                guesses.add(plane(path));
            }
        }
        return guesses;
    }

    /** The guesses for the large planes among a model's points. */
    public static List<Reading> ofPlanes(List<ScenePoint> points, IntFunction<Position> centreOfView) {
        return Planes.of(points, centreOfView).stream().map(Habits::plane).toList();
    }

    /** A wall and a floor are equally likely, so both have two components, and neither is favoured. */
    private static Reading plane(PrincipalAxes plane) {
        Vector3 normal = plane.normal();
        double sigma = StrictMath.hypot(
                PLANE_SIGMA_RAD, plane.extents().get(2) / plane.extents().get(1));
        return new Guess(
                ReadingKind.PLANE,
                sigma,
                List.of(normal, normal.times(-1)),
                down -> Math.abs(normal.dot(down)) < Math.sqrt(0.5)
                        ? new double[] {normal.dot(down), 0}
                        : new double[] {
                            plane.axes().get(0).dot(down), plane.axes().get(1).dot(down)
                        });
    }

    private static double[] roll(Rotation shownFromModel, Vector3 down) {
        Vector3 seen = down.turnedBy(shownFromModel);
        return new double[] {seen.y() > -BEYOND_NADIR ? seen.x() : StrictMath.hypot(seen.x(), seen.y())};
    }

    private static List<Vector3> axes(List<Rotation> photos, double x, double y, double z) {
        return photos.stream()
                .map(photo -> Vector3.of(photo.inverse().apply(x, y, z)))
                .toList();
    }

    private record Guess(ReadingKind kind, double sigma, List<Vector3> downs, Function<Vector3, double[]> missOfDown)
            implements Reading {
        @Override
        public String name() {
            return "";
        }

        @Override
        public double[] miss(Similarity worldFromModel) {
            return missOfDown.apply(worldFromModel.down());
        }
    }
}
