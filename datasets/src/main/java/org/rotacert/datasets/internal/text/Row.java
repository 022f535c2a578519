package org.rotacert.datasets.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.text.Quoted;

/**
 * One line of a {@link TextFile}, as fields counted from 0. A name with spaces or commas covers several fields, and
 * {@link #name(int, int)} gives it back as written: for {@code NAME X Y Z}, read {@code name(0, n)} and
 * {@code numbers(n, 3)}, with n from {@link #nameFieldsBefore}.
 */
public final class Row {
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern PHOTO_NAME = Pattern.compile("(?is).+\\.(jpe?g|png|tiff?|webp|bmp|hei[cf])");

    private final Path file;
    private final long line;
    private final String text;
    private final Fields fields;

    Row(Path file, long line, String text) {
        this.file = file;
        this.line = line;
        this.text = text;
        this.fields = new Fields(text);
    }

    /** The line's number in the file, from 1. */
    public long line() {
        return line;
    }

    /** The number of fields; at least 1. */
    public int size() {
        return fields.count();
    }

    /** One field, without its quotes. */
    public String field(int index) {
        int start = fields.start(Objects.checkIndex(index, size()));
        int end = fields.end(index);
        return fields.isQuoted(index)
                ? text.substring(start + 1, end - 1).replace("\"\"", "\"")
                : text.substring(start, end);
    }

    /** The fields from {@code from} up to but not including {@code to} as one name, less a leading {@code ./}. */
    public String name(int from, int to) throws BadInputException {
        String name =
                to <= from ? "" : to == from + 1 ? field(from) : text.substring(fields.start(from), fields.end(to - 1));
        if (name.isEmpty()) {
            throw error("a name is missing", "add it");
        }
        return name.startsWith("./") && name.length() > 2 ? name.substring(2) : name;
    }

    /**
     * Where the second of two names starts, when they cover the fields before {@code to}: at the only comma, semicolon
     * or tab among them, or else after the only photo's extension inside them.
     */
    public int secondNameStart(int to) throws BadInputException {
        boolean punctuated = to < size() && !fields.punctuationBefore(to).isEmpty();
        int[] splits = IntStream.range(1, to)
                .filter(k -> (to == 2 && !punctuated) || fields.followsColumnBreak(k))
                .toArray();
        if (splits.length != 1 && !punctuated && endsPhotoName(to - 1)) {
            splits = IntStream.range(1, to).filter(k -> endsPhotoName(k - 1)).toArray();
        }
        if (splits.length != 1) {
            throw error(
                    Quoted.of(name(0, to)) + " is not plainly two names",
                    "check the number of columns, and put names with spaces in double quotes");
        }
        return splits[0];
    }

    /** Where a photo's name that starts at a field ends: behind its extension, or else behind that one field. */
    public int photoNameEnd(int from) {
        for (int field = from; field < size() && (field == from || !startsCell(field)); field++) {
            if (endsPhotoName(field)) {
                return field + 1;
            }
        }
        return from + 1;
    }

    /** Whether a field is spelled as a number. NaN and infinity count, so that reading them is refused by name. */
    public boolean isNumber(int index) {
        String word = numeral(index);
        return Numerals.isDecimal(word, 0, word.length(), '.')
                || Numerals.isDecimal(word, 0, word.length(), ',')
                || Numerals.isNotFinite(word);
    }

    /** How many fields are numbers. */
    public int numberCount() {
        return (int) IntStream.range(0, size()).filter(this::isNumber).count();
    }

    /** How many fields in a row at the end of the line are numbers. */
    public int trailingNumbers() {
        int count = 0;
        while (count < size() && isNumber(size() - 1 - count)) {
            count++;
        }
        return count;
    }

    /**
     * How many fields the name covers in a row of a name and so many numbers. A name's last word may be a number, but
     * more than that would hide columns which the layout does not have.
     *
     * @param layout the fields as they should be, such as {@code "NAME X Y Z"}
     */
    public int nameFieldsBefore(int numbers, String layout) throws BadInputException {
        int nameFields = size() - numbers;
        if (nameFields < 1) {
            requireSize(numbers + 1, layout);
        }
        if (hidesColumns(nameFields)) {
            throw error(
                    "there are " + trailingNumbers() + " numbers at the end of the line instead of " + numbers,
                    "write it as " + layout + ", with a name that ends in numbers in double quotes");
        }
        return nameFields;
    }

    /** A field as a finite number. */
    public double number(int index) throws BadInputException {
        String word = numeral(index);
        double value = NumberInput.parseDouble(
                Numerals.isDecimal(word, 0, word.length(), '.') ? word : withDecimalPoint(word),
                /* useFastParser= */ true);
        if (Double.isInfinite(value)) {
            throw error(Quoted.of(word) + " is too large a number", "correct or remove the line");
        }
        return value;
    }

