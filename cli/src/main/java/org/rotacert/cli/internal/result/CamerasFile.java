package org.rotacert.cli.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Position;

/** Writes {@code cameras.csv}: a row for each photo, with its certified rotation as angles and its place in the model. */
public final class CamerasFile {
    /** A spreadsheet takes a cell that starts so for a formula, and one with no two letters in a row for a number or a date. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("(?s)^\\s*[=+\\-@']|^[\\t\\r]|^(?!.*\\p{L}{2})|(?i)^(true|false)$");

    private final PhotoResult result;
    private final Map<String, Integer> orientations;
    private final Map<String, Integer> groups = new HashMap<>();
    private final Map<String, Rotation> rotations = new HashMap<>();
    private final Map<String, Position> centres = new HashMap<>();

    /** Takes the photos' EXIF orientations by name. */
    public CamerasFile(PhotoResult result, Map<String, Integer> orientations) {
        this.result = result;
        this.orientations = orientations;
        List<Component> components = result.averaging().components();
        for (int index = 0; index < components.size(); index++) {
            int group = index + 1;
            components.get(index).rotations().forEach((camera, rotation) -> {
                groups.put(camera.name(), group);
                rotations.put(camera.name(), rotation);
            });
        }
        result.reconstructions().stream()
                .flatMap(model -> model.views().stream())
                .filter(AdjustedView::isPlaced)
                .forEach(view -> centres.put(view.name(), view.centre()));
    }

    public void write(Path path) throws IOException {
        Set<String> names = new LinkedHashSet<>(result.cameras().keySet());
        names.addAll(result.skipped().keySet());
        boolean isOnEarth = result.world().origin().isPresent();
        try (Writer out = Files.newBufferedWriter(path)) {
            // Without this mark Excel misreads UTF-8.
            out.write(names.stream().allMatch(StandardCharsets.US_ASCII.newEncoder()::canEncode) ? "" : "\uFEFF");
            out.write("name,group,x,y,z,yaw,pitch,roll,sigmaDeg" + (isOnEarth ? ",latitude,longitude,height\n" : "\n"));
            for (String name : names) {
                List<String> cells = cells(name);
                cells.addAll(Collections.nCopies((isOnEarth ? 12 : 9) - cells.size(), ""));
                out.write(String.join(",", cells) + "\n");
            }
        }
    }

    /** A name as a cell that stays text. */
    static String cell(String name) {
        String text = NOT_TEXT.matcher(name).find() ? "'" + name : name;
        return text.matches("[\\w./']+[\\w./-]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private List<String> cells(String name) {
        List<String> cells = new ArrayList<>(List.of(cell(name)));
        Rotation rotation = rotations.get(name);
        if (rotation == null) {
            return cells;
        }
        Position centre = centres.get(name);
        cells.add(String.valueOf(groups.get(name)));
        cells.addAll(centre == null ? List.of("", "", "") : numbers(6, centre.x(), centre.y(), centre.z()));
        WorldFit world = result.world();
        WorldFit.Attitude attitude = world.attitudeOf(
                rotation, centre == null ? Position.ORIGIN : centre, orientations.getOrDefault(name, 1));
        cells.addAll(
                numbers(4, Math.rint(1e4 * attitude.yawDeg()) / 1e4 % 360, attitude.pitchDeg(), attitude.rollDeg()));
        Double sigmaDeg = result.sigmaDeg().get(name);
        cells.addAll(sigmaDeg == null ? List.of("") : numbers(4, sigmaDeg));
        if (centre != null && world.photos().contains(name)) {
            world.placeOf(centre).ifPresent(place -> {
                cells.addAll(numbers(9, place.y(), place.x()));
                cells.addAll(numbers(4, place.z().orElseThrow()));
            });
        }
        return cells;
    }

    private static List<String> numbers(int decimals, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString())
                .toList();
    }
}
