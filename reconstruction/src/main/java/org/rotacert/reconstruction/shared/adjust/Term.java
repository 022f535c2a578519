package org.rotacert.reconstruction.shared.adjust;

import java.util.List;
import org.rotacert.reconstruction.shared.scene.Scene;

/** One kind of knowledge about a scene, beside its tracks. */
@FunctionalInterface
public interface Term {
    /** Its errors at a scene. They must depend on the same unknowns wherever an adjustment takes that scene. */
    List<Residual> residuals(Scene scene);
}
