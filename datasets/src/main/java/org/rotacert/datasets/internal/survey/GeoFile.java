package org.rotacert.datasets.internal.survey;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.CameraPositions.Attitude;
import org.rotacert.datasets.CameraPositions.Entry;
import org.rotacert.datasets.internal.Limits;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.internal.text.TextFile;
import org.rotacert.datasets.shared.text.Quoted;

/** OpenDroneMap's {@code geo.txt}. */
public final class GeoFile {
    private static final String REMEDY = "write NAME X Y Z, with or without YAW PITCH ROLL and two accuracies after it";

    private GeoFile() {}

    public static CameraPositions read(Path path) throws BadInputException {
        try (TextFile file = TextFile.open(path)) {
            CoordinateSystem system = CoordinateSystem.of(file.next());
            file.skipHeader();
            Map<String, Entry> entries = new LinkedHashMap<>();
            while (file.hasNext()) {
                Row row = file.next();
                int nameEnd = row.photoNameEnd(0);
                String name = row.name(0, nameEnd);
                Entry entry = entry(row, nameEnd, system), earlier = entries.put(name, entry);
                if (earlier != null && !earlier.equals(entry)) {
                    throw row.error("an earlier line gives " + Quoted.of(name) + " another place", "keep only one");
                }
                if (entries.size() > Limits.MAX_CAMERAS) {
                    throw row.error(Limits.exceeded(Limits.MAX_CAMERAS, "cameras"), Limits.REMEDY);
                }
            }
            if (entries.isEmpty()) {
                throw file.error("it holds no position", REMEDY);
            }
            return new CameraPositions(system.isLocal(), entries);
        }
    }

    /** Zeros and NaN stand in for angles and accuracies that are not known. Further columns are the user's own. */
    private static Entry entry(Row row, int from, CoordinateSystem system) throws BadInputException {
        int count = row.size() - from;
        if (count < 2) {
            throw row.error("the line has too few columns", REMEDY);
        }
        double[] more = new double[5];
        for (int k = 0; k < (count >= 8 ? 5 : count >= 6 ? 3 : 0); k++) {
            int field = from + 3 + k;
            more[k] = row.field(field).equalsIgnoreCase("nan") ? Double.NaN : row.number(field);
        }
        boolean hasAngles = Math.abs(more[0]) + Math.abs(more[1]) + Math.abs(more[2]) > 0;
        return new Entry(
                system.place(row, from, count > 2),
                more[3] > 0 ? OptionalDouble.of(more[3]) : OptionalDouble.empty(),
                more[4] > 0 ? OptionalDouble.of(more[4]) : OptionalDouble.empty(),
                hasAngles ? Optional.of(new Attitude(more[0], more[1], more[2])) : Optional.empty());
    }
}
