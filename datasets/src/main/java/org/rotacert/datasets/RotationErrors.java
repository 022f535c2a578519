package org.rotacert.datasets;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;

/**
 * How far estimated rotations lie from reference ones, over the cameras that both have. The estimate's world frame is
 * first turned by the G that minimises Σ ‖R_i G − R_i*‖². Immutable.
 */
public final class RotationErrors {
    private record Compared(String name, Rotation estimate, Rotation reference) {
        double angleRad() {
            return estimate.angleRadTo(reference);
        }
    }

    private final List<Compared> cameras;
    private final double[] sortedDeg;

    private RotationErrors(List<Compared> cameras) {
        this.cameras = cameras;
        sortedDeg = cameras.stream()
                .mapToDouble(camera -> Math.toDegrees(camera.angleRad()))
                .sorted()
                .toArray();
    }

    /**
     * Compares world-to-camera rotations by name.
     *
     * @throws IllegalArgumentException if no name is in both
     */
    public static RotationErrors of(Map<String, Rotation> estimate, Map<String, Rotation> reference) {
        List<Compared> shared = estimate.entrySet().stream()
                .filter(camera -> reference.containsKey(camera.getKey()))
                .map(camera -> new Compared(
                        camera.getKey(), camera.getValue(), Objects.requireNonNull(reference.get(camera.getKey()))))
                .toList();
        if (shared.isEmpty()) {
            throw new IllegalArgumentException("the estimate and the reference have no camera in common");
        }
        var sum = new DMatrixRMaj(3, 3);
        shared.forEach(
                camera -> CommonOps_DDRM.multAddTransA(camera.estimate.toMatrix(), camera.reference.toMatrix(), sum));
        Rotation alignment = Rotation.nearestTo(sum);
        return new RotationErrors(shared.stream()
                .map(camera -> new Compared(camera.name, camera.estimate.times(alignment), camera.reference))
                .toList());
    }

    /** How many cameras were compared. */
    public int count() {
        return cameras.size();
    }

    /** Each camera's angle to its reference, by name, in the estimate's order. */
    public Map<String, Double> perCameraDeg() {
        Map<String, Double> angles = new LinkedHashMap<>();
        cameras.forEach(camera -> angles.put(camera.name, Math.toDegrees(camera.angleRad())));
        return Collections.unmodifiableMap(angles);
    }

    /** The root of the mean squared angle. */
    public double rmsDeg() {
        return Math.sqrt(Arrays.stream(sortedDeg).map(angle -> angle * angle).sum() / count());
    }

    /** The median angle. */
    public double medianDeg() {
        return (sortedDeg[(count() - 1) / 2] + sortedDeg[count() / 2]) / 2;
    }

    /** The largest angle. */
    public double maxDeg() {
        return sortedDeg[count() - 1];
    }

    /** √Σ ‖R_i G − R_i*‖², where an angle θ contributes 8 sin²(θ/2). */
    public double frobenius() {
        return Math.sqrt(cameras.stream()
                .mapToDouble(camera -> 8 * Math.pow(Math.sin(camera.angleRad() / 2), 2))
                .sum());
    }

    /**
     * The paper's Mahalanobis error √Σ d_iᵀ H_i d_i. Here d_i is the difference of the two rotation vectors, or their sum
     * if that gives less, and H_i sums the weighted Hessians of the edges at camera i as they are stored. The value
     * changes with the edges' direction and with the world frame, so it serves only for comparison with the paper.
     *
     * @throws IllegalArgumentException if the graph lacks one of the compared cameras
     */
    public double mahalanobis(ViewGraph graph) {
        Map<String, Symmetric3> hessians = new HashMap<>();
        graph.cameras().forEach(camera -> hessians.put(camera.name(), Symmetric3.ZERO));
        for (Edge edge : graph.edges()) {
            Symmetric3 weighted = edge.hessian().scaled(edge.weight());
            hessians.merge(graph.camera(edge.first()).name(), weighted, Symmetric3::plus);
            hessians.merge(graph.camera(edge.second()).name(), weighted, Symmetric3::plus);
        }
        double sum = 0;
        for (Compared camera : cameras) {
            Symmetric3 h = hessians.get(camera.name);
            if (h == null) {
                throw new IllegalArgumentException("the graph has no camera named " + camera.name);
            }
            double[] a = camera.estimate.log();
            double[] b = camera.reference.log();
            sum += Math.min(
                    h.quadraticForm(a[0] - b[0], a[1] - b[1], a[2] - b[2]),
                    h.quadraticForm(a[0] + b[0], a[1] + b[1], a[2] + b[2]));
        }
        return Math.sqrt(Math.max(0, sum));
    }
}
