package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;
import org.rotacert.twoview.shared.Lens;

/** How one frame's lens departs from its sensor's, as after zooming: in the focal length's logarithm, and in k1. */
public record LensOffset(double logFocal, double k1) implements Serializable {
    public static final LensOffset NONE = new LensOffset(0, 0);

    /** They are the first parameters of a {@link Lens}. */
    public static final int PARAMETERS = 2;

    public double get(int parameter) {
        return parameter == Lens.LOG_FOCAL ? logFocal : k1;
    }
}
