package org.rotacert.averaging.shared.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.internal.problem.PosedGraph;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.solver.Newton;
import org.rotacert.averaging.internal.solver.Start;
import org.rotacert.averaging.internal.solver.WorldFrame;

/**
 * A local minimum of a view graph's anisotropic cost, by Newton's method alone: no SDP is solved and nothing is proved.
 * {@code RotationAveraging} begins with the same steps. The weights are taken as given; {@code RobustWeights.reweight},
 * which proves nothing either, gives robust ones. Immutable.
 */
public final class LocalAveraging {
    private final List<Component> components;
    private final PosedGraph posed;
    private final double cost;

    private LocalAveraging(ViewGraph graph, List<Component> components, double cost) {
        this.components = List.copyOf(components);
        this.cost = cost;
        posed = new PosedGraph(graph, components);
    }

    /** Descends from the chordal relaxation or a spanning tree, whichever fits better. */
    public static LocalAveraging solve(ViewGraph graph) {
        return solve(graph, Map.of());
    }

    /**
     * Descends from the given rotations, in each component that has one for every camera. The others start afresh.
     *
     * @param start world-to-camera, by camera id, in any world frame; the result is in its own
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static LocalAveraging solve(ViewGraph graph, Map<Integer, Rotation> start) {
        List<Component> components = new ArrayList<>();
        double cost = 0;
        for (Problem problem : Problem.components(graph, Method.CSO3)) {
            Rotation[] minimum = WorldFrame.standardise(problem, Newton.refine(problem, startOf(problem, start)));
            components.add(PosedGraph.component(problem, List.of(minimum)));
            cost += problem.cost(minimum);
        }
        return new LocalAveraging(graph, components, cost);
    }

    private static Rotation[] startOf(Problem problem, Map<Integer, Rotation> given) {
        Rotation[] start = new Rotation[problem.cameraCount()];
        for (int camera = 0; camera < start.length; camera++) {
            Rotation rotation = camera == problem.world()
                    ? Rotation.IDENTITY
                    : given.get(problem.camera(camera).id());
            if (rotation == null) {
                return Start.of(problem);
            }
            start[camera] = rotation;
        }
        return WorldFrame.fitWorld(problem, start);
    }

    /** The graph that was solved, as it was given. */
    public ViewGraph graph() {
        return posed.graph();
    }

    /** The connected components, largest first, each in the frame that a certified result would have. */
    public List<Component> components() {
        return components;
    }

    /** The world-to-camera rotation of every camera with an edge of positive weight, by id. */
    public Map<Integer, Rotation> rotations() {
        return posed.rotations();
    }

    /** Σ 2 vᵀ H v over the weighted edges, with v the vector part of the residual quaternion. */
    public double cost() {
        return cost;
    }

    /** The angle by which the rotations miss the edge with an index; empty if its cameras share no world frame. */
    public OptionalDouble residualAngleRad(int edgeIndex) {
        return posed.residualAngleRad(edgeIndex);
    }
}
