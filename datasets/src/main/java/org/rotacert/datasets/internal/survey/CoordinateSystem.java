package org.rotacert.datasets.internal.survey;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.GeocentProjection;
import org.locationtech.proj4j.units.Units;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.shared.text.Quoted;

/** What a file's first line says of its coordinates, and their conversion to WGS 84. */
final class CoordinateSystem {
    private static final String REMEDY =
            "start the file with a line such as EPSG:4326, WGS84 UTM 32N, a PROJ string, or local";
    private static final String WGS84 = "+proj=longlat +datum=WGS84";

    /** A second code names the heights' datum, which shifts a whole survey alike. */
    private static final Pattern EPSG = Pattern.compile("(?i)EPSG ?::? ?(\\d{1,6})(?: ?\\+ ?(?:EPSG:)?\\d{1,6})?");

    private static final Pattern UTM = Pattern.compile("(?i)WGS ?84 UTM (?:zone )?(0?[1-9]|[1-5]\\d|60) ?([NS])");
    private static final Pattern HEIGHT_UNIT = Pattern.compile("\\+vunits=(\\S+)");

    /** Terms that PROJ writes and Proj4J refuses, none of which moves a point sideways. */
    private static final Pattern IGNORED_TERM =
            Pattern.compile("\\+(type=crs|north(=True)?|vunits=.*|geoidgrids=.*|geoid_crs=.*)");

    /** Beyond any survey, even one in millimetres. */
    private static final double LARGEST_COORDINATE = 1e10, LARGEST_HEIGHT_M = 1e6;

    private final @Nullable CoordinateTransform toWgs84;
    private final double metresPerHeightUnit;

    private CoordinateSystem(@Nullable CoordinateTransform toWgs84, double metresPerHeightUnit) {
        this.toWgs84 = toWgs84;
        this.metresPerHeightUnit = metresPerHeightUnit;
    }

    static CoordinateSystem of(Row row) throws BadInputException {
        String line = row.name(0, row.size()).replaceAll("^['\"]|['\"]$", "").replaceAll("[\\s\\u00A0]+", " ");
        if (line.equalsIgnoreCase("local")) {
            return new CoordinateSystem(null, 1);
        }
        try {
            CRSFactory factory = new CRSFactory();
            CoordinateReferenceSystem system = named(line, factory, row);
            if (system.getProjection() instanceof GeocentProjection) {
                throw row.error("geocentric coordinates are not read", "convert them to longitude and latitude");
            }
            Matcher unit = HEIGHT_UNIT.matcher(line);
            return new CoordinateSystem(
                    new CoordinateTransformFactory().createTransform(system, factory.createFromParameters("", WGS84)),
                    unit.find()
                            ? Units.findUnits(unit.group(1)).value
                            : system.isGeographic()
                                    ? 1
                                    : 1 / system.getProjection().getFromMetres());
        } catch (RuntimeException unknown) {
            // Proj4J answers a bad definition with exceptions of many kinds.
            throw row.error("the coordinate system " + Quoted.of(line) + " is not known", REMEDY);
        }
    }

    private static CoordinateReferenceSystem named(String line, CRSFactory factory, Row row) throws BadInputException {
        Matcher epsg = EPSG.matcher(line), utm = UTM.matcher(line);
        if (epsg.matches()) {
            return epsg.group(1).equals("4979")
                    ? factory.createFromParameters(line, WGS84)
                    : factory.createFromName("EPSG:" + epsg.group(1));
        }
        if (utm.matches()) {
            boolean south = utm.group(2).toUpperCase(Locale.ROOT).equals("S");
            return factory.createFromParameters(
                    line, "+proj=utm +datum=WGS84 +zone=" + Integer.parseInt(utm.group(1)) + (south ? " +south" : ""));
        }
        if (line.contains("+proj=")) {
            return factory.createFromParameters(
                    line,
                    Arrays.stream(line.split(" "))
                            .filter(term -> !IGNORED_TERM.matcher(term).matches())
                            .toArray(String[]::new));
        }
        throw row.error(Quoted.of(line) + " is not a coordinate system", REMEDY);
    }

    boolean isLocal() {
        return toWgs84 == null;
    }

    /** The place in a row's fields from one on: east or longitude first, whatever order the system's authority has. */
    Place place(Row row, int from, boolean hasHeight) throws BadInputException {
        boolean isKnown = hasHeight && !row.field(from + 2).equalsIgnoreCase("nan");
        double[] given = row.numbers(from, isKnown ? 3 : 2);
        OptionalDouble z = isKnown ? OptionalDouble.of(metresPerHeightUnit * given[2]) : OptionalDouble.empty();
        if (Arrays.stream(given).anyMatch(value -> Math.abs(value) > LARGEST_COORDINATE)) {
            throw row.error("a coordinate is too large", "correct or remove the line");
        }
        if (toWgs84 == null) {
            return new Place(given[0], given[1], z);
        }
        try {
            boolean inRange =
                    !toWgs84.getSourceCRS().isGeographic() || (Math.abs(given[0]) <= 360 && Math.abs(given[1]) <= 90);
            ProjCoordinate found = toWgs84.transform(new ProjCoordinate(given[0], given[1]), new ProjCoordinate());
            if (inRange && Math.abs(found.y) <= 90 && Math.abs(z.orElse(0)) < LARGEST_HEIGHT_M) {
                return new Place(found.x, found.y, z);
            }
        } catch (RuntimeException outside) {
            // Said below.
        }
        throw row.error(
                "the coordinate system of the first line has no such place",
                "check that line, and give east or longitude before north or latitude");
    }
}
