package org.rotacert.reconstruction.shared.steps;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Takes;

/**
 * The frames that have a position, and the tracks that have a point. They are those of the largest {@link RigidPart}, and
 * the other frames of its takes, since a camera that films does not jump.
 *
 * @param unscaled those of the frames that belong to another rigid part, whose scale is therefore a guess
 */
record Placement(BitSet frames, BitSet points, BitSet unscaled) {
    /** Among the frames that are eligible. */
    static Placement of(Scene scene, boolean[] eligible) {
        Placement placement = new Placement(new BitSet(), new BitSet(), new BitSet());
        List<RigidPart> parts = RigidPart.largestFirst(scene, eligible);
        if (parts.isEmpty()) {
            return placement;
        }
        RigidPart largest = parts.get(0);
        placement.frames.or(largest.frames);
        placement.points.or(largest.points);
        for (int[] take : Takes.of(scene)) {
            if (Arrays.stream(take).anyMatch(largest.frames::get)) {
                Arrays.stream(take).filter(frame -> eligible[frame]).forEach(placement.frames::set);
            }
        }
        for (RigidPart part : parts.subList(1, parts.size())) {
            if (part.frames.stream().allMatch(placement.frames::get)) {
                placement.points.or(part.points);
                placement.unscaled.or(part.frames);
            }
        }
        placement.unscaled.andNot(largest.frames);
        return placement;
    }
}
