package org.rotacert.pipeline.internal.points;

import georegression.struct.point.Vector3D_F64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;

/**
 * Joins matches to points. A track starts from one match, and takes in the features that are matched to its own and that
 * its point projects to. So a false match cannot weld two tracks together.
 */
final class TrackGrowth {
    private static final double MIN_PARALLAX_RAD = Math.toRadians(1.5);

    private final List<PosedView> views;

    /** The features of all views are numbered through. */
    private final int[] firstOfView, viewOf;

    /** The partners of the feature f are those from {@code start[f]} up to {@code start[f + 1]}. */
    private final int[] start, partners;

    private final BitSet used = new BitSet();

    TrackGrowth(List<PosedView> views, List<ViewPair> pairs, List<Matches> matches) {
        this.views = views;
        firstOfView = new int[views.size() + 1];
        for (int view = 0; view < views.size(); view++) {
            firstOfView[view + 1] = firstOfView[view] + views.get(view).features.size();
        }
        viewOf = new int[firstOfView[views.size()]];
        for (int view = 0; view < views.size(); view++) {
            Arrays.fill(viewOf, firstOfView[view], firstOfView[view + 1], view);
        }
        start = new int[viewOf.length + 1];
        forEachLink(pairs, matches, (from, to) -> start[from]++);
        for (int feature = 1; feature < start.length; feature++) {
            start[feature] += start[feature - 1];
        }
        partners = new int[start[viewOf.length]];
        forEachLink(pairs, matches, (from, to) -> partners[--start[from]] = to);
    }

    private interface LinkSink {
        void accept(int from, int to);
    }

    private void forEachLink(List<ViewPair> pairs, List<Matches> matches, LinkSink sink) {
        for (int pair = 0; pair < pairs.size(); pair++) {
            for (int k = 0; k < matches.get(pair).size(); k++) {
                int first =
                        firstOfView[pairs.get(pair).first()] + matches.get(pair).first(k);
                int second = firstOfView[pairs.get(pair).second()]
                        + matches.get(pair).second(k);
                sink.accept(first, second);
                sink.accept(second, first);
            }
        }
    }

    /** The points that pass a test, from the features that no earlier point has taken. */
    List<Point> grow(Predicate<Point> sound) {
        List<Point> points = new ArrayList<>();
        for (int feature = 0; feature < viewOf.length; feature++) {
            for (int link = start[feature]; link < start[feature + 1] && !used.get(feature); link++) {
                Point point = used.get(partners[link]) ? null : growFrom(feature, partners[link]);
                if (point != null && sound.test(point)) {
                    point.sightings().forEach(seen -> used.set(firstOfView[seen.image()] + seen.keypoint()));
                    points.add(point);
                }
            }
        }
        return points;
    }

    private @Nullable Point growFrom(int first, int second) {
        List<Integer> track = new ArrayList<>(List.of(first, second));
        BitSet inTrack = new BitSet();
        track.forEach(feature -> inTrack.set(viewOf[feature]));
        Vector position = intersect(track, null);
        for (int next = 0; next < track.size(); next++) {
            int before = track.size();
            for (int link = start[track.get(next)]; link < start[track.get(next) + 1]; link++) {
                int other = partners[link];
                // The point is still rough, so the test is lenient until all features are in.
                if (!used.get(other)
                        && !inTrack.get(viewOf[other])
                        && errorPx(other, position) <= 2 * MorePoints.MAX_ERROR_PX) {
                    track.add(other);
                    inTrack.set(viewOf[other]);
                }
            }
            position = track.size() > before ? intersect(track, position) : position;
        }
        while (track.size() > 1) {
            Vector refined = intersect(track, position);
            Integer worst = track.stream()
                    .max(Comparator.comparingDouble(feature -> errorPx(feature, refined)))
                    .orElseThrow();
            if (errorPx(worst, refined) <= MorePoints.MAX_ERROR_PX) {
                return hasParallax(track) ? point(track, refined) : null;
            }
            track.remove(worst);
        }
        return null;
    }

    /** Minimises Σ w |(I − d dᵀ)(X − c)|². With w = (f / distance)² from a guess, that is about the error in pixels. */
    private Vector intersect(List<Integer> track, @Nullable Vector guess) {
        DMatrix3x3 normal = new DMatrix3x3(), across = new DMatrix3x3();
        DMatrix3 right = new DMatrix3(), product = new DMatrix3();
        for (int feature : track) {
            PosedView view = views.get(viewOf[feature]);
            Vector3D_F64 d = ray(feature);
            double focalPx = view.image.intrinsics().fx();
            double weight =
                    guess == null ? 1 : focalPx * focalPx / view.towards(guess).normSq();
            DMatrix3 direction = new DMatrix3(d.x, d.y, d.z);
            CommonOps_DDF3.setIdentity(across);
            CommonOps_DDF3.multAddOuter(weight, across, -weight, direction, direction, across);
            Vector c = view.image.centre();
            CommonOps_DDF3.mult(across, new DMatrix3(c.x(), c.y(), c.z()), product);
            CommonOps_DDF3.addEquals(normal, across);
            CommonOps_DDF3.addEquals(right, product);
        }
        CommonOps_DDF3.invert(normal, across);
        CommonOps_DDF3.mult(across, right, product);
        return new Vector(product.a1, product.a2, product.a3);
    }

    private boolean hasParallax(List<Integer> track) {
        List<Vector3D_F64> rays = track.stream().map(this::ray).toList();
        return rays.stream().anyMatch(a -> rays.stream().anyMatch(b -> ViewPair.angleRad(a, b) >= MIN_PARALLAX_RAD));
    }

    private Point point(List<Integer> track, Vector position) {
        List<Sighting> sightings = track.stream().sorted().map(this::sighting).toList();
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int sum = 0;
            for (Sighting seen : sightings) {
                sum += views.get(seen.image()).rgb[seen.keypoint()] >> shift & 0xFF;
            }
            rgb |= ((sum + sightings.size() / 2) / sightings.size()) << shift;
        }
        double sumPx = track.stream()
                .mapToDouble(feature -> errorPx(feature, position))
                .sum();
        return new Point(position, rgb, sumPx / track.size(), sightings);
    }

    private Sighting sighting(int feature) {
        int view = viewOf[feature], index = feature - firstOfView[view];
        Keypoint at = views.get(view).features.keypoints().get(index);
        return new Sighting(view, index, at.x(), at.y());
    }

    private Vector3D_F64 ray(int feature) {
        return views.get(viewOf[feature]).ray(feature - firstOfView[viewOf[feature]]);
    }

    private double errorPx(int feature, Vector position) {
        Sighting seen = sighting(feature);
        return views.get(seen.image()).errorPx(position, seen.x(), seen.y());
    }
}
