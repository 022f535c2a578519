package org.rotacert.datasets.internal.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.ControlPoints.Mark;
import org.rotacert.datasets.ControlPoints.Target;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.internal.Limits;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.internal.text.TextFile;

/** OpenDroneMap's {@code gcp_list.txt}. Lines with equal coordinates are one target; one without a name gets its number. */
public final class GcpFile {
    private static final String REMEDY =
            "write X Y Z PIXEL_X PIXEL_Y PHOTO, with or without the target's name after it";
    private static final int MAX_MARKS = 100_000;

    private GcpFile() {}

    public static ControlPoints read(Path path) throws BadInputException {
        try (TextFile file = TextFile.open(path)) {
            CoordinateSystem system = CoordinateSystem.of(file.next());
            file.skipHeader();
            Map<Place, List<Mark>> marks = new LinkedHashMap<>();
            Map<Place, String> names = new LinkedHashMap<>();
            for (int count = 1; file.hasNext(); count++) {
                Row row = file.next();
                if (row.size() < 6) {
                    throw row.error("the line has too few columns", REMEDY);
                }
                if (count > MAX_MARKS) {
                    throw row.error(Limits.exceeded(MAX_MARKS, "marks"), Limits.REMEDY);
                }
                Place place = system.place(row, 0, /* hasHeight= */ true);
                double[] pixel = row.numbers(3, 2);
                int nameEnd = row.photoNameEnd(5);
                Mark mark = new Mark(row.name(5, nameEnd), pixel[0], pixel[1]);
                marks.computeIfAbsent(place, first -> new ArrayList<>()).add(mark);
                if (nameEnd < row.size()) {
                    names.putIfAbsent(place, row.name(nameEnd, row.size()));
                }
            }
            if (marks.isEmpty()) {
                throw file.error("it holds no control point", REMEDY);
            }
            List<Target> targets = new ArrayList<>();
            marks.forEach((place, seen) -> targets.add(new Target(
                    names.getOrDefault(place, Integer.toString(targets.size() + 1)),
                    place,
                    seen.stream().distinct().toList())));
            return new ControlPoints(system.isLocal(), targets);
        }
    }
}
