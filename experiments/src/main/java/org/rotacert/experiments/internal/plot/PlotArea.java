package org.rotacert.experiments.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.rotacert.experiments.internal.plot.Canvas.Anchor;
import org.rotacert.experiments.internal.plot.Canvas.Font;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.experiments.internal.plot.Series.Point;

/** The rectangle in which one panel is drawn, with the scales that lead from values to its pixels. */
record PlotArea(double left, double top, double width, double height, Scale x, Scale y) {
    /** The room around the rectangle for title, ticks and labels. */
    private static final double LEFT = 78, TOP = 40, RIGHT = 20, BOTTOM = 50;

    /** Of the distance between two categories, the share that their bars take, and the most pixels for one bar. */
    private static final double BAR_SHARE = 0.76, WIDEST_BAR = 44;

    /** A bar shows its value, if that fits above it. */
    private static final MathContext BAR_DIGITS = new MathContext(3);

    private static final String GRID = "#e8e8e8", BASELINE = "#888";

    /** The frame that fills a cell of the figure. */
    static PlotArea inCell(Point corner, double width, double height, Scale x, Scale y) {
        return new PlotArea(corner.x() + LEFT, corner.y() + TOP, width - LEFT - RIGHT, height - TOP - BOTTOM, x, y);
    }

    void draw(Panel panel, Canvas canvas) {
        canvas.text(left, top - 19, Font.HEADING, Anchor.START, Font.HEADING.shortened(panel.title(), width));
        drawVerticalAxis(canvas);
        drawBars(panel.series().stream().filter(s -> s.mark() == Mark.BARS).toList(), canvas);
        drawHorizontalAxis(canvas);
        panel.series().stream()
                .filter(series -> series.mark() != Mark.BARS)
                .forEach(series -> canvas.marks(series, pixels(series)));
    }

    private void drawVerticalAxis(Canvas canvas) {
        for (Scale.Tick tick : y.ticks()) {
            double at = row(tick.value());
            canvas.rule(new Point(left, at), new Point(left + width, at), GRID);
            canvas.text(left - 7, at + 4, Font.TICK, Anchor.END, tick.label());
        }
        canvas.uprightText(left - 60, top + height / 2, Font.LABEL, y.axis().label());
    }

    private void drawHorizontalAxis(Canvas canvas) {
        double bottom = top + height;
        canvas.rule(new Point(left, bottom), new Point(left + width, bottom), BASELINE);
        for (Scale.Tick tick : x.ticks()) {
            double at = column(tick.value());
            String label = x.axis().kind() == Axis.Kind.CATEGORIES
                    ? Font.TICK.shortened(
                            tick.label(), Math.max(24, width / x.ticks().size()))
                    : tick.label();
            canvas.rule(new Point(at, bottom), new Point(at, bottom + 4), BASELINE);
            canvas.text(at, bottom + 17, Font.TICK, Anchor.MIDDLE, label);
        }
        canvas.text(
                left + width / 2,
                bottom + 35,
                Font.LABEL,
                Anchor.MIDDLE,
                x.axis().label());
    }

    private void drawBars(List<Series> bars, Canvas canvas) {
        double base = y.hasPlace(0) ? row(0) : top + height;
        for (int k = 0; k < bars.size(); k++) {
            double barWidth = Math.min(WIDEST_BAR, BAR_SHARE * (column(1) - column(0)) / bars.size());
            for (Point point : placeable(bars.get(k))) {
                double middle = column(point.x()) + (k - (bars.size() - 1) / 2.0) * barWidth;
                double upper = Math.min(row(point.y()), base), length = Math.abs(base - row(point.y()));
                canvas.bar(
                        middle - 0.46 * barWidth,
                        upper,
                        0.92 * barWidth,
                        length,
                        bars.get(k).colour());
                String value = new BigDecimal(point.y(), BAR_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString();
                if (Font.TICK.widthOf(value) <= barWidth) {
                    canvas.text(middle, upper - 3, Font.TICK, Anchor.MIDDLE, value);
                }
            }
        }
    }

    private List<Point> placeable(Series series) {
        return series.points().stream()
                .filter(point -> x.hasPlace(point.x()) && y.hasPlace(point.y()))
                .toList();
    }

    private List<Point> pixels(Series series) {
        return placeable(series).stream()
                .map(point -> new Point(column(point.x()), row(point.y())))
                .toList();
    }

    private double column(double value) {
        return left + width * x.fraction(value);
    }

    private double row(double value) {
        return top + height * (1 - y.fraction(value));
    }
}
