package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.Verdict;
import org.rotacert.averaging.ViewGraph;

/** The graphs that need more than a local solve and one multiplier for each edge. */
class AveragingOnRealGraphsTest {
    /** The optima of the relaxation and their ranks are CSDP's, which of several solutions finds the fullest. */
    @ParameterizedTest
    @CsvSource({
        "n20-m38-s0, 25.4089259, 8, 26.1114210",
        "n20-m38-s3, 15.1575669, 3, 15.1575667",
        "n20-m38-s5, 20.8175887, 8, 22.6235365",
        "n20-m38-s8, 20.6722272, 3, 20.6722259",
        "n20-m95-s0, 96.9341680, 3, 96.9341647",
        "n20-m95-s3, 88.1330527, 3, 88.1330514"
    })
    void hardGraphIsSolvedToTheOptimumOfItsRelaxation(String name, double optimum, int rank, double bestKnownCost)
            throws BadInputException {
        AveragingResult result = RotationAveraging.solve(graph("hard-graphs/" + name + ".txt"));

        assertThat(result.verdict().status()).isEqualTo(rank == 3 ? Status.CERTIFIED : Status.BOUNDED);
        assertThat(result.verdict().lowerBound()).isCloseTo(optimum, withinPercentage(0.01));
        assertThat(result.verdict().cost()).isLessThan(bestKnownCost + 1e-7);
        assertThat(result.rank()).isBetween(Math.min(rank, 4), rank);
    }

    @Test
    void cubicleIsCertified() throws BadInputException {
        Verdict verdict = RotationAveraging.solve(graph("g2o/cubicle.g2o")).verdict();

        assertThat(verdict.status()).isEqualTo(Status.CERTIFIED);
        assertThat(verdict.cost()).isCloseTo(160.734002, within(1e-6));
    }

    @Test
    void o3RelaxationFailsOnLuSphinxAsInThePaper() throws BadInputException {
        AveragingResult result = solveSphinx(Method.O3_ANISO);

        assertThat(result.verdict().status()).isEqualTo(Status.BOUNDED);
        // CSDP's solution has a seventh eigenvalue too, but it holds only 0.005 % of the trace.
        assertThat(result.rank()).isEqualTo(6);
        assertThat(errors(result, "lu-sphinx").frobenius()).isCloseTo(18.6, within(0.1));
    }

    @Test
    void spectralMethodHasThePapersErrorOnLuSphinx() throws BadInputException {
        AveragingResult result = solveSphinx(Method.SPECTRAL);
        RotationErrors errors = errors(result, "lu-sphinx");

        assertThat(result.verdict().status()).isEqualTo(Status.UNCERTIFIED);
        assertThat(errors.rmsDeg()).isCloseTo(1.168, within(1e-3));
        assertThat(errors.mahalanobis(result.graph())).isCloseTo(0.641, within(1e-3));
    }

    @Test
    void ellisIslandPlainlyHoldsOutliersAndRobustWeightsBringItWithinADegree() throws BadInputException {
        ViewGraph graph = graph("ellis-island/relative_poses.txt");
        AveragingResult robust = RotationAveraging.solve(RobustWeights.reweight(graph));

        assertThat(RobustWeights.plainlyHoldsOutliers(RotationAveraging.solve(graph)))
                .isTrue();
        assertThat(robust.verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(robust.components().get(0).size()).isEqualTo(247);
        assertThat(errors(robust, "ellis-island").medianDeg()).isLessThanOrEqualTo(1);
    }

    private static AveragingResult solveSphinx(Method method) throws BadInputException {
        return RotationAveraging.solve(
                graph("lu-sphinx/lu_sphinx.mat"), AveragingConfig.defaults().withMethod(method));
    }

    private static RotationErrors errors(AveragingResult result, String scene) throws BadInputException {
        Map<String, Rotation> byName = new HashMap<>();
        result.components().get(0).rotations().forEach((camera, rotation) -> byName.put(camera.name(), rotation));
        return RotationErrors.of(
                byName,
                RotationsFile.read(data(scene + "/reference_rotations.txt")).rotations());
    }

    private static ViewGraph graph(String name) throws BadInputException {
        return GraphFile.read(data(name)).graph();
    }

    private static Path data(String name) {
        Path path = Path.of(System.getProperty("rotacert.data", "data")).resolve(name);
        assumeTrue(Files.exists(path), () -> path + " is missing; set rotacert.data to the folder of real data");
        return path;
    }
}
