package org.rotacert.datasets.internal.poses;

import java.nio.file.Path;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.mat.MatFile;
import org.rotacert.datasets.internal.mat.StoredBlocks;

/** The 3n×3 matrix {@code Rgt} of the paper's MAT-files, which stacks world-to-camera rotations. */
public final class MatPoses {
    private static final String ROTATIONS = "Rgt";

    private MatPoses() {}

    /** Reads the cameras whose block is not zero, named after their index. */
    public static NamedRotations read(Path path) throws BadInputException {
        MatFile file = MatFile.read(path, ROTATIONS);
        StoredBlocks stacked = file.require(ROTATIONS, "the stacked rotations");
        if (stacked.columns() != 3) {
            throw new BadInputException(path, ROTATIONS + " does not have three columns", "make it 3n×3 for n cameras");
        }
        var cameras = new NamedRotations(path);
        for (StoredBlocks.Place place : stacked.places()) {
            cameras.add(0, Integer.toString(place.row()), file.rotation(ROTATIONS, place));
        }
        return cameras;
    }
}
