package org.rotacert.reconstruction.shared.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;

/**
 * Steadies the unknown mounts' centres. Where cameras do not overlap, only the rig's turns show their offsets, and nothing shows
 * an offset along the one axis that a car turns about. The prior is centred on the present value, since one about zero would
 * shrink the whole scene. So it moves no optimum, but it bounds the steps, and it enters the error bars.
 */
public record MountPrior() implements Term {
    /** In the scene's unit, the median depth: how large a rig may be. */
    public static final double SIGMA = 0.2;

    @Override
    public List<Residual> residuals(Scene scene) {
        double[] slope = new double[9];
        Mat3.setScaledIdentity(1 / SIGMA, slope, 0);
        return IntStream.range(0, scene.rigging().mounts().size())
                .mapToObj(mount -> new Residual(0, 0, 0).by(Unknown.Kind.MOUNT_CENTRE, mount, slope))
                .toList();
    }
}
