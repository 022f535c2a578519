package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.DualPoint;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;

class CertificateFileTest {
    static final ViewGraph GRAPH = ViewGraph.builder()
            .addCamera(4)
            .addCamera(9)
            .addEdge(Edge.of(4, 9, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN))
            .addEdge(Edge.of(9, 4, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN))
            .build();

    static final String TEXT = """
            rotacert-certificate 1
            camera 9 1.0 2.0 3.0 4.0 5.0 1.0E-300
            edge 1 1.0 2.0 3.0 4.0 5.0 6.0 7.0 8.0 -0.1
            """;

    @TempDir
    Path folder;

    @Test
    void multipliersAreWrittenRowByRowAndReadBack() throws IOException {
        double[] upsilon = {1, 2, 3, 4, 5, 6, 7, 8, -0.1};
        DualPoint written = DualPoint.builder(GRAPH)
                .lambda(9, new Symmetric3(1, 2, 3, 4, 5, 1e-300))
                .upsilon(1, DMatrixRMaj.wrap(3, 3, upsilon))
                .build();
        Path path = folder.resolve("certificate.txt");
        CertificateFile.write(path, written);
        assertThat(Files.readString(path)).isEqualTo(TEXT);

        DualPoint read = CertificateFile.read(path, GRAPH);
        assertThat(read.lambdas()).isEqualTo(written.lambdas());
        assertThat(read.edgesWithUpsilon()).containsExactly(1);
        assertThat(read.upsilon(1).data).containsExactly(upsilon);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "camera 5 1 0 0 1 0 1 | no camera with id 5",
                "camera 9 1 0 0 1 0 1 | appears a second time",
                "edge 2 1 0 0 0 1 0 0 0 1 | no edge 2",
                "edge 0 1 0 0 | 5 fields instead of 11"
            })
    void faultyLineIsRefusedWithItsNumber(String line, String cause) throws IOException {
        Path path = Files.writeString(folder.resolve("certificate.txt"), TEXT + line);
        assertThatThrownBy(() -> CertificateFile.read(path, GRAPH)).hasMessageContainingAll("line 4: ", cause);
    }
}
