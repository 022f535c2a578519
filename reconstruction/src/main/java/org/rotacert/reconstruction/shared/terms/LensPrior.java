package org.rotacert.reconstruction.shared.terms;

import java.util.ArrayList;
import java.util.List;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.twoview.shared.Lens;

/**
 * Draws each sensor's lens towards what was known of it. Every parameter that is not given is always free. The prior keeps
 * those that the tracks say little about near their usual values, and its heavy tails let go of a stale EXIF value, a crop
 * or a squeezed picture.
 */
public record LensPrior() implements Term {
    /** Of the logarithm: no focal length that may be adjusted is taken to be known better than this. */
    private static final double MIN_FOCAL_SIGMA = 0.005;

    /** Errors are correlated, so that any number of observations know no more than about so many independent ones. */
    private static final double INDEPENDENT = 400;

    /** The parameters that leave their usual values together, if at all. */
    private static final List<List<Integer>> TOGETHER = List.of(
            List.of(Lens.LOG_FOCAL),
            List.of(Lens.K1),
            List.of(Lens.K2),
            List.of(Lens.CENTRE_X, Lens.CENTRE_Y),
            List.of(Lens.LOG_ASPECT),
            List.of(Lens.P1, Lens.P2));

    @Override
    public List<Residual> residuals(Scene scene) {
        List<Residual> residuals = new ArrayList<>();
        for (int index = 0; index < scene.sensors().size(); index++) {
            for (List<Integer> group : TOGETHER) {
                List<Integer> parameters = group.stream()
                        .filter(scene.sensors().get(index)::isAdjustable)
                        .toList();
                if (!parameters.isEmpty()) {
                    residuals.add(residual(scene.sensors().get(index), index, parameters)
                            .weighted(overstatement(scene)));
                }
            }
        }
        return residuals;
    }

    private static Residual residual(Sensor sensor, int index, List<Integer> parameters) {
        double[] shifts = sensor.shiftsFromPrior();
        Residual residual = new Residual(parameters.stream()
                .mapToDouble(parameter -> shifts[parameter] / sigma(sensor, parameter))
                .toArray());
        for (int parameter : parameters) {
            double[] derivative = new double[parameters.size()];
            derivative[parameters.indexOf(parameter)] = sensor.cornerShift(parameter) / sigma(sensor, parameter);
            residual.by(new Unknown(Unknown.Kind.SENSOR, index, parameter), derivative);
        }
        return residual;
    }

    /** The factor by which χ² overstates what the tracks know of a sensor. */
    static double overstatement(Scene scene) {
        return 1 + scene.tracks().observationCount() / INDEPENDENT;
    }

    private static double sigma(Sensor sensor, int parameter) {
        return parameter == Lens.LOG_FOCAL
                ? Math.max(MIN_FOCAL_SIGMA, sensor.prior().logFocalSigma())
                : sensor.width().sigma(parameter);
    }
}
