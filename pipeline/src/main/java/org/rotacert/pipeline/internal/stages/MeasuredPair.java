package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.twoview.RelativePose;

/** A link's adjusted poses with their Hessians: none, one, or two for a flat scene. */
public record MeasuredPair(Link link, List<Candidate> candidates) implements Serializable {
    public record Candidate(RelativePose pose, DMatrixRMaj hessian, int inliers) implements Serializable {}

    Edge edge(int candidate) {
        Candidate chosen = candidates.get(candidate);
        PhotoPair pair = link.pair();
        Rotation rotation = Rotation.of(chosen.pose().rotation());
        return new Edge(pair.first(), pair.second(), rotation, Symmetric3.of(chosen.hessian()), 1, chosen.inliers());
    }
}
