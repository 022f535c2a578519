package org.rotacert.pipeline.internal.points;

import georegression.struct.point.Vector3D_F64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Vector;

/**
 * Two views that are worth matching.
 *
 * @param maxParallaxRad the widest angle between their rays to a known point
 */
record ViewPair(int first, int second, double maxParallaxRad) {
    private static final int PARTNERS = 6, SAMPLED_POINTS = 300;

    /** Below the first angle a point's depth is poor, and above the second its looks change. */
    private static final double NARROW_RAD = Math.toRadians(5), WIDE_RAD = Math.toRadians(15);

    /** Pairs each view with those that share most known points with it at a useful parallax. */
    static List<ViewPair> choose(List<PosedView> views, List<Point> known) {
        List<List<Integer>> viewsOfPoint = new ArrayList<>();
        known.forEach(point -> viewsOfPoint.add(new ArrayList<>()));
        int[][] framed = new int[views.size()][];
        for (int index = 0; index < views.size(); index++) {
            PosedView view = views.get(index);
            framed[index] = Arrays.stream(view.knownPoints)
                    .filter(point -> view.frames(known.get(point).position()))
                    .toArray();
            for (int point : framed[index]) {
                viewsOfPoint.get(point).add(index);
            }
        }
        Map<Long, ViewPair> pairs = new TreeMap<>();
        for (int index = 0; index < views.size(); index++) {
            double[] score = new double[views.size()], widestRad = new double[views.size()];
            for (int k = 0; k < framed[index].length; k += 1 + framed[index].length / SAMPLED_POINTS) {
                Vector point = known.get(framed[index][k]).position();
                Vector3D_F64 ray = views.get(index).towards(point);
                for (int other : viewsOfPoint.get(framed[index][k])) {
                    double angle = angleRad(ray, views.get(other).towards(point));
                    double worth = Math.min(1, Math.min(angle / NARROW_RAD, WIDE_RAD / angle));
                    score[other] += worth * worth;
                    widestRad[other] = Math.max(widestRad[other], angle);
                }
            }
            for (int other : best(score)) {
                var pair = new ViewPair(Math.min(index, other), Math.max(index, other), widestRad[other]);
                pairs.putIfAbsent((long) pair.first * views.size() + pair.second, pair);
            }
        }
        return List.copyOf(pairs.values());
    }

    static double angleRad(Vector3D_F64 a, Vector3D_F64 b) {
        return StrictMath.atan2(a.crossWith(b).norm(), a.dot(b));
    }

    private static List<Integer> best(double[] score) {
        return IntStream.range(0, score.length)
                .filter(view -> score[view] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(view -> -score[view]))
                .limit(PARTNERS)
                .toList();
    }
}
