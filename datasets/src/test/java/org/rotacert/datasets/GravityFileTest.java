package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;

class GravityFileTest {
    @TempDir
    Path folder;

    @Test
    void trueRotationsFitTheGravityEdgesAndTheirTransposesDoNot() throws IOException {
        ViewGraph graph = GraphFile.read(Files.writeString(folder.resolve("graph"), SampleFiles.rotacertGraph()))
                .graph();
        List<Edge> edges = read(SampleFiles.gravity()).addTo(graph, 0.01).edges();
        assertThat(edges.subList(graph.edges().size(), edges.size()))
                .hasSize(SampleFiles.CAMERAS)
                .allSatisfy(edge -> {
                    Rotation truth = Rotation.of(SampleFiles.cameraFromWorld(edge.second()));
                    assertThat(cost(edge, truth)).isLessThan(1e-9);
                    assertThat(cost(edge, truth.inverse())).isGreaterThan(1);
                });
    }

    @Test
    void namesThatMatchNothingAreListed() throws IOException {
        assertThat(read("a 0 1 0\nb 0 1 0").namesMissingFrom(List.of("a", "c"))).containsExactly("b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "b 0 0 0 | has no direction",
                "b 1e200 0 0 | has no direction",
                "a 0 1 0 | appears a second time",
                "b.jpg 0 1 0 2 | 4 numbers at the end",
                "b 0 1 | NAME GX GY GZ",
                "<world> 0 1 0 | reserved"
            })
    void faultyLineIsRefusedWithItsNumber(String line, String cause) {
        assertThatThrownBy(() -> read("a 0 1 0\n" + line)).hasMessageContainingAll("line 2: ", cause);
    }

    private static double cost(Edge edge, Rotation cameraFromWorld) {
        Rotation v = edge.residual(Rotation.IDENTITY, cameraFromWorld);
        return 2 * edge.hessian().quadraticForm(v.x(), v.y(), v.z());
    }

    private GravityFile read(String text) throws IOException {
        return GravityFile.read(Files.writeString(folder.resolve("gravity"), text));
    }
}
