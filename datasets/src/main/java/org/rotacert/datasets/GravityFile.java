package org.rotacert.datasets;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.internal.Limits;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.internal.text.TextFile;
import org.rotacert.datasets.shared.text.Quoted;

/**
 * Lines {@code NAME GX GY GZ}: the direction of gravity in a camera's frame, at any length. An upright, level camera
 * has (0, 1, 0).
 */
public final class GravityFile {
    private final Map<String, double[]> directions;

    private GravityFile(Map<String, double[]> directions) {
        this.directions = directions;
    }

    /** Reads a file that has at least one direction. */
    public static GravityFile read(Path path) throws BadInputException {
        Map<String, double[]> directions = new LinkedHashMap<>();
        try (TextFile file = TextFile.open(path)) {
            file.skipHeader();
            if (!file.arrangeColumns(List.of("gx", "gy", "gz"), List.of())) {
                file.requireColumnOrder("gx", "gy", "gz");
                file.requireColumnOrder("x", "y", "z");
            }
            do {
                add(file.next(), directions);
            } while (file.hasNext());
        }
        return new GravityFile(directions);
    }

    /** The names in the file, in its order. */
    public List<String> names() {
        return List.copyOf(directions.keySet());
    }

    /** The direction that the file gives for a name, if it does. */
    public Optional<double[]> directionOf(String name) {
        return Optional.ofNullable(directions.get(name)).map(double[]::clone);
    }

    /** The names in the file that are not among the given ones. */
    public List<String> namesMissingFrom(Collection<String> known) {
        Set<String> missing = new LinkedHashSet<>(directions.keySet());
        known.forEach(missing::remove);
        return List.copyOf(missing);
    }

    /**
     * The graph with a gravity edge for each of its cameras that the file names.
     *
     * @param sigmaRad the directions' uncertainty, such as {@link ViewGraph#DEFAULT_GRAVITY_SIGMA_RAD}
     */
    public ViewGraph addTo(ViewGraph graph, double sigmaRad) {
        ViewGraph.Builder upright = graph.toBuilder();
        for (Camera camera : graph.cameras()) {
            double[] down = directions.get(camera.name());
            if (down != null) {
                upright.addGravity(camera.id(), down[0], down[1], down[2], sigmaRad);
            }
        }
        return upright.build();
    }

    private static void add(Row row, Map<String, double[]> directions) throws BadInputException {
        int nameFields = row.nameFieldsBefore(3, "NAME GX GY GZ");
        double[] down = row.numbers(nameFields, 3);
        double squaredLength = down[0] * down[0] + down[1] * down[1] + down[2] * down[2];
        if (!(squaredLength >= Double.MIN_NORMAL && Double.isFinite(squaredLength))) {
            throw row.error("this vector has no direction", "remove the line if gravity is unknown there");
        }
        String name = row.name(0, nameFields);
        if (name.equals(Camera.WORLD)) {
            throw row.error(Camera.WORLD + " is a reserved name", "remove the line");
        }
        if (directions.put(name, down) != null) {
            throw row.error(Quoted.of(name) + " appears a second time", "keep only one");
        }
        if (directions.size() > Limits.MAX_CAMERAS) {
            throw row.error(Limits.exceeded(Limits.MAX_CAMERAS, "cameras"), Limits.REMEDY);
        }
    }
}
