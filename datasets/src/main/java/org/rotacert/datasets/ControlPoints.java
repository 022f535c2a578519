package org.rotacert.datasets;

import java.nio.file.Path;
import java.util.List;
import org.rotacert.datasets.internal.survey.GcpFile;

/**
 * Surveyed targets and where photos show them, as in OpenDroneMap's {@code gcp_list.txt}.
 *
 * @param isLocal whether the places are in right-handed axes of their own, and not on the earth
 */
public record ControlPoints(boolean isLocal, List<Target> targets) {
    /** A surveyed point. */
    public record Target(String name, Place place, List<Mark> marks) {
        public Target {
            marks = List.copyOf(marks);
        }

        /** Whether it only checks the result and has no part in it, as a name that starts with {@code CHK-} says. */
        public boolean isCheckPoint() {
            return name.startsWith("CHK-");
        }
    }

    /** A target's pixel in a photo's stored grid, with (0, 0) at the centre of the first pixel. */
    public record Mark(String photo, double x, double y) {
        public Mark {
            if (!Double.isFinite(x + y)) {
                throw new IllegalArgumentException("a mark's pixel must be finite");
            }
        }
    }

    public ControlPoints {
        targets = List.copyOf(targets);
    }

    /** Reads a coordinate system, and then lines {@code X Y Z PIXEL_X PIXEL_Y PHOTO [TARGET]}. */
    public static ControlPoints read(Path file) throws BadInputException {
        return GcpFile.read(file);
    }
}
