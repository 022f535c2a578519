package org.rotacert.averaging.internal.uncertainty;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.PositiveSystem;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * Propagates the edges' noise to the optimal rotations, to first order.
 *
 * <p>For errors R_i exp([x_i]×) the cost's Hessian L is the graph's Laplacian, with each edge's H, turned into the world
 * frame, as its weight. Noise adds a gradient g, whose covariance N is the Laplacian with weights s² H, and H alone for
 * gravity. The best alignment P subtracts the mean over the cameras. So the errors are P L⁻¹ g, and their covariance is
 * P L⁻¹ N L⁻¹ P, which is s² L⁺ where there is no gravity.
 */
public final class CameraVariances {
    /** Up to this many cameras in a component the result is exact. */
    private static final int MAX_EXACT_CAMERAS = 200;

    /** Draws of g above that size, for Hutchinson's estimator of a diagonal.  */
    private static final int DRAWS = 32;

    /** So many are solved for at once, which bounds the memory. One random long gives a sign to each on each axis. */
    private static final int BATCH = 8;

    /** In rad⁻². No angle is less certain than a half turn, even about an axis where H is zero. */
    private static final double LEAST_PRECISION = 1 / (Math.PI * Math.PI);

    /** As a share of tr H, enough to outweigh the rounding in a rank-deficient H. */
    private static final double ROUNDING = 1e-14;

    /** A firm anchor would give conjugate gradients three slow modes to chase, which P then removes. */
    private static final double ANCHOR_SHARE = 1e-6;

    private final Problem problem;
    private final int cameras;
    private final double varianceFactor;
    private final BlockMatrix hessian;

    private CameraVariances(Problem problem, Rotation[] optimum, double varianceFactor) {
        this.problem = problem;
        this.varianceFactor = varianceFactor;
        cameras = problem.cameraCount() - (problem.hasWorld() ? 1 : 0);
        hessian = new BlockMatrix(problem.pattern());
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            Symmetric3 h = problem.hessian(edge);
            // Turned by R̃ R_i, not R_j, so that gravity's blind axis is exactly the world's vertical.
            Rotation secondFromWorld = problem.measured(edge).times(optimum[problem.first(edge)]);
            Symmetric3 floor = Symmetric3.scaledIdentity(varianceFactor * LEAST_PRECISION + ROUNDING * h.trace());
            hessian.addLaplacianEdge(
                    edge, 1, h.rotatedBy(secondFromWorld.inverse()).plus(floor).toMatrix().data, 0);
        }
        // Every right-hand side sums to zero over the cameras, so this prior only fixes the gauge.
        int anchor = problem.anchor();
        hessian.addToDiagonal(anchor, ANCHOR_SHARE * Mat3.trace(hessian.diagonal(), 9 * anchor));
    }

    /** Each camera's mean squared error in rad²; empty if L cannot be inverted. An unfinished solve would understate it. */
    public static Optional<double[]> of(Problem problem, NoiseLevel noise, Rotation[] optimum, long seed) {
        CameraVariances variances = new CameraVariances(problem, optimum, noise.varianceFactor(optimum));
        return variances.cameras <= MAX_EXACT_CAMERAS ? variances.exact() : variances.sampled(seed);
    }

    /** The diagonal of Zᵀ N Z, with Z = L⁻¹ P. */
    private Optional<double[]> exact() {
        int size = hessian.size();
        double[] projection = new double[size * size];
        for (int row = 0; row < size; row++) {
            projection[row * size + row] = row / 3 == problem.world() ? 0 : 1;
        }
        subtractMean(projection);
        return new PositiveSystem(hessian).solve(projection).converged().map(z -> {
            double[] image = gradientCovariance().times(z);
            double[] variances = new double[problem.cameraCount()];
            for (int k = 0; k < z.length; k++) {
                variances[k % size / 3] += z[k] * image[k];
            }
            return variances;
        });
    }

    /** The mean square of P L⁻¹ g over the draws. */
    private Optional<double[]> sampled(long seed) {
        PositiveSystem system = new PositiveSystem(hessian);
        SplittableRandom random = new SplittableRandom(seed);
        double[] variances = new double[problem.cameraCount()];
        for (int drawn = 0; drawn < DRAWS; drawn += BATCH) {
            double[] errors = system.solve(drawGradients(random)).converged().orElse(null);
            if (errors == null) {
                return Optional.empty();
            }
            subtractMean(errors);
            for (int k = 0; k < errors.length; k++) {
                variances[k / (3 * BATCH)] += errors[k] * errors[k] / DRAWS;
            }
        }
        return Optional.of(variances);
    }

    private BlockMatrix gradientCovariance() {
        BlockMatrix covariance = new BlockMatrix(problem.pattern());
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            covariance.addLaplacianEdge(edge, -varianceFactor(edge), hessian.offDiagonal(), 9 * edge);
        }
        return covariance;
    }

    /** Columns with the covariance N: each edge pulls its ends apart by the root of its weight times random signs. */
    private double[] drawGradients(SplittableRandom random) {
        double[] gradients = new double[hessian.size() * BATCH],
                signs = new double[3 * BATCH],
                pull = new double[3 * BATCH];
        double[] root = new double[9];
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            Cancellation.check();
            choleskyRoot(-varianceFactor(edge), hessian.offDiagonal(), 9 * edge, root);
            long bits = random.nextLong();
            for (int k = 0; k < signs.length; k++) {
                signs[k] = 2 * (int) (bits >>> k & 1) - 1;
            }
            Arrays.fill(pull, 0);
            Mat3.addProduct(root, 0, signs, 0, pull, 0, BATCH);
            for (int k = 0, i = pull.length * problem.first(edge), j = pull.length * problem.second(edge);
                    k < pull.length;
                    k++) {
                gradients[i + k] -= pull[k];
                gradients[j + k] += pull[k];
            }
        }
        return gradients;
    }

    /** Fills the lower triangle of an L with L Lᵀ = scale · W, which the floor on H keeps positive definite. */
    private static void choleskyRoot(double scale, double[] w, int at, double[] l) {
        l[0] = Math.sqrt(scale * w[at]);
        l[3] = scale * w[at + 3] / l[0];
        l[6] = scale * w[at + 6] / l[0];
        l[4] = Math.sqrt(scale * w[at + 4] - l[3] * l[3]);
        l[7] = (scale * w[at + 7] - l[6] * l[3]) / l[4];
        l[8] = Math.sqrt(Math.max(0, scale * w[at + 8] - l[6] * l[6] - l[7] * l[7]));
    }

    private double varianceFactor(int edge) {
        return problem.isGravity(edge) ? 1 : varianceFactor;
    }

    /** Applies P to a matrix with three rows for each camera. The world takes no part. */
    private void subtractMean(double[] matrix) {
        int stride = matrix.length / problem.cameraCount();
        double[] mean = new double[stride];
        for (int camera = 0; camera < problem.cameraCount(); camera++) {
            for (int k = 0; camera != problem.world() && k < stride; k++) {
                mean[k] += matrix[camera * stride + k];
            }
        }
        Vectors.scale(1.0 / cameras, mean);
        for (int camera = 0; camera < problem.cameraCount(); camera++) {
            for (int k = 0; camera != problem.world() && k < stride; k++) {
                matrix[camera * stride + k] -= mean[k];
            }
        }
    }
}
