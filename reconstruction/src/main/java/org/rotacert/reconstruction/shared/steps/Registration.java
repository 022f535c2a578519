package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Held;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Takes;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.reconstruction.shared.scene.Velocity;

/** Poses the frames between a video's keyframes, by an adjustment in which the keyframes and their points are held. */
final class Registration {

    private Registration() {}

    /** Takes the captures of the scene's frames and then of the further ones, and tracks that begin with two of the former. */
    static Fit between(Scene keyframes, List<Capture> captures, TrackTable corners, Adjuster adjuster) {
        int first = keyframes.frames().size();
        Scene all = interpolated(
                keyframes.withFrames(IntStream.range(0, captures.size())
                        .mapToObj(index -> index < first
                                ? keyframes.frames().get(index).withCapture(captures.get(index))
                                : Frame.of(captures.get(index), Rotation.IDENTITY))
                        .toList()),
                first);
        TrackTable ends = corners.regrouped(IntStream.range(0, corners.size())
                .mapToObj(track -> new int[] {corners.start[track], corners.start[track] + 1})
                .toList());
        Scene start = all.withPoints(
                new Points(corners, Triangulation.ofAll(all, ends).points().values));
        return adjuster.adjust(start, Held.allButFramesFrom(first), Effort.ROUGH);
    }

    private static Scene interpolated(Scene scene, int firstNew) {
        List<Frame> frames = new ArrayList<>(scene.frames());
        for (int[] take : Takes.of(scene)) {
            int[] keys = IntStream.range(0, take.length)
                    .filter(k -> take[k] < firstNew)
                    .toArray();
            for (int key = 1; key < keys.length; key++) {
                for (int k = keys[key - 1] + 1; k < keys[key]; k++) {
                    frames.set(
                            take[k],
                            between(
                                    frames.get(take[keys[key - 1]]),
                                    frames.get(take[keys[key]]),
                                    frames.get(take[k]).capture()));
                }
            }
        }
        return scene.withFrames(frames);
    }

    private static Frame between(Frame before, Frame after, Capture capture) {
        double start = before.capture().timeSeconds(),
                share = (capture.timeSeconds() - start) / (after.capture().timeSeconds() - start);
        double[] turn = after.cameraFromWorld()
                .times(before.cameraFromWorld().inverse())
                .log();
        double[] move = Vectors3.from(before.centre(), after.centre()), centre = Vectors3.of(before.centre());
        Arrays.setAll(centre, axis -> centre[axis] + share * move[axis]);
        LensOffset from = before.lens(), to = after.lens();
        return new Frame(
                capture,
                Rotation.exp(share * turn[0], share * turn[1], share * turn[2]).times(before.cameraFromWorld()),
                Vectors3.position(centre),
                new LensOffset(
                        from.logFocal() + share * (to.logFocal() - from.logFocal()),
                        from.k1() + share * (to.k1() - from.k1())),
                Velocity.AT_REST);
    }
}
