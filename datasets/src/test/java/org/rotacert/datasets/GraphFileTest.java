package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.datasets.SampleFiles.HESSIAN;
import static org.rotacert.datasets.SampleFiles.LINKS;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.internal.Limits;

class GraphFileTest {
    private static final String MEASUREMENT = " 1 0 0 0 1 0 0 1 0 1 1 0\n";

    @TempDir
    Path folder;

    @Test
    void ownFormatHoldsTheScene() throws IOException {
        assertHoldsScene(read(SampleFiles.rotacertGraph()), SampleFiles::name, Symmetric3.of(HESSIAN));
    }

    @Test
    void g2oHoldsTheScene() throws IOException {
        assertHoldsScene(read(SampleFiles.g2o()), Integer::toString, Symmetric3.of(HESSIAN));
    }

    @Test
    void glomapHoldsTheSceneWithoutHessians() throws IOException {
        assertHoldsScene(read(SampleFiles.glomap()), SampleFiles::name, Edge.ISOTROPIC_HESSIAN);
    }

    @Test
    void oneDSfmHoldsTheSceneWithoutHessians() throws IOException {
        assertHoldsScene(read(SampleFiles.oneDSfm()), Integer::toString, Edge.ISOTROPIC_HESSIAN);
    }

    @Test
    void anyGraphReadsBackBitForBit() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Path path = folder.resolve(trial + ".txt");
            ViewGraph graph = randomGraph(random);
            GraphFile.write(path, graph);
            assertThat(GraphFile.read(path).graph()).isEqualTo(graph);
        }
    }

    @Test
    void camerasMayFollowTheirEdges() throws IOException {
        ViewGraph graph = read("rotacert-graph 1\nedge 9 4" + MEASUREMENT + "camera 4 b\ncamera 9 a\nedge 4 9"
                        + MEASUREMENT)
                .graph();
        assertThat(graph.cameras()).containsExactly(new Camera(4, "b"), new Camera(9, "a"));
        assertThat(graph.edges()).extracting(Edge::first).containsExactly(9, 4);
    }

    @Test
    void camerasOfAFileWithoutNamesAreNamedAfterTheirIds() throws IOException {
        assertThat(read("rotacert-graph 1\nedge 9 4" + MEASUREMENT).graph().cameras())
                .containsExactly(new Camera(4, "4"), new Camera(9, "9"));
    }

    @Test
    void g2oLandmarksAreLeftOutWithAWarning() throws IOException {
        GraphFile file = read("FIX 0\n" + SampleFiles.g2o() + "EDGE_SE3_TRACKXYZ 0 9 0 1 2 3 1 0 0 1 0 1\n");
        assertThat(file.graph().edges()).hasSameSizeAs(LINKS);
        assertThat(file.warnings()).singleElement().asString().contains("EDGE_SE3_TRACKXYZ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "edge 0 1 NaN 0 0 0 1 0 0 1 0 1 1 0 | not a finite number",
                "edge 1 1 1 0 0 0 1 0 0 1 0 1 1 0 | to itself",
                "edge 0 1 1 0 0 0 1 0 0 -1 0 1 1 0 | semidefinite",
                "edge 0 1 0 0 0 0 1 0 0 1 0 1 1 0 | length 0.0",
                "edge 0 1 1 0 0 0 1 0 0 1 0 1 -1 0 | weight",
                "edge 0 1 1 0 0 0 1 0 0 1 0 1 1 | 14 fields instead of 15",
                "edge 0 5 1 0 0 0 1 0 0 1 0 1 1 0 | no line declares camera 5",
                "edge 0 1.5 1 0 0 0 1 0 0 1 0 1 1 0 | not a whole number",
                "camera 3000000000 c | above the limit",
                "camera 1 c | two cameras have the id",
                "camera 2 a | two cameras have the name",
                "egde 0 1 | starts with \"egde\""
            })
    void faultyLineIsRefusedWithItsNumber(String line, String cause) {
        assertThatThrownBy(() -> read("rotacert-graph 1\ncamera 0 a\ncamera 1 b\n" + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("input, line 4: ", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "VERTEX_SE2 0 0 0 0 | 2D g2o",
                "EDGE_SE2 0 1 1 0 0.1 1 0 0 1 0 1 | 2D g2o",
                "EDGE3 0 1 1 0 0 0 0 0 | Euler angles",
                "rotacert-graph 2 | update rotacert",
                "a.jpg 1 0 0 0 | not the start of a view graph",
                "a b c 1 0 0 0 0 0 1 | not plainly two names",
                "photo 1.jpg,1,0,0,0,0,0,1 | not plainly two names",
                "a b 1 0 n/a 0 0 0 1 | \"n/a\" is not a number",
                "a a 1 0 0 0 0 0 1 | to itself",
                "0 1 1 0 0 0 1 0 0 0 -1 0 0 1 | determinant is negative",
                "'i j qx qy qz qw tx ty tz\na b 0 0 0 1 0 0 1' | in the order qx qy qz qw",
                "'# nothing' | ends where data should follow"
            })
    void fileThatCannotBeUsedIsRefusedByName(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void moreCamerasThanTheLimitAreRefused() throws IOException {
        Path path = folder.resolve("large");
        try (Writer text = Files.newBufferedWriter(path)) {
            text.write("rotacert-graph 1\n");
            for (int id = 0; id <= Limits.MAX_CAMERAS; id++) {
                text.write("camera " + id + "\n");
            }
        }
        assertThatThrownBy(() -> GraphFile.read(path)).hasMessageContainingAll("line 1000002", "more cameras");
    }

    @Test
    void interruptCancelsReading() throws IOException {
        Path path = Files.writeString(folder.resolve("input"), SampleFiles.g2o());
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> GraphFile.read(path)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    static void assertHoldsScene(GraphFile file, IntFunction<String> nameOf, Symmetric3 hessian) {
        ViewGraph graph = file.graph();
        assertThat(file.hasHessians()).isEqualTo(!hessian.equals(Edge.ISOTROPIC_HESSIAN));
        assertThat(graph.edges()).hasSameSizeAs(LINKS);
        for (int k = 0; k < LINKS.size(); k++) {
            Edge edge = graph.edges().get(k);
            SampleFiles.Link link = LINKS.get(k);
            assertThat(graph.camera(edge.first()).name()).isEqualTo(nameOf.apply(link.i()));
            assertThat(graph.camera(edge.second()).name()).isEqualTo(nameOf.apply(link.j()));
            assertThat(edge.secondFromFirst().toMatrix().data)
                    .containsExactly(link.secondFromFirst().data, within(1e-12));
            assertThat(edge.hessian()).isEqualTo(hessian);
        }
    }

    private static ViewGraph randomGraph(Random random) {
        ViewGraph.Builder graph = ViewGraph.builder();
        for (int k = 0; k < 5; k++) {
            graph.addCamera(
                    1000 * k + 3,
                    AwkwardNames.next(random) + k + AwkwardNames.next(random).replaceAll("\\d", ""));
        }
        for (int k = 0; k < 6; k++) {
            Rotation turn = Rotation.exp(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Symmetric3 hessian = new Symmetric3(random.nextDouble(), 0, 0, random.nextDouble(), 0, k % 2)
                    .rotatedBy(turn)
                    .scaled(Math.pow(10, random.nextInt(-30, 30)));
            graph.addEdge(new Edge(3, 1000 * random.nextInt(1, 5) + 3, turn, hessian, k * random.nextDouble(), k));
        }
        return graph.addGravity(3, random.nextGaussian(), random.nextGaussian(), 1, 0.01)
                .build();
    }

    private GraphFile read(String text) throws IOException {
        return GraphFile.read(Files.writeString(folder.resolve("input"), text));
    }
}
