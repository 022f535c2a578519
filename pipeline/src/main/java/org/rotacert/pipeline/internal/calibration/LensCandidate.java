package org.rotacert.pipeline.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.pipeline.shared.work.Outline;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * A lens model for a camera, and the intrinsics from which its trial sets out.
 *
 * @param hint with the model's prior
 */
record LensCandidate(CameraHint hint, Intrinsics intrinsics) {
    private static LensCandidate of(CameraHint hint) {
        return new LensCandidate(hint, hint.prior().intrinsics());
    }

    /** The models that a camera may have, the plainest or likeliest first. */
    static List<LensCandidate> of(CameraHint hint, Outline outline) {
        List<CameraHint> models = new ArrayList<>(List.of(hint));
        if (hint.isModelOpen() && hint.model() == Lens.Model.PERSPECTIVE) {
            models.add(outline.circle() == null ? 1 : 0, hint.asFisheye());
        }
        if (hint.isModelOpen() && Math.abs(hint.width() - 2 * hint.height()) <= 1) {
            models.add(outline.allRound() ? 0 : models.size(), hint.asEquirectangular());
        }
        return models.stream()
                .map(model -> of(withinCircle(model, outline.circle())))
                .toList();
    }

    /** A fisheye's image circle is taken to span 180°. */
    private static CameraHint withinCircle(CameraHint hint, @Nullable ImageCircle circle) {
        if (circle == null || hint.model() != Lens.Model.FISHEYE || hint.knowledge() != CameraHint.Knowledge.NOTHING) {
            return hint;
        }
        double focal = circle.radiusPx() / (Math.PI / 2);
        Intrinsics prior = hint.prior().intrinsics();
        return hint.believing(
                new Intrinsics(focal, focal, 0, prior.cx(), prior.cy(), prior.distortion()),
                CameraHint.Knowledge.NOTHING);
    }
}
