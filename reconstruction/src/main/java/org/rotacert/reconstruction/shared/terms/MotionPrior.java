package org.rotacert.reconstruction.shared.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Takes;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/**
 * A camera has inertia: within a take, its acceleration is of the size that the path itself shows. Where the tracks place a
 * frame better than that, this changes nothing.
 *
 * <p>The acceleration is taken relative to the camera's speed around that time. A prior on the acceleration itself would gain
 * from shrinking the scene, whose scale the tracks do not hold.
 */
public final class MotionPrior implements Term {
    /**
     * The size of the acceleration is measured over so many frames. That divides the share of the poses' own noise in it by
     * the square, so the prior is not fooled by the jitter that it is there to calm.
     */
    private static final int STRIDE = 4;

    /** A frame's speed is measured over so many frames on either side. */
    private static final int REACH = STRIDE * STRIDE;

    /** In the scene's unit over seconds squared. A rendered path may have no acceleration at all. */
    private static final double MIN_ACCELERATION = 0.015;

    /** By frame, the standard deviation of its acceleration along each axis over its speed, in 1/s; 0 for none. */
    private final double[] sigmas;

    /** The prior that a scene's present path supports. It leaves out frames that rest, since they have no speed to go by. */
    public MotionPrior(Scene scene) {
        sigmas = new double[scene.frames().size()];
        for (int[] take : Takes.of(scene)) {
            int stride = Math.min(STRIDE, (take.length - 1) / 2);
            if (stride == 0) {
                continue;
            }
            double[] speeds = IntStream.range(0, take.length)
                    .mapToDouble(k -> Triple.around(scene, take, k, REACH).speed())
                    .toArray();
            double acceleration = upperQuartile(IntStream.range(stride, take.length - stride)
                    .mapToDouble(k -> Vectors3.length(
                            Triple.around(scene, take, k, stride).acceleration())));
            double usual = acceleration / upperQuartile(Arrays.stream(speeds));
            for (int k = 1; k + 1 < take.length; k++) {
                sigmas[take[k]] = Triple.around(scene, take, k, stride).rests()
                        ? 0
                        : Math.max(usual, MIN_ACCELERATION / speeds[k]);
            }
        }
    }

    private static double upperQuartile(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[3 * sorted.length / 4];
    }

    @Override
    public List<Residual> residuals(Scene scene) {
        List<Residual> residuals = new ArrayList<>();
        for (int[] take : Takes.of(scene)) {
            for (int k = 0; k < take.length; k++) {
                if (sigmas[take[k]] > 0) {
                    residuals.add(residual(
                            Triple.around(scene, take, k, 1), Triple.around(scene, take, k, REACH), sigmas[take[k]]));
                }
            }
        }
        return residuals;
    }

    private static Residual residual(Triple near, Triple far, double sigma) {
        double speed = far.speed();
        double[] errors = Arrays.stream(near.acceleration())
                .map(value -> value / (sigma * speed))
                .toArray();
        Residual residual = new Residual(errors);
        for (int j = 0; j < 3; j++) {
            double[] byNear = new double[9], byFar = new double[9], gradient = far.speedGradient(j);
            Mat3.setScaledIdentity(near.weight(j) / (sigma * speed), byNear, 0);
            Arrays.setAll(byFar, entry -> -errors[entry / 3] * gradient[entry % 3] / speed);
            residual.by(Unknown.Kind.CENTRE, near.frames.get(j), byNear)
                    .by(Unknown.Kind.CENTRE, far.frames.get(j), byFar);
        }
        return residual;
    }

    /** A frame, and one before and after it. */
    private record Triple(Scene scene, List<Integer> frames) {
        static Triple around(Scene scene, int[] take, int middle, int reach) {
            return new Triple(
                    scene,
                    List.of(
                            take[Math.max(0, middle - reach)],
                            take[middle],
                            take[Math.min(take.length - 1, middle + reach)]));
        }

        double[] acceleration() {
            double[] before = offset(0), after = offset(2);
            return IntStream.range(0, 3)
                    .mapToDouble(axis -> weight(0) * before[axis] + weight(2) * after[axis])
                    .toArray();
        }

        /** Of a frame's centre in the acceleration, which is the second divided difference. */
        double weight(int which) {
            return which == 1 ? 2 / (delay(0) * delay(2)) : 2 / (Math.abs(delay(which)) * (delay(2) - delay(0)));
        }

        /** From the distances of the outer frames to the middle one, so that a move there and back counts too. */
        double speed() {
            double before = Vectors3.length(offset(0)), after = Vectors3.length(offset(2));
            return Math.sqrt((before * before + after * after) / squaredDelays());
        }

        /** Whether the camera moves, before or after the middle frame, by too little to tell from the least acceleration. */
        boolean rests() {
            return IntStream.of(0, 2)
                    .anyMatch(side -> Vectors3.length(offset(side)) < MIN_ACCELERATION * delay(side) * delay(side));
        }

        double[] speedGradient(int which) {
            double[] before = offset(0), after = offset(2);
            double scale = 1 / (speed() * squaredDelays());
            return IntStream.range(0, 3)
                    .mapToDouble(axis -> scale
                            * (which == 0 ? before[axis] : which == 2 ? after[axis] : -before[axis] - after[axis]))
                    .toArray();
        }

        private double squaredDelays() {
            return delay(0) * delay(0) + delay(2) * delay(2);
        }

        private double delay(int which) {
            return Takes.time(scene, frames.get(which)) - Takes.time(scene, frames.get(1));
        }

        private double[] offset(int which) {
            return Vectors3.from(
                    scene.frames().get(frames.get(1)).centre(),
                    scene.frames().get(frames.get(which)).centre());
        }
    }
}
