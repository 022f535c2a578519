package org.rotacert.features.shared.guided;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import georegression.struct.point.Vector3D_F64;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.rotacert.features.Features;
import org.rotacert.features.Matches;

/**
 * Matches the features of two photos whose poses are known, along epipolar lines. A feature then has a few dozen rivals in
 * place of thousands, so faint and repeated ones pass Lowe's ratio test as well.
 *
 * <p>It works on rays, and so with any lens. In polar coordinates about the baseline, two rays to one point have the same
 * azimuth, and their polar angles differ by the parallax. Sorted by azimuth, an epipolar line is a run of the list.
 *
 * @param toleranceRad how far a ray may lie from its partner's epipolar plane
 * @param maxParallaxRad the widest angle between two rays to one point
 */
public record EpipolarSearch(double toleranceRad, double maxParallaxRad) {
    private static final double MAX_RATIO = 0.8;

    /** As a share of a descriptor's length. A feature that has no rival on its line must still look like its partner. */
    private static final double MAX_DISTANCE = 0.5;

    /**
     * A photo's features with their directions.
     *
     * @param rays x, y and z of a unit vector for each feature, in a frame that both photos share; NaN where there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // Thousands of rays for each of many pairs are not copied.
    public record Side(Features features, double[] rays) {
        public Side {
            if (rays.length != 3 * features.size()) {
                throw new IllegalArgumentException(features.size() + " features need three numbers each");
            }
        }
    }

    /**
     * The features that are each other's clear best on their epipolar lines, and meet in front of both cameras or at
     * infinity.
     *
     * @param baseline from the first camera's centre to the second's, in the rays' frame. If it is zero, nothing matches
     */
    public Matches match(Side first, Side second, Vector3D_F64 baseline) {
        Polar from = new Polar(first, baseline), to = new Polar(second, baseline);
        Nearest forward = new Nearest(from.size()), backward = new Nearest(to.size());
        for (int i = 0; i < from.size(); i++) {
            double reach = Math.min(Math.PI, toleranceRad / StrictMath.sin(from.polar[i]));
            int start = to.firstFrom(wrapped(from.azimuth[i] - reach));
            for (int step = 0; step < to.size(); step++) {
                int j = (start + step) % to.size();
                if (Math.abs(wrapped(to.azimuth[j] - from.azimuth[i])) > reach) {
                    break;
                }
                double parallax = to.polar[j] - from.polar[i];
                if (parallax >= -toleranceRad && parallax <= maxParallaxRad) {
                    int distance = from.squaredDistance(i, to, j);
                    forward.offer(i, j, distance);
                    backward.offer(j, i, distance);
                }
            }
        }
        int[] kept = IntStream.range(0, from.size())
                .filter(i -> forward.isClear(i)
                        && backward.partner[forward.partner[i]] == i
                        && backward.isClear(forward.partner[i])
                        && forward.best[i] <= MAX_DISTANCE * MAX_DISTANCE * from.squaredLength(i))
                .toArray();
        return new Matches(
                Arrays.stream(kept).map(i -> from.feature[i]).toArray(),
                Arrays.stream(kept).map(i -> to.feature[forward.partner[i]]).toArray());
    }

    private static double wrapped(double angle) {
        return angle > Math.PI ? angle - 2 * Math.PI : angle < -Math.PI ? angle + 2 * Math.PI : angle;
    }

    /** The features that have a ray, by rising azimuth. */
    private static final class Polar {
        final int[] feature;
        final double[] azimuth, polar;
        private final byte[] descriptors;

        Polar(Side side, Vector3D_F64 baseline) {
            Vector3D_F64 pole = baseline.times(1 / baseline.norm());
            Vector3D_F64 u =
                    pole.crossWith(Math.abs(pole.x) < 0.7 ? new Vector3D_F64(1, 0, 0) : new Vector3D_F64(0, 1, 0));
            u.normalize();
            Vector3D_F64 v = pole.crossWith(u);
            double[] all = new double[side.features.size()];
            Arrays.setAll(all, k -> StrictMath.atan2(dot(side, k, v), dot(side, k, u)));
            feature = IntStream.range(0, all.length)
                    .filter(k -> !Double.isNaN(all[k]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> all[k]))
                    .mapToInt(k -> k)
                    .toArray();
            azimuth = Arrays.stream(feature).mapToDouble(k -> all[k]).toArray();
            polar = Arrays.stream(feature)
                    .mapToDouble(k -> StrictMath.acos(Math.max(-1, Math.min(1, dot(side, k, pole)))))
                    .toArray();
            byte[] unsorted = side.features.descriptors();
            descriptors = new byte[feature.length * DESCRIPTOR_LENGTH];
            for (int i = 0; i < feature.length; i++) {
                System.arraycopy(
                        unsorted,
                        feature[i] * DESCRIPTOR_LENGTH,
                        descriptors,
                        i * DESCRIPTOR_LENGTH,
                        DESCRIPTOR_LENGTH);
            }
        }

        private static double dot(Side side, int k, Vector3D_F64 axis) {
            return side.rays[3 * k] * axis.x + side.rays[3 * k + 1] * axis.y + side.rays[3 * k + 2] * axis.z;
        }

        int size() {
            return feature.length;
        }

        int firstFrom(double angle) {
            int found = Arrays.binarySearch(azimuth, angle);
            return found < 0 ? -found - 1 : found;
        }

        int squaredDistance(int i, Polar other, int j) {
            int sum = 0;
            for (int k = 0; k < DESCRIPTOR_LENGTH; k++) {
                int difference = (descriptors[i * DESCRIPTOR_LENGTH + k] & 0xFF)
                        - (other.descriptors[j * DESCRIPTOR_LENGTH + k] & 0xFF);
                sum += difference * difference;
            }
            return sum;
        }

        int squaredLength(int i) {
            int sum = 0;
            for (int k = i * DESCRIPTOR_LENGTH; k < (i + 1) * DESCRIPTOR_LENGTH; k++) {
                sum += (descriptors[k] & 0xFF) * (descriptors[k] & 0xFF);
            }
            return sum;
        }
    }

    /** For each feature, the two least squared distances so far. */
    private static final class Nearest {
        final int[] partner, best, next;

        Nearest(int size) {
            partner = new int[size];
            best = new int[size];
            Arrays.fill(best, Integer.MAX_VALUE);
            next = best.clone();
        }

        void offer(int feature, int other, int distance) {
            next[feature] = Math.min(next[feature], Math.max(best[feature], distance));
            if (distance < best[feature]) {
                best[feature] = distance;
                partner[feature] = other;
            }
        }

        boolean isClear(int feature) {
            return best[feature] < MAX_RATIO * MAX_RATIO * next[feature];
        }
    }
}
