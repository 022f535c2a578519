package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.List;
import org.rotacert.averaging.shared.RotationSigma;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Held;
import org.rotacert.reconstruction.shared.adjust.PointRefit;
import org.rotacert.reconstruction.shared.adjust.Sensitivity;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.Intrinsics;

/**
 * Poses one further frame among frames that stay as they are. It is the scene's first frame, has the first sensor to itself,
 * and makes the first observation of each track.
 */
public final class Localization {
    private static final Held ALL_BUT_THE_FRAME = new Held(frame -> frame > 0, false, false, true);

    private static final Held OTHER_FRAMES = new Held(frame -> frame > 0, false, false, false);

    /**
     * A frame's pose and lens, with their RMS errors relative to the held frames.
     *
     * @param centreSigma in the scene's unit of length
     */
    public record Estimate(Frame frame, Intrinsics intrinsics, double sigmaDeg, double centreSigma) {}

    private Localization() {}

    /**
     * Fits the frame to held points from each of some starts, and keeps the best. A start with another lens prior than an earlier one
     * must halve the errors' variance to win, since a freer lens always absorbs some of the model's own errors.
     *
     * @param starts whose tracks hold the frame's own observations alone
     */
    public static Fit resect(List<Scene> starts) {
        try (Threads one = new Threads(1)) {
            return starts.stream()
                    .map(start -> Adjuster.on(one).adjust(start, ALL_BUT_THE_FRAME, Effort.FINE))
                    .reduce((best, fit) -> (prior(fit).equals(prior(best)) ? 1 : 2)
                                            * fit.noise().variance()
                                    < best.noise().variance()
                            ? fit
                            : best)
                    .orElseThrow();
        }
    }

    /**
     * Adjusts the frame together with the points, so that one whose depth the other frames hardly know counts for no more than
     * it should. The errors add the observations' noise, and how far the frame moves when its lens is as free as real ones are.
     */
    public static Estimate refine(Scene resected) {
        try (Threads one = new Threads(1)) {
            Adjuster adjuster = Adjuster.on(one);
            Scene scene = adjuster.adjust(resected, OTHER_FRAMES, Effort.FINE).scene();
            List<Sensor> sensors = new ArrayList<>(scene.sensors());
            sensors.set(0, LensFreedom.opened(scene).sensors().get(0));
            Fit opened = adjuster.adjust(scene.withSensors(sensors), OTHER_FRAMES, Effort.BRIEF);
            Fit noisy =
                    resected.sensors().get(0).prior().unknown().isEmpty() ? PointRefit.evaluate(scene, one) : opened;
            Sensitivity noise = Sensitivity.of(noisy, adjuster.terms(), OTHER_FRAMES, one);
            Frame frame = scene.frames().get(0), freer = opened.scene().frames().get(0);
            double turnRad = frame.cameraFromWorld().angleRadTo(freer.cameraFromWorld());
            double move = Vectors3.length(Vectors3.from(frame.centre(), freer.centre()));
            return new Estimate(
                    frame,
                    scene.lens(0).intrinsics(),
                    RotationSigma.saturatedDeg(Math.toDegrees(rms(turnRad, noise, Unknown.Kind.ROTATION))),
                    rms(move, noise, Unknown.Kind.CENTRE));
        }
    }

    private static CameraPrior prior(Fit fit) {
        return fit.scene().sensorOf(0).prior();
    }

    private static double rms(double shift, Sensitivity noise, Unknown.Kind kind) {
        double sum = shift * shift;
        for (int axis = 0; axis < 3; axis++) {
            double sigma = noise.sigma(new Unknown(kind, 0, axis));
            sum += sigma * sigma;
        }
        return Math.sqrt(sum);
    }
}
