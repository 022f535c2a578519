package org.rotacert.cli.internal.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.rotacert.averaging.Component;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.twoview.shared.Lens;

/** What a run has found besides the poses, in the words that the terminal and the report share. */
public final class Overview {
    private static final int GROUPS_SHOWN = 5;

    /** One finding: a topic in lower case, and a phrase without a full stop. */
    public record Line(String topic, String text) {}

    private Overview() {}

    /**
     * The lenses, the shutter, the rigs, the frame and the groups, as far as the run has any.
     *
     * @param extras the names of the files and folders that were written for other programs
     */
    public static List<Line> of(Summary summary, List<String> extras) {
        List<Line> lines = new ArrayList<>();
        List<Summary.Calibration> posed = summary.averaging().rotations().keySet().stream()
                .map(id -> summary.intrinsics()
                        .get(summary.averaging().graph().camera(id).name()))
                .filter(Objects::nonNull)
                .toList();
        Map<String, List<Summary.Calibration>> byKind = posed.stream()
                .collect(Collectors.groupingBy(
                        photo -> lensModel(photo) + photo.source(), LinkedHashMap::new, Collectors.toList()));
        byKind.values()
                .forEach(photos -> lines.add(new Line(
                        "lens", lens(photos) + (byKind.size() > 1 ? " (" + photos.size() + " of the cameras)" : ""))));
        List<Summary.Calibration> rolling =
                posed.stream().filter(photo -> photo.readoutSeconds() > 0).toList();
        if (!rolling.isEmpty()) {
            lines.add(new Line(
                    "rolling shutter",
                    range(rolling, photo -> 1000 * photo.readoutSeconds())
                            + " ms from the first row to the last, which the poses allow for"));
        }
        List<AdjustedRig> rigs = summary.model().map(PhotoModel::rigs).orElse(List.of());
        rigs.forEach(rig -> lines.add(new Line("rig", RigSummary.phrase(rig))));
        lines.add(new Line("frame", frame(summary, rigs.stream().anyMatch(AdjustedRig::inMetres))));
        summary.world().ifPresent(world -> lines.addAll(WorldSummary.controlLines(world)));
        if (summary.averaging().components().size() > 1) {
            lines.add(new Line("groups", groups(summary.averaging().components(), extras)));
        }
        if (!extras.isEmpty()) {
            lines.add(new Line("for other programs", String.join(", ", extras)));
        }
        return lines;
    }

    /** A number to two significant digits, without an exponent. */
    static String twoDigits(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }

    private static String lens(List<Summary.Calibration> photos) {
        Summary.Calibration first = photos.get(0);
        String focal =
                ", focal length " + range(photos, photo -> photo.intrinsics().fx()) + " px, "
                        + switch (first.source()) {
                            case "estimated" -> "estimated from the photos";
                            case "exif" -> "from EXIF";
                            case "guessed" -> "guessed from the size";
                            default -> "as given";
                        };
        return switch (lensModel(first)) {
            case PERSPECTIVE -> "perspective" + focal;
            case FISHEYE -> "fisheye" + focal;
            case EQUIRECTANGULAR -> "360°";
        };
    }

    private static Lens.Model lensModel(Summary.Calibration photo) {
        return Lens.of(photo.intrinsics()).model();
    }

    private static String range(List<Summary.Calibration> photos, ToDoubleFunction<Summary.Calibration> figure) {
        DoubleSummaryStatistics all = photos.stream().mapToDouble(figure).summaryStatistics();
        long least = Math.round(all.getMin()), most = Math.round(all.getMax());
        return least == most ? Long.toString(least) : least + " to " + most;
    }

    private static String frame(Summary summary, boolean isScaledByRig) {
        Optional<WorldFit> asked = summary.world().filter(world -> world.kind() != WorldChoice.Kind.FIRST);
        String axes = asked.map(WorldSummary::frame)
                .orElse(
                        summary.averaging().graph().world().isEmpty()
                                ? "that of the first camera"
                                : summary.world().isEmpty()
                                        ? "as the edges from the world set it"
                                        : "upright, with y down, from gravity");
        boolean hasPositions = summary.model()
                .filter(model -> model.kind() == PhotoModel.Kind.POSITIONS)
                .isPresent();
        if (!hasPositions
                || asked.filter(world -> world.kind() != WorldChoice.Kind.UPRIGHT)
                        .isPresent()) {
            return axes;
        }
        return axes + (isScaledByRig ? "; in metres, from the rig's baselines" : "; the scale is arbitrary");
    }

    private static String groups(List<Component> groups, List<String> extras) {
        List<String> parts = new ArrayList<>();
        for (int group = 0; group < Math.min(groups.size(), GROUPS_SHOWN); group++) {
            String model = ResultNames.colmap(group);
            parts.add(groups.get(group).size()
                    + (group == 0 ? " cameras in " : " in ")
                    + ResultNames.rotations(group)
                    + extras.stream()
                            .filter(name -> name.endsWith(model))
                            .limit(1)
                            .map(name -> " and " + name)
                            .collect(Collectors.joining()));
        }
        return String.join(", ", parts)
                + (groups.size() > GROUPS_SHOWN ? ", and " + (groups.size() - GROUPS_SHOWN) + " more" : "");
    }
}
