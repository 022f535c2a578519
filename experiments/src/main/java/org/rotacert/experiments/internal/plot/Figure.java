package org.rotacert.experiments.internal.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rotacert.experiments.internal.plot.Canvas.Anchor;
import org.rotacert.experiments.internal.plot.Canvas.Font;
import org.rotacert.experiments.internal.plot.Series.Point;

/**
 * Rows of panels under a title, a note and one legend.
 *
 * @param note what a reader must know to read the panels; it is broken into lines
 */
public record Figure(String title, String note, List<List<Panel>> rows) {
    /** How every picture begins, by which one is known for ours. */
    public static final String SIGNATURE = "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"rotacert-figure\"";

    private static final double MARGIN = 16, LINE_HEIGHT = 18, SWATCH = 24;
    private static final double LEAST_WIDTH = 780, CELL_WIDTH = 330, CELL_HEIGHT = 270;

    /** Panels in as few rows of at most {@code columns} as hold them, and those as even as can be. */
    public static List<List<Panel>> inRows(List<Panel> panels, int columns) {
        int count = (panels.size() + columns - 1) / columns;
        int length = (panels.size() + count - 1) / count;
        return IntStream.range(0, count)
                .mapToObj(row -> panels.subList(row * length, Math.min(panels.size(), (row + 1) * length)))
                .toList();
    }

    /** The whole picture, as the text of an SVG file. */
    public String toSvg() {
        int columns = rows.stream().mapToInt(List::size).max().orElse(1);
        double width = Math.max(LEAST_WIDTH, columns * CELL_WIDTH), cellWidth = width / columns;
        Canvas canvas = new Canvas();
        double top = drawLegend(canvas, width, drawHeading(canvas, width));
        for (List<Panel> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                Panel panel = row.get(column);
                Scale x = scale(panel, Panel::x, Point::x), y = scale(panel, Panel::y, Point::y);
                PlotArea.inCell(new Point(column * cellWidth, top), cellWidth, CELL_HEIGHT, x, y)
                        .draw(panel, canvas);
            }
            top += CELL_HEIGHT;
        }
        return canvas.toSvg(title, width, top + MARGIN / 2);
    }

    /** Returns the last baseline. */
    private double drawHeading(Canvas canvas, double width) {
        double baseline = MARGIN + 14, room = width - 2 * MARGIN;
        canvas.text(MARGIN, baseline, Font.TITLE, Anchor.START, Font.TITLE.shortened(title, room));
        baseline += 3;
        for (String line : noteLines(room)) {
            baseline += LINE_HEIGHT;
            canvas.text(MARGIN, baseline, Font.NOTE, Anchor.START, line);
        }
        return baseline;
    }

    private List<String> noteLines(double room) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : note.split(" ", -1)) {
            if (!line.isEmpty() && Font.NOTE.widthOf(line + word) > room) {
                lines.add(line.strip());
                line = "";
            }
            line += word + " ";
        }
        lines.add(line.strip());
        return lines;
    }

    /** Returns where the panels begin. */
    private double drawLegend(Canvas canvas, double width, double above) {
        Map<String, Series> entries = new LinkedHashMap<>();
        panels().stream()
                .flatMap(panel -> panel.series().stream())
                .filter(series -> !series.label().isEmpty())
                .forEach(series -> entries.putIfAbsent(series.label(), series));
        double x = MARGIN, y = above + LINE_HEIGHT + 4;
        for (Series entry : entries.values()) {
            double length = SWATCH + 8 + Font.LABEL.widthOf(entry.label());
            if (x + length > width - MARGIN) {
                x = MARGIN;
                y += LINE_HEIGHT;
            }
            canvas.marks(entry, List.of(new Point(x, y), new Point(x + SWATCH, y)));
            canvas.text(x + SWATCH + 8, y + 4, Font.LABEL, Anchor.START, entry.label());
            x += length + MARGIN;
        }
        return y + 12;
    }

    private Scale scale(Panel panel, Function<Panel, Axis> direction, ToDoubleFunction<Point> coordinate) {
        Axis axis = direction.apply(panel);
        double[] values = panels().stream()
                .filter(other -> direction.apply(other).equals(axis))
                .flatMap(other -> other.series().stream())
                .flatMap(series -> series.points().stream())
                .mapToDouble(coordinate)
                .toArray();
        boolean carriesBars =
                axis.equals(panel.y()) && panel.series().stream().anyMatch(s -> s.mark() == Series.Mark.BARS);
        // On a logarithmic axis the shortest bar needs room below it.
        return Scale.fit(
                axis,
                carriesBars
                        ? DoubleStream.of(values)
                                .flatMap(v -> DoubleStream.of(v, v / 2))
                                .toArray()
                        : values);
    }

    private List<Panel> panels() {
        return rows.stream().flatMap(List::stream).toList();
    }
}
