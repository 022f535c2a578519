package org.rotacert.datasets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.internal.graphs.G2oGraph;
import org.rotacert.datasets.internal.graphs.GlomapGraph;
import org.rotacert.datasets.internal.graphs.LineCount;
import org.rotacert.datasets.internal.graphs.MatGraph;
import org.rotacert.datasets.internal.graphs.OneDSfmGraph;
import org.rotacert.datasets.internal.graphs.RotacertGraph;
import org.rotacert.datasets.internal.mat.MatFile;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.internal.text.TextFile;

/**
 * A view graph read from a file: rotacert's {@code graph.txt}, a 3D g2o graph, GLOMAP's relative poses, 1DSfM's
 * {@code EGs.txt}, or a MAT-file as published with the paper. The format is known by the content.
 */
public final class GraphFile {
    private final ViewGraph graph;
    private final boolean hasHessians;
    private final List<String> warnings;

    private GraphFile(ViewGraph graph, boolean hasHessians, List<String> warnings) {
        this.graph = graph;
        this.hasHessians = hasHessians;
        this.warnings = List.copyOf(warnings);
    }

    /** Reads a graph in any of the formats. */
    public static GraphFile read(Path path) throws BadInputException {
        if (MatFile.isOne(path)) {
            var matrices = new MatGraph(path);
            return new GraphFile(matrices.toGraph(), matrices.hasHessians(), List.of());
        }
        LineCount.requireWithinLimit(path);
        try (TextFile file = TextFile.open(path)) {
            return readText(file);
        }
    }

    /** Writes a graph in rotacert's own format, from which it reads back bit for bit. */
    public static void write(Path path, ViewGraph graph) throws IOException {
        RotacertGraph.write(path, graph);
    }

    /** The graph, in rotacert's conventions. */
    public ViewGraph graph() {
        return graph;
    }

    /** Whether the file held Hessians. If not, every edge has H = 2 I. */
    public boolean hasHessians() {
        return hasHessians;
    }

    /** A sentence for each part of the file that was left out. */
    public List<String> warnings() {
        return warnings;
    }

    private static GraphFile readText(TextFile file) throws BadInputException {
        file.skipHeader();
        Row first = file.peek();
        List<String> warnings = new ArrayList<>();
        if (RotacertGraph.startsWith(first)) {
            return new GraphFile(RotacertGraph.read(file), /* hasHessians= */ true, warnings);
        }
        if (G2oGraph.startsWith(first)) {
            return new GraphFile(G2oGraph.read(file, warnings::add), /* hasHessians= */ true, warnings);
        }
        if (OneDSfmGraph.startsWith(first)) {
            return new GraphFile(OneDSfmGraph.read(file), /* hasHessians= */ false, warnings);
        }
        if (GlomapGraph.startsWith(first)) {
            return new GraphFile(GlomapGraph.read(file), /* hasHessians= */ false, warnings);
        }
        throw first.error(
                "this is not the start of a view graph",
                "give a file that starts with \"rotacert-graph 1\", a g2o graph, GLOMAP's relative poses,"
                        + " 1DSfM's EGs.txt or a MAT-file");
    }
}
