package org.rotacert.reconstruction.shared.steps;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;

/** Finds the frames that do not move with their rig, from two fits of the same tracks: one with the rig, and one without. */
final class RigMisfit {
    /** The factor by which the rig may raise a frame's median squared error. Noise alone raises it by a few percent. */
    private static final double WORSE = 6;

    private RigMisfit() {}

    /** The frames whose tracks fit far worse on the rig. */
    static BitSet frames(Fit rigid, Fit free, Adjuster adjuster) {
        // No real calibration is exact, and a mounting that was given with one leaves nothing else to take up its
        // errors.
        return frames(rigid, free).isEmpty()
                ? new BitSet()
                : frames(adjuster.adjust(LensFreedom.opened(rigid.scene()), Effort.ROUGH), free);
    }

    private static BitSet frames(Fit rigid, Fit free) {
        double[] held = rigid.medianErrors(), released = free.medianErrors();
        BitSet slipped = new BitSet();
        IntStream.range(0, held.length)
                .filter(frame -> held[frame]
                        > WORSE * Math.max(released[frame], free.noise().variance()))
                .forEach(slipped::set);
        return slipped;
    }
}
