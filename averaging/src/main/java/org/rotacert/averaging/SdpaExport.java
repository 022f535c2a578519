package org.rotacert.averaging;

import java.io.IOException;
import org.rotacert.averaging.internal.conic.SdpaWriter;
import org.rotacert.averaging.internal.problem.Problem;

/** Hands a view graph's relaxation to any other SDP solver, in SDPA's sparse format ({@code .dat-s}). */
public final class SdpaExport {
    private SdpaExport() {}

    /**
     * Writes one SDP for all components, in ASCII. Its optimal value is <em>minus</em> the least relaxed cost: the best
     * possible {@link Verdict#lowerBound}, which is the least {@link Verdict#cost} where the relaxation is tight.
     *
     * <p>The first block of its matrix is X, with three rows for each camera that has an edge of positive weight, in the
     * graph's order. Where the method uses the hull, a 4×4 block for each such edge follows.
     *
     * @param out should be buffered; it is neither flushed nor closed
     * @throws IllegalArgumentException if the method is {@link Method#SPECTRAL} or no edge has positive weight; nothing
     *     is written then
     */
    public static void write(ViewGraph graph, Method method, Appendable out) throws IOException {
        if (method == Method.SPECTRAL) {
            throw new IllegalArgumentException("the spectral method has no SDP to export; choose another method");
        }
        if (graph.rejectedEdgeCount() == graph.edges().size()) {
            throw new IllegalArgumentException(
                    "the graph has no edge of positive weight, so there is no SDP to export");
        }
        SdpaWriter.write(Problem.whole(graph, method), method, out);
    }
}
