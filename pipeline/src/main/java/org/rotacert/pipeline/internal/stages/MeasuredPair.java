package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.rotacert.averaging.Edge;
import org.rotacert.pipeline.PairEdge;

/** A link with the edge of each of its poses: none, one, or two for a flat scene. */
public record MeasuredPair(Link link, List<PairEdge> candidates) implements Serializable {
    Edge edge(int candidate) {
        return candidates.get(candidate).toEdge(link.pair().first(), link.pair().second());
    }
}
