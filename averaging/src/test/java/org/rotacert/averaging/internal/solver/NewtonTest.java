package org.rotacert.averaging.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Basis;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.internal.certificate.Certificate;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Vectors;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;

class NewtonTest {
    private final SyntheticGraph scene = GraphRecipe.paper(8, 0.7).generate(1);
    private final Problem problem = Problem.whole(scene.graph(), Method.CSO3);
    private final Rotation[] truth = scene.truth().toArray(Rotation[]::new);

    @Test
    void gradientVanishesAtTheTruthWithoutNoise() {
        Problem exact = Problem.whole(
                GraphRecipe.paper(8, 0.7).withNoiseScale(0).generate(1).graph(), Method.CSO3);

        assertThat(Vectors.norm(new QuadraticModel(exact, truth).gradient())).isLessThan(1e-12);
    }

    @Test
    void derivativesMatchDifferencesThroughTheUpdate() {
        QuadraticModel model = new QuadraticModel(problem, truth);
        Random random = new Random(2);
        for (int trial = 0; trial < 20; trial++) {
            double[] x = Vectors.gaussian(24, random);
            double step = 1e-4, ahead = costAlong(x, step), behind = costAlong(x, -step);

            assertThat((ahead - behind) / (2 * step))
                    .isCloseTo(Vectors.dot(model.gradient(), x), withinPercentage(1e-3));
            assertThat((ahead - 2 * problem.cost(truth) + behind) / (step * step))
                    .isCloseTo(Vectors.dot(x, model.hessian().times(x)), withinPercentage(1e-4));
        }
    }

    @Test
    void noisyGraphConvergesInAFewSteps() {
        List<Double> steps = new ArrayList<>();
        Rotation[] refined = Newton.refine(problem, Start.of(problem), steps::add);

        assertThat(steps).hasSizeLessThan(6);

        assertThat(Vectors.norm(new QuadraticModel(problem, refined).gradient()))
                .isLessThan(1e-9);
        assertThat(problem.cost(refined)).isLessThan(problem.cost(truth));
    }

    @Test
    void ringWithAFullTwistIsALocalMinimumThatTheJudgeRefuses() {
        ViewGraph.Builder builder = ViewGraph.builder();
        Rotation[] twisted = new Rotation[12];
        for (int id = 0; id < 12; id++) {
            builder.addCamera(id);
            twisted[id] = Rotation.exp(0, 0, id * Math.PI / 6);
        }
        for (int id = 0; id < 12; id++) {
            builder.addEdge(Edge.of(id, (id + 1) % 12, Rotation.exp(0, 0, 0.01), new Symmetric3(9, 0, 0, 8, 0, 1)));
        }
        Problem ring = Problem.whole(builder.build(), Method.CSO3);
        Rotation[] local = Newton.refine(ring, twisted), global = Newton.refine(ring, Start.of(ring));

        assertThat(Vectors.norm(new QuadraticModel(ring, local).gradient())).isLessThan(1e-12);
        assertThat(ring.cost(local)).isGreaterThan(1000 * ring.cost(global));
        assertThat(closedFormBasis(ring, local)).isEqualTo(Basis.NONE);
        assertThat(closedFormBasis(ring, global)).isEqualTo(Basis.LOWER_BOUND);
    }

    @Test
    void chainThatDriftsByRadiansTakesNoMoreStepsThanAShortOne() {
        SyntheticGraph video =
                GraphRecipe.video(12_000, 2).withVariances(1e-4, 1e-2).generate(3);
        Problem chain = Problem.whole(video.graph(), Method.CSO3);
        List<Double> steps = new ArrayList<>();

        Rotation[] refined = Newton.refine(chain, Start.of(chain), steps::add);

        assertThat(steps).hasSizeLessThan(6);
        assertThat(closedFormBasis(chain, refined)).isEqualTo(Basis.LOWER_BOUND);
    }

    private static Basis closedFormBasis(Problem problem, Rotation[] rotations) {
        return Certificate.of(problem, rotations, TightDual.closedForm(problem, rotations))
                .basis();
    }

    private double costAlong(double[] x, double step) {
        return problem.cost(QuadraticModel.moved(
                truth, Arrays.stream(x).map(entry -> step * entry).toArray()));
    }
}
