package org.rotacert.averaging;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.solver.Newton;
import org.rotacert.averaging.internal.uncertainty.CameraVariances;
import org.rotacert.averaging.internal.uncertainty.NoiseLevel;
import org.rotacert.averaging.shared.RotationSigma;

/** Predicts how far each camera's rotation lies from the truth. */
public final class Uncertainty {
    private Uncertainty() {}

    /**
     * Each camera's predicted RMS error in degrees, after the best global alignment of its component, by camera id.
     *
     * <p>It comes from the inverse of the graph's Hessian, scaled by the residuals, and takes the edges' errors to be
     * independent. It is exact for a component of up to 200 cameras; above that it is an estimate, good to about a tenth,
     * that the result's seed fixes. Large values level off towards 132°, the RMS angle of a random rotation. A component
     * is left out if nothing tells the size of its errors, as in a tree without Hessians, or if its Hessian is too large
     * to factorise and too badly conditioned to invert by iteration.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Map<Integer, Double> sigmaDeg(AveragingResult result) {
        Map<Integer, Double> sigmas = new LinkedHashMap<>();
        for (Problem problem :
                Problem.components(result.graph(), result.config().method())) {
            meanSquaredErrors(result, problem)
                    .ifPresent(squares -> realCameras(problem).forEach(camera -> {
                        double sigmaRad = Math.sqrt(Math.max(0, squares[camera]));
                        sigmas.put(problem.camera(camera).id(), RotationSigma.saturatedDeg(Math.toDegrees(sigmaRad)));
                    }));
        }
        return Collections.unmodifiableMap(sigmas);
    }

    private static Optional<double[]> meanSquaredErrors(AveragingResult result, Problem solved) {
        Method method = result.config().method();
        Problem problem = solved;
        NoiseLevel noise = new NoiseLevel(problem);
        if (method.isIsotropic() && !noise.hasRedundancy()) {
            // Every method fits a tree alike, and only the graph's own Hessians know how well.
            List<Edge> edges = result.graph().edges();
            problem = solved.withHessians(edge -> weightedHessian(edges.get(solved.graphEdge(edge))));
            noise = new NoiseLevel(problem);
        }
        if (noise.isUnknown()) {
            return Optional.empty();
        }
        Rotation[] found = new Rotation[problem.cameraCount()];
        Arrays.setAll(
                found,
                camera -> result.rotations().getOrDefault(solved.camera(camera).id(), Rotation.IDENTITY));
        boolean minimises = method != Method.SPECTRAL && method != Method.O3_ANISO;
        Rotation[] optimum = minimises ? found : Newton.refine(problem, found);
        return CameraVariances.of(problem, noise, optimum, result.config().seed())
                .map(variances -> minimises ? variances : plusSquaredOffsets(variances, solved, found, optimum))
                .filter(squares -> Arrays.stream(squares).allMatch(Double::isFinite));
    }

    /** A method that does not minimise the cost is off by its distance from the minimum as well. */
    private static double[] plusSquaredOffsets(
            double[] variances, Problem problem, Rotation[] found, Rotation[] optimum) {
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        realCameras(problem)
                .forEach(camera -> CommonOps_DDRM.addEquals(
                        sum, found[camera].inverse().times(optimum[camera]).toMatrix()));
        Rotation alignment = Rotation.nearestTo(sum);
        double[] squares = new double[variances.length];
        Arrays.setAll(squares, camera -> {
            double offset = found[camera].times(alignment).angleRadTo(optimum[camera]);
            return variances[camera] + offset * offset;
        });
        return squares;
    }

    private static IntStream realCameras(Problem problem) {
        return Arrays.stream(problem.camerasInGraphOrder()).filter(camera -> camera != problem.world());
    }

    private static Symmetric3 weightedHessian(Edge edge) {
        return edge.hessian().scaled(edge.weight());
    }
}
