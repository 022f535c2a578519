package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Cameras;
import org.rotacert.reconstruction.shared.adjust.Noise;
import org.rotacert.reconstruction.shared.adjust.PointFit;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** Finds the points of tracks for fixed cameras. An instance does one slice of the tracks. */
public final class Triangulation {
    private static final int STEPS = 5;

    /** How many pairs of a track's observations are tried as the start, if the outermost two leave any out. */
    private static final int HYPOTHESES = 6;

    private final Cameras cameras;
    private final TrackTable tracks;
    private final Noise noise;
    private final PointFit fit;
    private final List<int[]> groups = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    private final double[] rays = new double[6];

    private Triangulation(Cameras cameras, TrackTable tracks, Noise noise) {
        this.cameras = cameras;
        this.tracks = tracks;
        this.noise = noise;
        fit = new PointFit(cameras, tracks, noise);
    }

    /** A rough point for every track, from its outermost observations, for cameras too poor to tell outliers by. */
    public static Scene ofAll(Scene scene, TrackTable tracks) {
        Cameras cameras = new Cameras(scene);
        Triangulation triangulation = new Triangulation(cameras, tracks, new Noise(1));
        double[] points = new double[Points.SIZE * tracks.size()];
        for (int track = 0; track < tracks.size(); track++) {
            double[] point = triangulation.intersect(tracks.start[track], tracks.start[track + 1] - 1);
            System.arraycopy(point, 0, points, Points.SIZE * track, Points.SIZE);
        }
        return scene.withPoints(new Points(tracks, points));
    }

    /** The points that two or more observations fit, with those alone. A track that joins two points gives both. */
    public static Scene ofInliers(Scene scene, TrackTable tracks, Noise noise, Threads threads) {
        Cameras cameras = new Cameras(scene);
        List<Triangulation> slices = Stream.generate(() -> new Triangulation(cameras, tracks, noise))
                .limit(Threads.SLICES)
                .toList();
        threads.forSlices(tracks.size(), (slice, from, to) -> {
            for (int track = from; track < to; track++) {
                slices.get(slice).add(tracks.observations(track));
            }
        });
        List<int[]> groups =
                slices.stream().flatMap(slice -> slice.groups.stream()).toList();
        double[] points = new double[Points.SIZE * groups.size()];
        int at = 0;
        for (Triangulation slice : slices) {
            for (double[] point : slice.points) {
                System.arraycopy(point, 0, points, at, Points.SIZE);
                at += Points.SIZE;
            }
        }
        return scene.withPoints(new Points(tracks.regrouped(groups), points));
    }

    private void add(int[] observations) {
        int[] left = observations;
        while (left.length > 1) {
            double[] point = bestStart(left);
            int[] inliers = fitting(left, fit.refine(left, point, 0, STEPS));
            if (inliers.length < 2) {
                return;
            }
            point[Points.LAGGED_INVERSE_DEPTH] = point[Points.INVERSE_DEPTH];
            if (inliers.length < left.length) {
                fit.refine(inliers, point, 0, STEPS);
            }
            double behind = Math.min(0, point[Points.INVERSE_DEPTH]);
            if (behind == 0 || noise.fits(behind * behind / fit.inverseDepthVariance())) {
                groups.add(inliers);
                points.add(point);
            }
            left = inliers.length == left.length ? new int[0] : without(left, inliers);
        }
    }

    private double[] bestStart(int[] observations) {
        int count = observations.length;
        double[] best = intersect(observations[0], observations[count - 1]);
        if (count == 2) {
            return best;
        }
        double[] squares = fit.refine(observations, best, 0, STEPS);
        double lowest = noise.cost(squares, 0, count);
        int tries = fitting(observations, squares).length == count ? 0 : Math.min(count, HYPOTHESES);
        for (int k = 0; k < tries; k++) {
            int first = k * count / tries;
            double[] point = intersect(observations[first], observations[(first + 1 + count / 4) % count]);
            double cost = noise.cost(fit.errors(observations, point, 0), 0, count);
            if (cost < lowest) {
                lowest = cost;
                best = point;
            }
        }
        return best;
    }

    /** The point on the first ray d that minimises |u × (d + ρ b)|, for the second ray u and the baseline b. */
    private double[] intersect(int first, int second) {
        double[] point = new double[Points.SIZE];
        if (!cameras.worldRay(tracks, first, rays, 0)) {
            rays[2] = 1;
        }
        cameras.worldRay(tracks, second, rays, 3);
        double bb = 0, bd = 0, bu = 0, du = 0;
        for (int axis = 0; axis < 3; axis++) {
            point[Points.DIRECTION + axis] = rays[axis];
            point[Points.ANCHOR + axis] = cameras.centre(tracks.frames[first], axis);
            double b = point[Points.ANCHOR + axis] - cameras.centre(tracks.frames[second], axis);
            bb += b * b;
            bd += b * rays[axis];
            bu += b * rays[3 + axis];
            du += rays[axis] * rays[3 + axis];
        }
        point[Points.INVERSE_DEPTH] = Math.max(0, (bu * du - bd) / (bb - bu * bu + 1e-8));
        point[Points.LAGGED_INVERSE_DEPTH] = point[Points.INVERSE_DEPTH];
        return point;
    }

    private int[] fitting(int[] observations, double[] squaredErrors) {
        int[] inliers = new int[observations.length];
        int count = 0;
        for (int k = 0; k < observations.length; k++) {
            if (noise.fits(squaredErrors[k])) {
                inliers[count++] = observations[k];
            }
        }
        return Arrays.copyOf(inliers, count);
    }

    private static int[] without(int[] all, int[] some) {
        return IntStream.of(all)
                .filter(one -> Arrays.binarySearch(some, one) < 0)
                .toArray();
    }
}
