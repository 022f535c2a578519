package org.rotacert.reconstruction.shared.adjust;

import org.rotacert.reconstruction.shared.scene.Scene;

/** A scene with the errors of its tracks, and how the adjustment that led to it ended. */
public final class Fit {
    private final Scene scene;
    private final Noise noise;
    private final boolean converged;

    /** By observation, whitened. */
    final double[] squaredErrors;

    Fit(Scene scene, double[] squaredErrors, boolean converged) {
        this.scene = scene;
        this.squaredErrors = squaredErrors;
        this.converged = converged;
        noise = Noise.of(scene, squaredErrors);
    }

    public Scene scene() {
        return scene;
    }

    public Noise noise() {
        return noise;
    }

    /** False if the adjustment ran out of steps, or could not solve for one, before it had reached the floor of its cost. */
    public boolean converged() {
        return converged;
    }

    /** Whether an observation's error is within what the noise explains. */
    public boolean fits(int observation) {
        return noise.fits(squaredErrors[observation]);
    }
}
