package org.rotacert.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints Markdown tables row by row, so that a long run shows its progress. */
final class MarkdownTable {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private MarkdownTable() {}

    static void start(String caption, String... columns) {
        System.out.println(caption + "\n");
        System.out.println("| " + String.join(" | ", columns) + " |");
        System.out.println("|---".repeat(columns.length) + "|");
    }

    /** Doubles get three significant digits, and NaN stands for a figure that is not there. */
    static void row(Object... cells) {
        System.out.println(
                Arrays.stream(cells).map(MarkdownTable::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A row in place of a measurement that could not be made. */
    static void skippedRow(String name, Missing missing) {
        row(name, "skipped: " + missing.getMessage());
    }

    static String text(Object cell) {
        if (cell instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).round(THREE_DIGITS).toPlainString()
                    : "–";
        }
        return cell.toString();
    }
}
