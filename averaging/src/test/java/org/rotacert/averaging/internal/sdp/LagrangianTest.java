package org.rotacert.averaging.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.SignedSvd3;
import org.rotacert.averaging.shared.Vectors;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;

class LagrangianTest {
    private final Random random = new Random(1);

    @Test
    void projectionLandsInTheHullWithTheExcessNormalToIt() {
        HullProjection hull = new HullProjection(1);
        SignedSvd3 svd = new SignedSvd3();
        for (int trial = 0; trial < 1000; trial++) {
            double[] projection = Vectors.gaussian(9, random);
            Vectors.scale(Math.exp(3 * random.nextDouble() - 2), projection);
            double[] excess = projection.clone();
            hull.toExcess(0, excess);
            Vectors.addScaled(-1, excess, projection);

            assertThat(svd.decompose(excess, 0).support()).isCloseTo(Mat3.dot(excess, 0, projection, 0), within(1e-13));
            svd.decompose(projection, 0);
            assertThat(svd.value(0) + svd.value(1) - svd.value(2)).isLessThan(1 + 1e-13);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6, 12})
    void derivativesMatchDifferencesThroughTheRetraction(int width) {
        Problem problem = Problem.whole(GraphRecipe.paper(10, 0.8).generate(2).graph(), Method.CSO3);
        double[] penalties = IntStream.range(0, problem.edgeCount())
                .mapToDouble(edge -> edge % 7 * 10)
                .toArray();
        double[] upsilon = Vectors.gaussian(9 * problem.edgeCount(), random);
        Vectors.scale(10, upsilon);
        Factor y = Stiefel.nearest(new Factor(Vectors.gaussian(30 * width, random), width));
        Lagrangian point = new Lagrangian(problem, upsilon, penalties, y);
        for (int trial = 0; trial < 10; trial++) {
            double[] direction = Stiefel.project(y, Vectors.gaussian(30 * width, random));
            double step = 2e-5;
            double ahead = point.at(Stiefel.retract(y, step, direction)).value();
            double behind = point.at(Stiefel.retract(y, -step, direction)).value();

            assertThat((ahead - behind) / (2 * step))
                    .isCloseTo(Vectors.dot(point.gradient(), direction), withinPercentage(1e-3));
            assertThat((ahead - 2 * point.value() + behind) / (step * step))
                    .isCloseTo(Vectors.dot(direction, point.hessianTimes(direction)), withinPercentage(1e-2));
        }
    }
}
