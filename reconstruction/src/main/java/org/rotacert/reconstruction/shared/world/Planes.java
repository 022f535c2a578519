package org.rotacert.reconstruction.shared.world;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;

/** The large planes among a model's points, by RANSAC, one after the other. */
final class Planes {
    private static final int MAX_POINTS = 500, TRIALS = 200;

    /** A plane holds at least this share of the points. */
    private static final double LARGE = 0.2;

    /** A point lies in a plane within this share of its distance from a camera that sees it. */
    private static final double THICKNESS = 0.02;

    /** A slab through any cloud holds some points. A plane holds this many times more than the slabs on both its sides. */
    private static final int CONTRAST = 3;

    private record Point(Vector3 place, double tolerance) {
        double offset(Vector3 origin, Vector3 normal) {
            return Math.abs(place.minus(origin).dot(normal)) / tolerance;
        }
    }

    private Planes() {}

    static List<PrincipalAxes> of(List<ScenePoint> cloud, IntFunction<Position> centreOfView) {
        List<Point> points = new ArrayList<>();
        for (ScenePoint point : Thinning.evenly(cloud, MAX_POINTS)) {
            Vector3 place = Vector3.of(point.position());
            Position camera = centreOfView.apply(point.observations().get(0).view());
            points.add(new Point(place, THICKNESS * place.distance(Vector3.of(camera))));
        }
        double least = Math.max(30, LARGE * points.size());
        Random random = new Random(0);
        List<PrincipalAxes> planes = new ArrayList<>();
        while (points.size() >= least) {
            List<Point> inliers = largest(points, random);
            if (inliers.size() < least) {
                break;
            }
            List<Vector3> places = inliers.stream().map(Point::place).toList();
            PrincipalAxes plane = PrincipalAxes.ofPlaces(places);
            points.removeAll(inliers);
            if (inliers.size()
                            > CONTRAST
                                    * within(points, Vector3.mean(places), plane.normal(), 2)
                                            .size()
                    && plane.extents().get(1) > 0) {
                planes.add(plane);
            }
        }
        return planes;
    }

    private static List<Point> largest(List<Point> points, Random random) {
        List<Point> best = List.of();
        for (int trial = 0; trial < TRIALS; trial++) {
            Vector3 a = any(points, random), b = any(points, random), c = any(points, random);
            List<Point> inliers = within(points, a, b.minus(a).cross(c.minus(a)).unit(), 1);
            best = inliers.size() > best.size() ? inliers : best;
        }
        List<Vector3> places = best.stream().map(Point::place).toList();
        return within(
                points, Vector3.mean(places), PrincipalAxes.ofPlaces(places).normal(), 1);
    }

    private static List<Point> within(List<Point> points, Vector3 origin, Vector3 normal, double tolerances) {
        List<Point> inside = new ArrayList<>();
        for (Point point : points) {
            if (point.offset(origin, normal) < tolerances) {
                inside.add(point);
            }
        }
        return inside;
    }

    private static Vector3 any(List<Point> points, Random random) {
        return points.get(random.nextInt(points.size())).place;
    }
}
