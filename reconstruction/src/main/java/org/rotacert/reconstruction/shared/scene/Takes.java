package org.rotacert.reconstruction.shared.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The runs of a scene's frames that follow each other without a cut. */
public final class Takes {

    /** A velocity is that of the polynomial through so many frames on either side, which follows a hand's shake. */
    private static final int REACH = 2;

    private Takes() {}

    /** For each take, the indices of its frames in the order of time. */
    public static List<int[]> of(Scene scene) {
        SortedMap<Integer, List<Integer>> takes = new TreeMap<>();
        for (int frame = 0; frame < scene.frames().size(); frame++) {
            takes.computeIfAbsent(scene.frames().get(frame).capture().take(), take -> new ArrayList<>())
                    .add(frame);
        }
        takes.remove(Capture.NO_TAKE);
        return takes.values().stream()
                .map(frames -> frames.stream()
                        .sorted(Comparator.comparingDouble(frame -> time(scene, frame)))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toList();
    }

    public static double time(Scene scene, int frame) {
        return scene.frames().get(frame).capture().timeSeconds();
    }

    /** The scene with each frame's velocity taken from the present poses of its neighbours. */
    public static Scene withVelocities(Scene scene) {
        List<Frame> frames = new ArrayList<>(scene.frames());
        for (int[] take : of(scene)) {
            for (int k = 0; k < take.length; k++) {
                int[] near = Arrays.copyOfRange(take, Math.max(0, k - REACH), Math.min(take.length, k + REACH + 1));
                frames.set(take[k], frames.get(take[k]).withVelocity(velocity(scene, take[k], near)));
            }
        }
        return scene.withFrames(frames);
    }

    private static Velocity velocity(Scene scene, int frame, int[] near) {
        Frame own = scene.frames().get(frame);
        double[] times = Arrays.stream(near)
                .mapToDouble(other -> time(scene, other) - time(scene, frame))
                .toArray();
        double[] angular = new double[3], acceleration = new double[3], linear = new double[3];
        for (int k = 0; k < near.length; k++) {
            Frame other = scene.frames().get(near[k]);
            double[] basis = lagrange(times, k),
                    turn =
                            other.cameraFromWorld()
                                    .times(own.cameraFromWorld().inverse())
                                    .log(),
                    move = Vectors3.from(own.centre(), other.centre());
            for (int axis = 0; axis < 3; axis++) {
                angular[axis] += basis[1] * turn[axis];
                acceleration[axis] += 2 * basis[2] * turn[axis];
                linear[axis] += basis[1] * move[axis];
            }
        }
        return new Velocity(
                Vectors3.position(angular),
                Vectors3.position(acceleration),
                Vectors3.position(own.cameraFromWorld().apply(linear[0], linear[1], linear[2])));
    }

    /** The first three coefficients of the polynomial that is 1 at one of some times, and 0 at the others. */
    private static double[] lagrange(double[] times, int one) {
        double[] c = {1, 0, 0};
        for (int k = 0; k < times.length; k++) {
            if (k != one) {
                double t = times[k], scale = 1 / (times[one] - t);
                c = new double[] {-t * c[0] * scale, (c[0] - t * c[1]) * scale, (c[1] - t * c[2]) * scale};
            }
        }
        return c;
    }
}
