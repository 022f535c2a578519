package org.rotacert.reconstruction.shared.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * @param sigmas by take, the standard deviation of the acceleration along each axis
 */
public record MotionPrior(List<Double> sigmas) implements Term {
    /**
     * The acceleration is measured over so many frames. That divides the share of the poses' own noise in it by the square,
     * so the prior is not fooled by the jitter that it is there to calm.
     */
    private static final int STRIDE = 4;

    /** In the scene's unit over seconds squared. A rendered path may have no acceleration at all. */
    private static final double MIN_SIGMA = 1e-4;

    /** The prior that a scene's present path supports. */
    public static MotionPrior measuredOn(Scene scene) {
        return new MotionPrior(Takes.of(scene).stream()
                .map(take -> {
                    int stride = Math.max(1, Math.min(STRIDE, (take.length - 1) / 2));
                    double[] sizes = IntStream.range(stride, take.length - stride)
                            .mapToDouble(k ->
                                    Vectors3.length(acceleration(scene, take[k - stride], take[k], take[k + stride])))
                            .sorted()
                            .toArray();
                    return sizes.length == 0 ? MIN_SIGMA : Math.max(MIN_SIGMA, sizes[3 * sizes.length / 4]);
                })
                .toList());
    }

    @Override
    public List<Residual> residuals(Scene scene) {
        List<Residual> residuals = new ArrayList<>();
        List<int[]> takes = Takes.of(scene);
        for (int index = 0; index < takes.size(); index++) {
            int[] take = takes.get(index);
            double sigma = sigmas.get(index);
            for (int k = 1; k + 1 < take.length; k++) {
                double[] weights = weights(scene, take[k - 1], take[k], take[k + 1]);
                Residual residual = new Residual(Arrays.stream(acceleration(scene, take[k - 1], take[k], take[k + 1]))
                        .map(value -> value / sigma)
                        .toArray());
                for (int j = 0; j < 3; j++) {
                    double[] derivative = new double[9];
                    Mat3.setScaledIdentity(weights[j] / sigma, derivative, 0);
                    residual.by(Unknown.Kind.CENTRE, take[k - 1 + j], derivative);
                }
                residuals.add(residual);
            }
        }
        return residuals;
    }

    private static double[] acceleration(Scene scene, int... frames) {
        double[] weights = weights(scene, frames), sum = new double[3];
        for (int j = 0; j < 3; j++) {
            double[] centre = Vectors3.of(scene.frames().get(frames[j]).centre());
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += weights[j] * centre[axis];
            }
        }
        return sum;
    }

    /** Of the second divided difference of three frames. */
    private static double[] weights(Scene scene, int... frames) {
        double early = Takes.time(scene, frames[1]) - Takes.time(scene, frames[0]),
                late = Takes.time(scene, frames[2]) - Takes.time(scene, frames[1]);
        return new double[] {2 / (early * (early + late)), -2 / (early * late), 2 / (late * (early + late))};
    }
}
