package org.rotacert.averaging.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;

class RotationSigmaTest {
    @Test
    void smallErrorsStayAsTheyAre() {
        for (double sigmaDeg : new double[] {0, 1e-9, 0.1, 5, 30}) {
            assertThat(RotationSigma.saturatedDeg(sigmaDeg)).isCloseTo(sigmaDeg, withinPercentage(0.1));
        }
    }

    @Test
    void largeErrorsRiseTowardsThatOfARandomRotation() {
        Random random = new Random(0);
        double meanSquare = DoubleStream.generate(
                        () -> Math.pow(GraphRecipe.randomRotation(random).angleRad(), 2))
                .limit(20_000)
                .average()
                .orElseThrow();

        assertThat(RotationSigma.UNKNOWN_DEG).isCloseTo(Math.toDegrees(Math.sqrt(meanSquare)), withinPercentage(1));
        assertThat(DoubleStream.of(100, 132, 180, 1100, Double.POSITIVE_INFINITY)
                        .map(RotationSigma::saturatedDeg)
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(RotationSigma.UNKNOWN_DEG);
        assertThat(RotationSigma.saturatedDeg(Double.NaN)).isEqualTo(RotationSigma.UNKNOWN_DEG);
    }
}
