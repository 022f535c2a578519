package org.rotacert.reconstruction.shared.steps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.PriorWidth;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.twoview.shared.Lens;

/** Decides whether photos were taken from one spot, by fitting their tracks with positions and without. */
final class Baseline {
    /** Photos are from one spot unless positions cut the errors' variance to less than this share. */
    private static final double PARALLAX_GAIN = 0.25;

    /** So are those whose errors without positions mostly stay below this share of the photo's side, as on a real tripod. */
    private static final double SLIGHT_PARALLAX = 1e-3;

    /** A move along a wall passes for a turn under a focal length that has grown by more than this factor. */
    private static final double RUNAWAY = 4;

    /** A factor in the errors' variance that no further steps will make up. */
    private static final double HOPELESS = 100;

    private Baseline() {}

    /** The fit with positions, or else one of the same tracks from one spot. */
    static Fit decide(Scene start, Fit moving, Adjuster adjuster) {
        // Any error of the lens would pass for parallax, so even given lenses are adjusted for the comparison.
        Scene spot = LensFreedom.opened(start).atOneSpot();
        TrackTable tracks = moving.scene().tracks();
        Fit brief = adjuster.adjust(Triangulation.ofAll(spot, tracks), Effort.BRIEF);
        if (brief.noise().variance() > HOPELESS * moving.noise().variance()) {
            return moving;
        }
        Fit turning = adjuster.adjust(brief.scene(), Effort.ROUGH);
        boolean fits =
                moving.noise().variance() > PARALLAX_GAIN * turning.noise().variance() || isSlight(turning.scene());
        List<Sensor> before = LensFreedom.loosened(start).sensors();
        if (!fits
                || IntStream.range(0, start.sensors().size())
                        .anyMatch(k -> hasRunAway(
                                before.get(k), turning.scene().sensors().get(k)))) {
            return moving;
        }
        List<Sensor> sensors = IntStream.range(0, start.sensors().size())
                .mapToObj(k -> start.sensors()
                        .get(k)
                        .withIntrinsics((start.sensors().get(k).isAdjustable(Lens.LOG_FOCAL) ? turning.scene() : start)
                                .sensors()
                                .get(k)
                                .intrinsics()))
                .toList();
        return adjuster.adjust(Triangulation.ofAll(turning.scene().withSensors(sensors), tracks), Effort.ROUGH);
    }

    /**
     * A move along a wall also passes for a turn about a principal point far from the middle. Only a camera with enough photos to
     * show a crop may have one that is well off.
     */
    private static boolean hasRunAway(Sensor before, Sensor after) {
        double[] shifts = after.shiftsFromPrior();
        PriorWidth width = before.width() == PriorWidth.LOOSE ? PriorWidth.LOOSE : PriorWidth.USUAL;
        return after.intrinsics().fx() > RUNAWAY * before.intrinsics().fx()
                || StrictMath.hypot(shifts[Lens.CENTRE_X], shifts[Lens.CENTRE_Y])
                        > LensFreedom.ESCAPED * width.sigma(Lens.CENTRE_X);
    }

    private static boolean isSlight(Scene scene) {
        double[] errors = PixelErrors.inSides(scene);
        return 4
                        * Arrays.stream(errors)
                                .filter(error -> error < SLIGHT_PARALLAX)
                                .count()
                > 3L * errors.length;
    }
}
