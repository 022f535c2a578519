package org.rotacert.datasets.internal.graphs;

import java.nio.file.Path;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.mat.MatFile;
import org.rotacert.datasets.internal.mat.StoredBlocks;
import org.rotacert.datasets.internal.mat.StoredBlocks.Place;

/**
 * The MAT-files of Olsson, Lochman, Malmport and Zach. Block (i, j) of {@code Rrel} is R̃, and the same block of
 * {@code H} is its Hessian, or that of {@code Alpha} is M = ½ tr(H) I − H.
 */
public final class MatGraph {
    private static final String ROTATIONS = "Rrel";
    private static final String HESSIANS = "H";
    private static final String WEIGHTS = "Alpha";

    /** How far a block and its mirror image may be from each other's transpose, in single precision. */
    private static final double MIRROR_TOLERANCE_RAD = 1e-5;

    private final MatFile file;
    private final StoredBlocks rotations;
    private final String precisionName;
    private final Optional<StoredBlocks> precisions;

    /** Reads the file's matrices. */
    public MatGraph(Path path) throws BadInputException {
        file = MatFile.read(path, ROTATIONS, HESSIANS, WEIGHTS);
        rotations = file.require(ROTATIONS, "the relative rotations");
        precisionName = file.find(HESSIANS).isPresent() ? HESSIANS : WEIGHTS;
        precisions = file.find(precisionName);
        int size = rotations.rows();
        if (rotations.columns() != size) {
            throw new BadInputException(path, ROTATIONS + " is not square", "make it 3n×3n for n cameras");
        }
        if (precisions
                .filter(other -> other.rows() != size || other.columns() != size)
                .isPresent()) {
            throw new BadInputException(
                    path, precisionName + " and " + ROTATIONS + " differ in size", "make both 3n×3n for n cameras");
        }
    }

    /** Whether the file says how well each rotation is known. */
    public boolean hasHessians() {
        return precisions.isPresent();
    }

    /** The graph, whose cameras are named after their index. */
    public ViewGraph toGraph() throws BadInputException {
        ViewGraph.Builder graph = ViewGraph.builder();
        for (int camera = 0; camera < rotations.rows() / 3; camera++) {
            graph.addCamera(camera);
        }
        for (Place place : rotations.places()) {
            if (place.row() < place.column() || (place.row() > place.column() && !isMirrorImage(place))) {
                graph.addEdge(edge(place));
            }
        }
        return graph.build();
    }

    /** Whether a block below the diagonal only repeats the one above. */
    private boolean isMirrorImage(Place place) throws BadInputException {
        Place above = place.mirrored();
        if (rotations.block(above).isEmpty()) {
            return false;
        }
        if (file.rotation(ROTATIONS, place)
                        .times(file.rotation(ROTATIONS, above))
                        .angleRad()
                > MIRROR_TOLERANCE_RAD) {
            throw file.error(ROTATIONS, place, "the matrix is not the transpose of the one across the diagonal");
        }
        return true;
    }

    private Edge edge(Place place) throws BadInputException {
        try {
            return Edge.of(place.row(), place.column(), file.rotation(ROTATIONS, place), hessian(place));
        } catch (IllegalArgumentException refusal) {
            throw file.error(precisionName, place, String.valueOf(refusal.getMessage()));
        }
    }

    private Symmetric3 hessian(Place place) throws BadInputException {
        if (precisions.isEmpty()) {
            return Edge.ISOTROPIC_HESSIAN;
        }
        DMatrixRMaj block = precisions
                .get()
                .block(place)
                .orElseThrow(() -> file.error(precisionName, place, "all is zero, though there is an edge"));
        Symmetric3 stored = Symmetric3.of(block);
        return precisionName.equals(HESSIANS)
                ? stored
                : Symmetric3.scaledIdentity(stored.trace()).plus(stored.scaled(-1));
    }
}
