package org.rotacert.averaging;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rotacert.averaging.internal.problem.PosedGraph;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.uncertainty.LooseCameras;

/** Rotations for a view graph, what is proved about them, and the proof. Immutable. */
public final class AveragingResult {
    private final ViewGraph graph;
    private final AveragingConfig config;
    private final List<Component> components;
    private final DualPoint dualPoint;
    private final Verdict verdict;
    private final int rank;
    private final List<Camera> undetermined;
    private final PosedGraph posed;

    AveragingResult(
            ViewGraph graph,
            AveragingConfig config,
            List<Problem> problems,
            List<Component> components,
            DualPoint dualPoint,
            int rank) {
        this.graph = graph;
        this.config = config;
        this.components = List.copyOf(components);
        this.dualPoint = dualPoint;
        this.rank = rank;
        posed = new PosedGraph(graph, components);
        verdict = Verdict.of(graph, config.method(), problems, rotations(), dualPoint);
        undetermined = problems.stream()
                .flatMap(problem -> LooseCameras.of(problem, rotations()).stream())
                .toList();
    }

    /** The graph that was solved, as it was given. */
    public ViewGraph graph() {
        return graph;
    }

    /** How it was solved. */
    public AveragingConfig config() {
        return config;
    }

    /** The connected components, largest first; none if no edge has positive weight. */
    public List<Component> components() {
        return components;
    }

    /** The world-to-camera rotation of every posed camera, by id. Only those of one component share a world frame. */
    public Map<Integer, Rotation> rotations() {
        return posed.rotations();
    }

    /** The cameras that have no edge of positive weight, and so no rotation. */
    public List<Camera> skipped() {
        return graph.cameras().stream()
                .filter(camera -> !camera.isWorld() && !rotations().containsKey(camera.id()))
                .toList();
    }

    /**
     * The cameras that can turn against the rest of their component at no cost, since the edges that hold them have no
     * information about some axis. Their rotations are arbitrary to that extent, whatever the verdict.
     */
    public List<Camera> undetermined() {
        return undetermined;
    }

    /** The cost, the lower bound and the status, over all components. */
    public Verdict verdict() {
        return verdict;
    }

    /** The multipliers from which anyone can recompute the lower bound. */
    public DualPoint dualPoint() {
        return dualPoint;
    }

    /**
     * The rank of the relaxation's solution for the largest component: the fewest eigenvalues that sum to over 99.9 % of
     * the trace. It is 3 where the relaxation is tight and for the spectral method, and 0 if there is no component.
     */
    public int rank() {
        return rank;
    }

    /** The share of the edges of positive weight whose M = ½ tr(H) I − H is indefinite (the paper's lemma 1), for the graph's own H. */
    public double indefiniteFraction() {
        return graph.edges().stream()
                .filter(edge -> edge.weight() > 0)
                .mapToInt(edge -> hasIndefiniteM(edge.hessian()) ? 1 : 0)
                .average()
                .orElse(0);
    }

    /**
     * The angle by which the rotations miss the edge with an index. It is empty for a rejected edge whose cameras share
     * no world frame. For a gravity edge it is the angle between the measured and the estimated direction.
     */
    public OptionalDouble residualAngleRad(int edgeIndex) {
        return posed.residualAngleRad(edgeIndex);
    }

    @Override
    public String toString() {
        return "AveragingResult[" + rotations().size() + " cameras posed, " + verdict + "]";
    }

    /** The margin keeps rounding from counting a gravity edge, whose M has two zero eigenvalues. */
    private static boolean hasIndefiniteM(Symmetric3 hessian) {
        return hessian.eigenvalues()[0] > (0.5 + 1e-12) * hessian.trace();
    }
}
