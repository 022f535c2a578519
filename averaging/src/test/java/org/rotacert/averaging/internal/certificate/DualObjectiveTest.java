package org.rotacert.averaging.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;

class DualObjectiveTest {
    /** The plain formula is the oracle: the other may recover its margin for rounding, and no more. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-1, 1e-3, 1e-5, 1e-7})
    void residualFrameGainsOnlyRoundingForAnyMultiplier(double shareOfTraceM) {
        Random random = new Random(0);
        for (int seed = 0; seed < 200; seed++) {
            Problem edge = Problem.whole(GraphRecipe.random(2, 1).generate(seed).graph(), Method.CSO3);
            double[] upsilon = edge.c().clone();
            for (int k = 0; k < 9; k++) {
                upsilon[k] += shareOfTraceM * edge.traceM(0) * random.nextGaussian();
            }
            Multipliers dual = new Multipliers(new double[18], upsilon);

            double gain = DualObjective.sharp(edge, dual, dual.z(edge)) - DualObjective.plain(edge, dual);

            assertThat(gain / edge.traceM(0)).isBetween(0.0, 4e-15);
        }
    }
}
