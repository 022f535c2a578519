package org.rotacert.averaging.shared.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;

class LocalAveragingTest {
    @Test
    void anyStartNearTheTruthLeadsToTheCertifiedRotationsInTheirFrame() {
        SyntheticGraph drawn = GraphRecipe.random(20, 60).generate(1);
        ViewGraph.Builder upright = drawn.graph().toBuilder();
        Map<Integer, Rotation> turned = new HashMap<>();
        for (int id = 0; id < 20; id++) {
            double[] down = drawn.truth().get(id).apply(0, 1, 0);
            upright.addGravity(id, down[0], down[1], down[2], 0.01);
            turned.put(id, drawn.truth().get(id).times(Rotation.exp(1, 2, 0)));
        }
        for (ViewGraph graph : new ViewGraph[] {drawn.graph(), upright.build()}) {
            AveragingResult certified = RotationAveraging.solve(graph);

            assertSame(LocalAveraging.solve(graph), certified);
            assertSame(LocalAveraging.solve(graph, turned), certified);
            assertSame(LocalAveraging.solve(graph, Map.of(3, Rotation.IDENTITY)), certified);
        }
    }

    @Test
    void startThatWindsRoundARingStaysInItsOwnMinimum() {
        ViewGraph.Builder ring = ViewGraph.builder();
        Map<Integer, Rotation> wound = new HashMap<>();
        for (int id = 0; id < 20; id++) {
            ring.addCamera(id);
            wound.put(id, Rotation.exp(0, 0, 2 * Math.PI * id / 20));
        }
        for (int id = 0; id < 20; id++) {
            ring.addEdge(Edge.of(id, (id + 1) % 20, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN));
        }

        assertThat(LocalAveraging.solve(ring.build()).cost()).isLessThan(1e-20);
        assertThat(LocalAveraging.solve(ring.build(), wound).residualAngleRad(0).orElseThrow())
                .isCloseTo(2 * Math.PI / 20, within(1e-9));
    }

    private static void assertSame(LocalAveraging local, AveragingResult certified) {
        assertThat(local.cost()).isCloseTo(certified.verdict().cost(), withinPercentage(1e-6));
        assertThat(local.components()).hasSize(1);
        assertThat(local.rotations()).containsOnlyKeys(certified.rotations().keySet());
        local.rotations()
                .forEach((id, rotation) -> assertThat(
                                rotation.angleRadTo(certified.rotations().get(id)))
                        .isLessThan(1e-7));
    }
}
