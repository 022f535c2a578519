package org.rotacert.cli.internal.result;

import static org.rotacert.cli.internal.result.Overview.twoDigits;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.world.Vector3;

/** The key {@code world} of the summary, and the same in a few words. */
public final class WorldSummary {
    private WorldSummary() {}

    /** Writes the key into the object that a generator has open. */
    static void write(JsonGenerator json, WorldFit world) throws IOException {
        json.writeObjectFieldStart("world");
        json.writeStringField("kind", kind(world));
        json.writeArrayFieldStart("fixedBy");
        for (String kind : world.fixedBy()) {
            json.writeString(kind);
        }
        json.writeEndArray();
        if (world.origin().isPresent()) {
            json.writeObjectFieldStart("origin");
            json.writeNumberField("latitude", world.origin().get().y());
            json.writeNumberField("longitude", world.origin().get().x());
            json.writeNumberField("height", world.origin().get().z().orElse(0));
            json.writeEndObject();
        }
        writeVector(json, "down", world.down());
        json.writeNumberField("tiltSigmaDeg", world.tiltSigmaDeg());
        writeIfPresent(json, "headingSigmaDeg", world.headingSigmaDeg());
        writeIfPresent(json, "scaleSigma", world.scaleSigma());
        writeReadings(json, world);
        writeControl(json, world.control());
        json.writeEndObject();
    }

    /** The origin that a result's summary gives, if it has one that can be read. */
    public static Optional<Place> originIn(Path folder) {
        var origin = new JsonPointerBasedFilter("/world/origin");
        Map<String, Double> numbers = new HashMap<>();
        try (JsonParser whole =
                        new JsonFactory().createParser(Files.newInputStream(folder.resolve(ResultNames.SUMMARY)));
                JsonParser json =
                        new FilteringParserDelegate(whole, origin, TokenFilter.Inclusion.ONLY_INCLUDE_ALL, false)) {
            while (json.nextToken() != null) {
                if (json.currentToken().isNumeric()) {
                    numbers.put(whole.currentName(), json.getDoubleValue());
                }
            }
        } catch (IOException noSummary) {
            // A bare COLMAP model is a frame too.
            return Optional.empty();
        }
        Double latitude = numbers.get("latitude"), longitude = numbers.get("longitude"), height = numbers.get("height");
        return latitude == null
                        || longitude == null
                        || height == null
                        || !(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && Double.isFinite(height))
                ? Optional.empty()
                : Optional.of(Place.of(longitude, latitude, height));
    }

    /** How each control point fits. */
    static List<Overview.Line> controlLines(WorldFit world) {
        String unit = world.isLocal() ? "" : " m";
        return world.control().stream()
                .map(point -> new Overview.Line(
                        "control point",
                        Quoted.of(point.name()) + " "
                                + point.offset()
                                        .map(offset -> "is off by " + twoDigits(length(offset)) + unit)
                                        .orElse(
                                                point.marks() == 0
                                                        ? "is marked in no placed photo"
                                                        : "has marks that do not meet in a point")
                                + point.reprojectionPx().stream()
                                        .mapToObj(px -> ", " + twoDigits(px) + " px")
                                        .collect(Collectors.joining())
                                + (point.isUsed() ? "" : " (not used)")))
                .toList();
    }

    /** The frame in a sentence or two for the report, which holds coordinates only if the earth was asked for. */
    public static String sentence(WorldFit world) {
        String origin = world.origin()
                .filter(place -> world.kind() == WorldChoice.Kind.EARTH)
                .map(place -> String.format(
                        Locale.ROOT,
                        " Its origin is at latitude %.6f, longitude %.6f and height %.1f m.",
                        place.y(),
                        place.x(),
                        place.z().orElse(0)))
                .orElse("");
        return world.kind() == WorldChoice.Kind.FIRST && world.fixedBy().isEmpty()
                ? "For this picture, up is estimated to within about " + twoDigits(world.tiltSigmaDeg()) + "°."
                : "The frame is " + frame(world) + "." + origin;
    }

    /** The axes, what fixed them, and their errors. */
    static String frame(WorldFit world) {
        String axes = switch (world.kind()) {
            case FIRST, UPRIGHT -> "upright, with y down";
            case EARTH -> world.isLocal() ? "in the local axes" : "in metres east, north and up";
            case RESULT -> "that of the earlier result";
        };
        StringBuilder frame = new StringBuilder(axes + ", from " + String.join(", ", world.fixedBy()));
        frame.append("; tilt ±").append(twoDigits(world.tiltSigmaDeg())).append('°');
        world.headingSigmaDeg()
                .ifPresent(sigma ->
                        frame.append(", heading ±").append(twoDigits(sigma)).append('°'));
        world.scaleSigma()
                .ifPresent(sigma ->
                        frame.append(", scale ±").append(twoDigits(100 * sigma)).append(" %"));
        return frame.toString();
    }

    private static String kind(WorldFit world) {
        return world.isLocal() ? "local" : world.kind().label();
    }

    private static void writeReadings(JsonGenerator json, WorldFit world) throws IOException {
        json.writeArrayFieldStart("readings");
        for (WorldFit.SensorFit kind : world.readings()) {
            json.writeStartObject();
            json.writeStringField("kind", kind.kind());
            json.writeNumberField("count", kind.count());
            json.writeNumberField("rms", kind.rms());
            json.writeStringField("unit", kind.unit());
            json.writeBooleanField("used", kind.isUsed());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("outvoted");
        for (WorldFit.WrongReading reading : world.wrong()) {
            json.writeStartObject();
            json.writeStringField("kind", reading.kind());
            json.writeStringField("name", reading.name());
            json.writeNumberField("miss", reading.miss());
            json.writeStringField("unit", reading.unit());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeControl(JsonGenerator json, List<WorldFit.ControlResidual> points) throws IOException {
        json.writeArrayFieldStart("control");
        for (WorldFit.ControlResidual point : points) {
            json.writeStartObject();
            json.writeStringField("name", point.name());
            if (point.offset().isPresent()) {
                json.writeNumberField("residual", length(point.offset().get()));
                writeVector(json, "offset", point.offset().get());
            }
            writeIfPresent(json, "reprojectionPx", point.reprojectionPx());
            json.writeNumberField("marks", point.marks());
            json.writeBooleanField("used", point.isUsed());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeVector(JsonGenerator json, String key, Position vector) throws IOException {
        json.writeFieldName(key);
        json.writeArray(new double[] {vector.x(), vector.y(), vector.z()}, 0, 3);
    }

    private static void writeIfPresent(JsonGenerator json, String key, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(key, value.getAsDouble());
        }
    }

    private static double length(Position vector) {
        return Vector3.of(vector).norm();
    }
}
