package org.rotacert.reconstruction.shared.steps;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.twoview.shared.Lens;

/**
 * A first fit of a rig whose lenses are not known. A rig that moves straight ahead shows each camera little of its focal length,
 * and under wrong ones the rays of different cameras meet only if the rig is huge. The adjustment does not find its way back from
 * there. It does improve the lenses, so positioning is repeated under those.
 */
final class RigStart {
    private static final int ROUNDS = 5;

    /** A round that adds less than this share to the evidence is the last. */
    private static final double GAIN = 0.02;

    private RigStart() {}

    static Fit of(Scene start, Function<Scene, Fit> initialise, ToDoubleFunction<Fit> evidence) {
        Fit best = initialise.apply(start);
        if (start.sensors().stream().noneMatch(sensor -> sensor.isAdjustable(Lens.LOG_FOCAL))) {
            return best;
        }
        double held = evidence.applyAsDouble(best), gain = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS && gain > GAIN * held; round++) {
            Fit next = initialise.apply(LensFreedom.loosened(best.scene())
                    .withRigging(best.scene().rigging().unplaced()));
            gain = evidence.applyAsDouble(next) - held;
            best = gain > 0 ? next : best;
            held += Math.max(0, gain);
        }
        return best;
    }
}
