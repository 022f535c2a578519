package org.rotacert.reconstruction.shared.steps;

import java.util.Arrays;
import org.rotacert.reconstruction.shared.adjust.Cameras;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Reprojection;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** A scene's reprojection errors without their weights, over the longer side of each frame. */
final class PixelErrors {
    private static final int GRID = 8;

    private PixelErrors() {}

    /** Each observation's distance from its point's projection; infinite where the lens does not see the point. */
    static double[] inSides(Scene scene) {
        TrackTable tracks = scene.tracks();
        Reprojection seen = new Reprojection(new Cameras(scene), tracks);
        double[] lengths = new double[tracks.observationCount()];
        for (int track = 0; track < tracks.size(); track++) {
            seen.setPoint(scene.points().values, Points.SIZE * track);
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                lengths[at] = Double.isFinite(seen.evaluate(at))
                        ? StrictMath.hypot(seen.errorPx[0], seen.errorPx[1]) / side(capture(scene, at))
                        : Double.POSITIVE_INFINITY;
            }
        }
        return lengths;
    }

    /**
     * The RMS over the observations of the mean error in their cell of the frame, all frames taken together. What chance
     * alone would give is taken off.
     */
    static double pattern(Fit fit) {
        Scene scene = fit.scene();
        TrackTable tracks = scene.tracks();
        Reprojection seen = new Reprojection(new Cameras(scene), tracks);
        double[] sums = new double[2 * GRID * GRID],
                counts = new double[GRID * GRID],
                squares = new double[GRID * GRID];
        for (int track = 0; track < tracks.size(); track++) {
            seen.setPoint(scene.points().values, Points.SIZE * track);
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                if (fit.noise().fits(seen.evaluate(at))) {
                    int cell = tracks.cell(at, capture(scene, at), GRID);
                    counts[cell]++;
                    for (int axis = 0; axis < 2; axis++) {
                        double error = seen.errorPx[axis] / side(capture(scene, at));
                        sums[2 * cell + axis] += error;
                        squares[cell] += error * error;
                    }
                }
            }
        }
        double excess = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            double sum2 = sums[2 * cell] * sums[2 * cell] + sums[2 * cell + 1] * sums[2 * cell + 1];
            excess += counts[cell] > 1 ? (sum2 - squares[cell]) / (counts[cell] - 1) : 0;
        }
        return Math.sqrt(Math.max(0, excess) / Math.max(1, Arrays.stream(counts).sum()));
    }

    private static Capture capture(Scene scene, int observation) {
        return scene.frames().get(scene.tracks().frames[observation]).capture();
    }

    private static int side(Capture capture) {
        return Math.max(capture.width(), capture.height());
    }
}
