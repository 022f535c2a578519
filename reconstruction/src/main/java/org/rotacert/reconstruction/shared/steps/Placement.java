package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Takes;

/**
 * The frames that have a position, and the tracks that have a point. They are those of the largest {@link RigidPart}, and
 * the other frames of its takes, since a camera that films does not jump, and of its rigs' moments.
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
        List<int[]> carried = new ArrayList<>(Takes.of(scene));
        scene.rigging()
                .moments()
                .forEach(seats ->
                        carried.add(seats.stream().mapToInt(Rigging.Seat::frame).toArray()));
        for (int[] take : carried) {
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
