package org.rotacert.reconstruction.shared.terms;

import java.util.ArrayList;
import java.util.List;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;

/** Draws each rolling shutter's readout time towards zero, so that a motion which does not show it leaves it there. */
public record ShutterPrior() implements Term {
    /** Rolling shutters take from about 8 to 40 ms. A few times this much is within what errors of the lens can imitate. */
    public static final double SIGMA_SECONDS = 0.002;

    @Override
    public List<Residual> residuals(Scene scene) {
        List<Residual> residuals = new ArrayList<>();
        for (int sensor = 0; sensor < scene.sensors().size(); sensor++) {
            Readout readout = scene.sensors().get(sensor).shutter();
            if (readout != null) {
                residuals.add(residual(scene, sensor, Sensor.READOUT_DOWN, readout.downSeconds()));
                residuals.add(residual(scene, sensor, Sensor.READOUT_ACROSS, readout.acrossSeconds()));
            }
        }
        return residuals;
    }

    private static Residual residual(Scene scene, int sensor, int parameter, double seconds) {
        return new Residual(seconds / SIGMA_SECONDS)
                .by(new Unknown(Unknown.Kind.SENSOR, sensor, parameter), 1 / SIGMA_SECONDS)
                .weighted(LensPrior.overstatement(scene));
    }
}
