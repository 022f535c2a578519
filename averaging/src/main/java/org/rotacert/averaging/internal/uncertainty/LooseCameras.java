package org.rotacert.averaging.internal.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.PositiveSystem;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.averaging.shared.Vectors;

/**
 * Finds the cameras that some turn moves at no cost, while the largest rigid body of their component stays.
 *
 * <p>Edges whose H has full rank weld cameras into bodies, and usually into one. Each other edge holds two bodies about
 * the axes that it measures. The free turns are the null space of the Laplacian L of those holds, and ε (L + ε I)⁻¹ projects a
 * random turn onto it.
 */
public final class LooseCameras {
    /** An eigenvalue of H below this share of its trace, or of a typical edge's, measures nothing. */
    private static final double NO_INFORMATION = 1e-12;

    private static final double EPSILON = 1e-12;

    /** What the projection leaves of a unit turn lies far above this if the body is free, and far below if it is held. */
    private static final double MOVED = 1e-4;

    private final Problem problem;
    private final double typicalTrace;
    private final SymmetricEigen3 eigen = new SymmetricEigen3();

    private LooseCameras(Problem problem) {
        this.problem = problem;
        double[] traces = IntStream.range(0, problem.edgeCount())
                .mapToDouble(edge -> 2 * problem.traceM(edge))
                .sorted()
                .toArray();
        typicalTrace = traces[traces.length / 2];
    }

    /** The loose cameras of a connected problem, at its solution. The world is never among them. */
    public static List<Camera> of(Problem problem, Map<Integer, Rotation> rotationById) {
        return new LooseCameras(problem).find(rotationById);
    }

    private List<Camera> find(Map<Integer, Rotation> rotationById) {
        int[] bodies = bodies(), sizes = new int[Arrays.stream(bodies).max().orElseThrow() + 1];
        if (sizes.length == 1) {
            return List.of();
        }
        int[] cameras = Arrays.stream(problem.camerasInGraphOrder())
                .filter(camera -> camera != problem.world())
                .toArray();
        Arrays.stream(cameras).forEach(camera -> sizes[bodies[camera]]++);
        int largest = IntStream.range(0, sizes.length)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElseThrow();

        BlockMatrix laplacian = holds(bodies, sizes.length, rotationById).shifted(EPSILON);
        laplacian.addToDiagonal(largest, 1);
        double[] turn = Vectors.gaussian(laplacian.size(), new Random(0));
        Vectors.scale(EPSILON, turn);
        Optional<double[]> free = new PositiveSystem(laplacian).solve(turn).converged();
        // Without the projection, nothing shows that any other body is held.
        return Arrays.stream(cameras)
                .filter(camera -> free.map(x -> moves(x, bodies[camera])).orElse(bodies[camera] != largest))
                .mapToObj(problem::camera)
                .toList();
    }

    private static boolean moves(double[] turn, int body) {
        return Vectors.norm(Arrays.copyOfRange(turn, 3 * body, 3 * body + 3)) > MOVED;
    }

    /** Per camera, the number of its body. */
    private int[] bodies() {
        DisjointSets sets = new DisjointSets(problem.cameraCount());
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            if (sets.find(problem.first(edge)) != sets.find(problem.second(edge))
                    && measures(edge, problem.hessian(edge).eigenvalues()[2])) {
                sets.join(problem.first(edge), problem.second(edge));
            }
        }
        int[] numberOfRoot = new int[problem.cameraCount()];
        for (int camera = 0, count = 0; camera < numberOfRoot.length; camera++) {
            if (sets.find(camera) == camera) {
                numberOfRoot[camera] = count++;
            }
        }
        return IntStream.range(0, numberOfRoot.length)
                .map(camera -> numberOfRoot[sets.find(camera)])
                .toArray();
    }

    /** L, in which an edge weighs 1 about each axis of the world frame that it measures. */
    private BlockMatrix holds(int[] bodies, int bodyCount, Map<Integer, Rotation> rotationById) {
        int[] edges = IntStream.range(0, problem.edgeCount())
                .filter(edge -> bodies[problem.first(edge)] != bodies[problem.second(edge)])
                .toArray();
        BlockPattern pattern = new BlockPattern(
                bodyCount,
                Arrays.stream(edges).map(edge -> bodies[problem.first(edge)]).toArray(),
                Arrays.stream(edges).map(edge -> bodies[problem.second(edge)]).toArray());
        BlockMatrix laplacian = new BlockMatrix(pattern);
        double[] axes = new double[9];
        for (int k = 0; k < edges.length; k++) {
            int edge = edges[k];
            Rotation first = rotationById.getOrDefault(
                    problem.camera(problem.first(edge)).id(), Rotation.IDENTITY);
            Rotation worldFromSecond = problem.measured(edge).times(first).inverse();
            eigen.decompose(problem.hessian(edge).rotatedBy(worldFromSecond).toMatrix().data, 0);
            eigen.compose(hold(edge, 0), hold(edge, 1), hold(edge, 2), axes, 0);
            laplacian.addLaplacianEdge(k, 1, axes, 0);
        }
        return laplacian;
    }

    private double hold(int edge, int axis) {
        return measures(edge, eigen.value(axis)) ? 1 : 0;
    }

    private boolean measures(int edge, double eigenvalue) {
        return eigenvalue > NO_INFORMATION * Math.max(typicalTrace, 2 * problem.traceM(edge));
    }
}
