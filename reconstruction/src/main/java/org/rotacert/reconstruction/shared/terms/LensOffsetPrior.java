package org.rotacert.reconstruction.shared.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.PriorWidth;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.Takes;

/** Draws each frame's lens towards its sensor's. Within a take the prior is on the change from frame to frame, which is zoom. */
public record LensOffsetPrior() implements Term {
    /** Focusing changes a focal length by about this share, and hardly changes the distortion. */
    private static final double[] USUAL_SHIFT = {0.01, 0.002};

    /** Neighbouring frames of a video differ by this share of that. */
    private static final double FRAME_TO_FRAME = 0.1;

    /** A tracked corner errs alike in frame after frame, so χ² overstates by this factor what the tracks know of a zoom. */
    private static final double OVERSTATEMENT = 10;

    @Override
    public List<Residual> residuals(Scene scene) {
        int[] before = new int[scene.frames().size()];
        Arrays.fill(before, -1);
        Takes.of(scene).forEach(take -> IntStream.range(1, take.length).forEach(k -> before[take[k]] = take[k - 1]));
        List<Residual> residuals = new ArrayList<>();
        for (int frame = 0; frame < before.length; frame++) {
            for (int parameter = 0;
                    parameter < LensOffset.PARAMETERS && scene.sensorOf(frame).zooms();
                    parameter++) {
                double slope = 1 / sigma(scene.sensorOf(frame), parameter),
                        offset = scene.frames().get(frame).lens().get(parameter);
                Unknown own = new Unknown(Unknown.Kind.LENS_OFFSET, frame, parameter);
                if (before[frame] < 0) {
                    // Errors are alike all over one photo too, as under a rolling shutter, and would pass for a zoom.
                    boolean tracksLead = scene.sensorOf(frame).width() == PriorWidth.LOOSE;
                    residuals.add(new Residual(slope * offset).by(own, slope).weighted(tracksLead ? 1 : OVERSTATEMENT));
                } else {
                    slope /= FRAME_TO_FRAME;
                    residuals.add(new Residual(slope
                                    * (offset
                                            - scene.frames()
                                                    .get(before[frame])
                                                    .lens()
                                                    .get(parameter)))
                            .by(own, slope)
                            .by(new Unknown(Unknown.Kind.LENS_OFFSET, before[frame], parameter), -slope)
                            .weighted(OVERSTATEMENT));
                }
            }
        }
        return residuals;
    }

    /** The standard deviation of a photo's offset in one parameter. */
    public static double sigma(Sensor sensor, int parameter) {
        return USUAL_SHIFT[parameter]
                / sensor.withIntrinsics(sensor.prior().intrinsics()).cornerShift(parameter);
    }
}
