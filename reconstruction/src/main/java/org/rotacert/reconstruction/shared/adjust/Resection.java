package org.rotacert.reconstruction.shared.adjust;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** How well each frame's rotation is known if the points and the sensors are taken as exact. */
public final class Resection {
    private static final int POSE = 6;

    private Resection() {}

    /**
     * The Hessian of one frame's δ in R ← exp([δ]×) R, with its centre eliminated.
     *
     * @param observations how many it rests on
     */
    public record Marginal(Symmetric3 hessian, int observations) {}

    /** By frame. */
    public static List<Marginal> marginals(Fit fit) {
        Scene scene = fit.scene();
        TrackTable tracks = scene.tracks();
        Reprojection seen = new Reprojection(new Cameras(scene), tracks);
        double[][] sums = new double[scene.frames().size()][POSE * POSE];
        for (int track = 0; track < tracks.size(); track++) {
            seen.setPoint(scene.points().values, Points.SIZE * track);
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                double weight = fit.noise().weight(seen.differentiate(at));
                double[] j = seen.byCamera, sum = sums[tracks.frames[at]];
                for (int k = 0; k < sum.length && weight > 0; k++) {
                    int row = k / POSE, column = k % POSE;
                    sum[k] += weight
                            * (j[row] * j[column] + j[Reprojection.COLUMNS + row] * j[Reprojection.COLUMNS + column]);
                }
            }
        }
        int[] counts = tracks.countByFrame(sums.length);
        return IntStream.range(0, sums.length)
                .mapToObj(frame -> new Marginal(withoutCentre(sums[frame], scene.oneSpot()), counts[frame]))
                .toList();
    }

    /** Without parallax nothing else holds the centre, so it is taken to stay within the scene's unit of length. */
    private static Symmetric3 withoutCentre(double[] h, boolean isHeld) {
        for (int pivot = POSE - 1; pivot >= Reprojection.CENTRE && !isHeld; pivot--) {
            for (int k = 0; k < pivot * pivot; k++) {
                int row = k / pivot, column = k % pivot;
                h[POSE * row + column] -=
                        h[POSE * row + pivot] * h[POSE * column + pivot] / (h[POSE * pivot + pivot] + 1);
            }
        }
        return new Symmetric3(h[0], h[1], h[2], h[POSE + 1], h[POSE + 2], h[2 * POSE + 2]);
    }
}
