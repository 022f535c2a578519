package org.rotacert.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Solver;
import org.rotacert.pipeline.LensChoice;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns arguments into values, and says what is expected of one that does not fit. */
final class Converters {
    private Converters() {}

    /** Teaches a parser the types that have only one reading. */
    static void registerWith(CommandLine parser) {
        parser.registerConverter(Method.class, text -> choice(text, Method.values(), Method::label));
        parser.registerConverter(Solver.class, text -> choice(text, Solver.values(), Solver::label));
        parser.registerConverter(
                PhotoOptions.Features.class,
                text -> choice(
                        text,
                        PhotoOptions.Features.values(),
                        whose -> whose.name().toLowerCase(Locale.ROOT)));
        parser.registerConverter(
                LensChoice.class,
                text -> choice(text, LensChoice.values(), lens -> lens.name().toLowerCase(Locale.ROOT)));
        parser.registerConverter(Path.class, Converters::path);
    }

    /** A finite number above 0. */
    static final class Positive implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double value = number(text);
            require(value > 0 && Double.isFinite(value), text, "a number above 0");
            return value;
        }
    }

    /** A finite number from 0 up. */
    static final class NotNegative implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double value = number(text);
            require(value >= 0 && Double.isFinite(value), text, "a number from 0 up");
            return value;
        }
    }

    /** A whole number from 1 up. */
    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            double value = number(text);
            require(value >= 1 && value == (int) value, text, "a whole number from 1 up");
            return (int) value;
        }
    }

    /** The constant that has a label. */
    static <E> E choice(String text, E[] constants, Function<E, String> label) {
        String all = Arrays.stream(constants).map(label).collect(Collectors.joining(", "));
        return Arrays.stream(constants)
                .filter(constant -> label.apply(constant).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of " + all));
    }

    /** An empty argument, as from a script's unset variable, would otherwise mean the current folder. */
    private static Path path(String text) {
        require(!text.isEmpty(), text, "a path");
        try {
            return Path.of(text);
        } catch (InvalidPathException unmappable) {
            throw new TypeConversionException("'" + text + "' is not a path in this locale, so set LC_ALL=C.UTF-8");
        }
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    private static void require(boolean valid, String text, String expected) {
        if (!valid) {
            throw new TypeConversionException("'" + text + "' is not " + expected);
        }
    }
}
