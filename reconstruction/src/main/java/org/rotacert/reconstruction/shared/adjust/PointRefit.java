package org.rotacert.reconstruction.shared.adjust;

import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** Brings all points of a scene up to date with its frames. */
public final class PointRefit {
    private PointRefit() {}

    /** A scene's errors, with nothing changed. */
    public static Fit evaluate(Scene scene, Threads threads) {
        TrackTable tracks = scene.tracks();
        Cameras cameras = new Cameras(scene);
        double[] squares = new double[tracks.observationCount()];
        threads.forSlices(tracks.size(), (slice, from, to) -> {
            Reprojection seen = new Reprojection(cameras, tracks);
            for (int track = from; track < to; track++) {
                seen.setPoint(scene.points().values, Points.SIZE * track);
                for (int observation = tracks.start[track]; observation < tracks.start[track + 1]; observation++) {
                    squares[observation] = seen.evaluate(observation);
                }
            }
        });
        return new Fit(scene, squares, true);
    }

    /** The scene with each point fitted to the frames that see it. */
    public static Fit refit(Scene scene, Noise noise, Threads threads) {
        return refit(scene, new Cameras(scene), scene.points().values.clone(), noise, threads);
    }

    /** The same after a step, which has turned and moved each frame by so much to first order, and moves the points too. */
    static Fit afterStep(
            Fit before, Scene moved, double[][] turns, double[][] moves, double[] pointStep, Threads threads) {
        TrackTable tracks = moved.tracks();
        Cameras old = new Cameras(before.scene()), cameras = new Cameras(moved);
        double[] points = new double[moved.points().values.length];
        threads.forSlices(tracks.size(), (slice, from, to) -> {
            Reprojection stepper = new Reprojection(old, tracks);
            for (int track = from; track < to; track++) {
                int frame = tracks.frames[tracks.start[track]];
                stepper.setPoint(moved.points().values, Points.SIZE * track);
                stepper.stepWith(
                        frame, turns[frame], moves[frame], cameras, pointStep, 3 * track, points, Points.SIZE * track);
            }
        });
        return refit(moved, cameras, points, before.noise(), threads);
    }

    private static Fit refit(Scene scene, Cameras cameras, double[] points, Noise noise, Threads threads) {
        TrackTable tracks = scene.tracks();
        double[] squares = new double[tracks.observationCount()];
        threads.forSlices(tracks.size(), (slice, from, to) -> {
            PointFit fit = new PointFit(cameras, tracks, noise);
            for (int track = from; track < to; track++) {
                double[] own = fit.refine(tracks.observations(track), points, Points.SIZE * track, 2);
                System.arraycopy(own, 0, squares, tracks.start[track], own.length);
            }
        });
        return new Fit(scene.withPoints(new Points(tracks, points)), squares, true);
    }
}
