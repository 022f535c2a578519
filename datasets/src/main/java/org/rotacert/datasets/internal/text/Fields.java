package org.rotacert.datasets.internal.text;

import java.util.Arrays;

/**
 * Where the fields of a line start and end. Blanks, commas and semicolons all separate, except inside double quotes and
 * for the comma of a word such as {@code 0,5} on a line that has other separators.
 */
final class Fields {
    /** A name may hold " #2", so a # that touches a word opens a remark only after this many numbers in a row. */
    private static final int NUMBERS_BEFORE_REMARK = 3;

    private final String line;
    private int[] bounds = new int[32];
    private int count;

    Fields(String line) {
        this.line = line;
        int start = afterSeparators(0);
        while (start < line.length() && !opensRemark(start)) {
            int end = fieldEnd(start);
            if (2 * count == bounds.length) {
                bounds = Arrays.copyOf(bounds, 4 * count);
            }
            bounds[2 * count] = start;
            bounds[2 * count + 1] = end;
            count++;
            start = afterSeparators(end);
        }
    }

    int count() {
        return count;
    }

    /** The start of a field, quotes included. */
    int start(int field) {
        return bounds[2 * field];
    }

    int end(int field) {
        return bounds[2 * field + 1];
    }

    boolean isQuoted(int field) {
        return line.charAt(start(field)) == '"' && quotedEnd(start(field)) == end(field);
    }

    /** The commas and semicolons between a field and the one before it. */
    String punctuationBefore(int field) {
        String marks = "";
        for (int k = end(field - 1); k < start(field) && marks.length() < 2; k++) {
            if (!isBlank(line.charAt(k))) {
                marks += line.charAt(k);
            }
        }
        return marks;
    }

    /** Whether more than spaces part a field from the one before it. */
    boolean followsColumnBreak(int field) {
        return !punctuationBefore(field).isEmpty()
                || line.substring(end(field - 1), start(field)).contains("\t");
    }

    private static boolean isSeparator(char c) {
        return c == ',' || c == ';' || isBlank(c);
    }

    /** Counts the byte-order mark, DOS's end-of-file mark and the no-break space as blanks. */
    private static boolean isBlank(char c) {
        return c < 0x80 ? c == ' ' || c == '\t' || c == '\f' || c == 0x1A : c == '\uFEFF' || Character.isSpaceChar(c);
    }

    private boolean opensRemark(int start) {
        return line.charAt(start) == '#' && (wordEnd(start) == start + 1 || followsNumbers());
    }

    private boolean followsNumbers() {
        for (int field = count - NUMBERS_BEFORE_REMARK; field < count; field++) {
            if (field < 0
                    || !(Numerals.isDecimal(line, start(field), end(field), '.')
                            || Numerals.isDecimal(line, start(field), end(field), ','))) {
                return false;
            }
        }
        return true;
    }

    private int fieldEnd(int start) {
        int quotedEnd = line.charAt(start) == '"' ? quotedEnd(start) : -1;
        if (quotedEnd > 0) {
            return quotedEnd;
        }
        int end = wordEnd(start);
        if (end + 1 < line.length() && line.charAt(end) == ',' && Numerals.isDigit(line.charAt(end + 1))) {
            int fractionEnd = wordEnd(end + 1);
            boolean amongCommas = (start > 0 && line.charAt(start - 1) == ',') || line.startsWith(",", fractionEnd);
            int next = afterSeparators(fractionEnd);
            boolean alone = count == 0 && (next == line.length() || line.charAt(next) == '#');
            if (!amongCommas && !alone && Numerals.isDecimal(line, start, fractionEnd, ',')) {
                return fractionEnd;
            }
        }
        return end;
    }

    /** The end of the quoted field that opens here, or -1 where the quote is an ordinary character. */
    private int quotedEnd(int start) {
        int close = line.indexOf('"', start + 1);
        while (close > 0 && line.startsWith("\"", close + 1)) {
            close = line.indexOf('"', close + 2);
        }
        return close > 0 && (close + 1 == line.length() || isSeparator(line.charAt(close + 1))) ? close + 1 : -1;
    }

    private int wordEnd(int start) {
        int k = start;
        while (k < line.length() && !isSeparator(line.charAt(k))) {
            k++;
        }
        return k;
    }

    private int afterSeparators(int start) {
        int k = start;
        while (k < line.length() && isSeparator(line.charAt(k))) {
            k++;
        }
        return k;
    }
}
