package org.rotacert.averaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;

/** Edges that agree to a few arcseconds, where the cost is a millionth of a millionth of the terms in its bound. */
class AlmostConsistentTest {
    @Test
    void sparseGraphsAreCertifiedByBoundsBelowTheirCosts() {
        Random random = new Random(0);
        int byBound = 0;
        for (int seed = 0; seed < 400; seed++) {
            int cameras = 5 + random.nextInt(40);
            double sigmaRad = 2e-6 * Math.pow(30, random.nextDouble());
            ViewGraph graph = draw(cameras, cameras + random.nextInt(1 + cameras / 4), sigmaRad, seed);

            Verdict verdict = RotationAveraging.solve(graph).verdict();

            assertThat(verdict.status()).as("seed %d", seed).isEqualTo(Status.CERTIFIED);
            assertThat(verdict.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(verdict.cost());
            byBound += verdict.basis() == Basis.LOWER_BOUND ? 1 : 0;
        }
        assertThat(byBound).isGreaterThan(200);
    }

    @Test
    void turnOfAFifthOfAnArcsecondLosesTheProof() {
        ViewGraph graph = draw(40, 42, 3e-5, 1);
        AveragingResult result = RotationAveraging.solve(graph);
        Map<Integer, Rotation> turned = new HashMap<>(result.rotations());
        turned.put(0, turned.get(0).times(Rotation.exp(1e-6, 0, 0)));

        assertThat(result.verdict().basis()).isEqualTo(Basis.LOWER_BOUND);
        assertThat(Verdict.of(graph, Method.CSO3, turned, result.dualPoint()).status())
                .isEqualTo(Status.BOUNDED);
    }

    private static ViewGraph draw(int cameras, int edges, double sigmaRad, long seed) {
        double variance = sigmaRad * sigmaRad;
        return GraphRecipe.random(cameras, edges)
                .withVariances(variance / 30, variance)
                .generate(seed)
                .graph();
    }
}