    /** Consecutive fields as finite numbers. An empty cell or a change of separator among them is refused. */
    public double[] numbers(int from, int count) throws BadInputException {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            values[k] = number(from + k);
            requireRegularSeparator(from + k, from + count - 1);
        }
        return values;
    }

    /** A field as a whole number from 0 up, such as an id or a count. A spreadsheet's {@code 7.0} passes. */
    public long wholeNumber(int index) throws BadInputException {
        String word = field(index).strip();
        try {
            long value = Long.parseLong(word);
            if (value >= 0) {
                return value;
            }
        } catch (NumberFormatException notPlainDigits) {
            double value = isNumber(index) ? number(index) : -1;
            if (value >= 0 && value < 0x1p53 && value == Math.rint(value)) {
                return (long) value;
            }
        }
        throw error(Quoted.of(word) + " is not a whole number from 0 up", "correct the line");
    }

    /** A field as a whole number from 0 up that fits an {@code int}. */
    public int wholeInt(int index) throws BadInputException {
        long value = wholeNumber(index);
        if (value > Integer.MAX_VALUE) {
            throw error(value + " is above the limit of " + Integer.MAX_VALUE, "use smaller numbers");
        }
        return (int) value;
    }

    /** Refuses a line that has another number of fields than the given layout, such as {@code "NAME X Y Z"}. */
    public void requireSize(int size, String layout) throws BadInputException {
        if (size() != size) {
            throw error(
                    "the line has " + size() + (size() == 1 ? " field" : " fields") + " instead of " + size,
                    "write it as " + layout);
        }
    }

    /** An error that names this file and line. */
    public BadInputException error(String cause, String remedy) {
        return new BadInputException(file, line, cause, remedy);
    }

    /** An error for values on this line that a constructor has refused. */
    public BadInputException error(IllegalArgumentException refusal) {
        return error(String.valueOf(refusal.getMessage()), "correct or remove the line");
    }

    /** Comments start with {@code #}, with MATLAB's or C's marker standing alone, with Excel's separator hint or Markdown's fence. */
    boolean holdsData() {
        String first = size() == 0 ? "#" : field(0);
        return !(first.startsWith("#")
                || first.startsWith("```")
                || first.equals("%")
                || first.equals("//")
                || first.equals("sep="));
    }

    /** Whether a name over the first fields ends in a number that is more likely a column of its own. */
    boolean hidesColumns(int nameFields) {
        int last = nameFields - 1;
        return last > 0
                && isNumber(last)
                && (isNumber(last - 1) || endsPhotoName(last - 1) || fields.followsColumnBreak(last));
    }

    /** Whether more than spaces part a field from the one before it. */
    public boolean startsCell(int index) {
        return fields.followsColumnBreak(index);
    }

    /** The same line of the file with other fields. */
    Row withFields(List<String> others) {
        return new Row(file, line, others.stream().map(TextWriter::quoted).collect(Collectors.joining(" ")));
    }

    boolean endsPhotoName(int index) {
        return PHOTO_NAME.matcher(field(index)).matches();
    }

    /** Some locales, such as Swedish, print the typographic minus sign. */
    private String numeral(int index) {
        return field(index).strip().replace('−', '-');
    }

    private String withDecimalPoint(String word) throws BadInputException {
        if (Numerals.isNotFinite(word)) {
            throw error(Quoted.of(word) + " is not a finite number", "correct or remove the line");
        }
        if (!Numerals.isDecimal(word, 0, word.length(), ',')) {
            throw error(Quoted.of(word) + " is not a number", "write numbers like -1234.5 or 1e-3");
        }
        if (MAYBE_THOUSANDS.matcher(word).matches() && !hasPlainDecimalComma()) {
            throw error(
                    "the comma in " + Quoted.of(word) + " could mark decimals or thousands",
                    "use a decimal point and no thousands separator");
        }
        return word.replace(',', '.');
    }

    private boolean hasPlainDecimalComma() {
        for (int index = 0; index < size(); index++) {
            String word = field(index);
            if (word.contains(",")
                    && isNumber(index)
                    && !MAYBE_THOUSANDS.matcher(word).matches()) {
                return true;
            }
        }
        return false;
    }

    /** Whether only blanks part a field from the one before, although commas or semicolons part earlier ones. */
    private boolean isInsideCell(int index) {
        return fields.punctuationBefore(index).isEmpty()
                && IntStream.range(1, index)
                        .anyMatch(k -> !fields.punctuationBefore(k).isEmpty());
    }

    /** Catches what would shift the columns: an empty cell, and the two halves of 1,234.5 or 1.234,5. */
    private void requireRegularSeparator(int index, int last) throws BadInputException {
        if (index == 0) {
            return;
        }
        String before = fields.punctuationBefore(index);
        if (before.length() > 1) {
            throw error("the cell before " + Quoted.of(field(index)) + " is empty", "fill it in");
        }
        if (!before.equals(fields.punctuationBefore(last)) && (isNumber(index - 1) || isInsideCell(index))) {
            throw error(
                    "the separator changes around " + Quoted.of(field(index)),
                    "use one separator throughout and no thousands separator");
        }
    }
}
