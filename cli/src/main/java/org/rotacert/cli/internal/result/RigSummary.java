package org.rotacert.cli.internal.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/** The summary's key {@code rigs}, and the same in a few words. A sensor's pose has the form that it has in COLMAP's rig configuration. */
final class RigSummary {
    private RigSummary() {}

    /** Writes nothing if there are no rigs. */
    static void write(JsonGenerator json, List<AdjustedRig> rigs) throws IOException {
        if (rigs.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("rigs");
        for (AdjustedRig rig : rigs) {
            json.writeStartObject();
            json.writeNumberField("moments", rig.moments().size());
            json.writeStringField("unit", rig.inMetres() ? "metre" : "model");
            if (rig.inMetres()) {
                json.writeNumberField("scaleSigma", rig.scaleSigma());
            }
            json.writeArrayFieldStart("sensors");
            for (AdjustedRig.SensorPose sensor : rig.sensors()) {
                write(
                        json,
                        sensor,
                        sensor.equals(rig.sensors().get(0)) ? "reference" : sensor.isGiven() ? "given" : "estimated");
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** The rig in a few words. */
    static String phrase(AdjustedRig rig) {
        List<AdjustedRig.SensorPose> mounted =
                rig.sensors().subList(1, rig.sensors().size());
        double longest = mounted.stream()
                .mapToDouble(
                        sensor -> Vectors3.length(Vectors3.of(sensor.mounting().translation())))
                .max()
                .orElse(0);
        double sigmaDeg = mounted.stream()
                .mapToDouble(AdjustedRig.SensorPose::sigmaDeg)
                .max()
                .orElse(0);
        return rig.sensors().size() + " sensors at " + rig.moments().size()
                + (rig.moments().size() == 1 ? " moment" : " moments")
                + (mounted.stream().allMatch(AdjustedRig.SensorPose::isGiven)
                        ? ", mounted as given"
                        : ", with the mounting estimated to ±" + Overview.twoDigits(sigmaDeg) + "°")
                + (rig.inMetres() ? String.format(Locale.ROOT, "; longest baseline %.3f m", longest) : "");
    }

    private static void write(JsonGenerator json, AdjustedRig.SensorPose sensor, String source) throws IOException {
        Rotation q = sensor.mounting().sensorFromRig();
        double[] t = Vectors3.of(sensor.mounting().translation());
        json.writeStartObject();
        json.writeStringField("name", sensor.name());
        json.writeStringField("source", source);
        json.writeFieldName("rotation");
        json.writeArray(new double[] {q.w(), q.x(), q.y(), q.z()}, 0, 4);
        json.writeFieldName("translation");
        json.writeArray(t, 0, 3);
        json.writeNumberField("baseline", Vectors3.length(t));
        json.writeNumberField("sigmaDeg", sensor.sigmaDeg());
        json.writeNumberField("centreSigma", sensor.centreSigma());
        json.writeEndObject();
    }
}
