package org.rotacert.cli.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.PhotoQuality;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Writes {@code summary.json}, or those of its keys that the report shares. */
public final class SummaryFile {
    /** The value of the key {@code format}. */
    static final int FORMAT = 1;

    private final JsonGenerator json;

    /** Writes keys into the object that a generator has open. */
    public SummaryFile(JsonGenerator json) {
        this.json = json;
    }

    /** Writes all keys, given the names of the extras that did not get their usual ones. */
    public static void write(Path path, Summary summary, Map<String, String> renamed, @Nullable InputFiles inputs)
            throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        var lines = new DefaultIndenter("  ", "\n");
        try (JsonGenerator json = factory.createGenerator(Files.newOutputStream(path))) {
            json.setPrettyPrinter(new DefaultPrettyPrinter()
                    .withObjectIndenter(lines)
                    .withArrayIndenter(lines)
                    .withSeparators(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
            new SummaryFile(json).writeAll(summary, renamed, inputs);
            json.writeRaw('\n');
        }
    }

    private void writeAll(Summary summary, Map<String, String> renamed, @Nullable InputFiles inputs)
            throws IOException {
        json.writeStartObject();
        json.writeNumberField("format", FORMAT);
        writeVerdict(summary.averaging());
        writeTrust(summary);
        writeErrorRange(summary);
        writeAdvice(summary);
        writeCounts(summary);
        writeModel(summary);
        if (summary.world().isPresent()) {
            WorldSummary.write(json, summary.world().get());
        }
        RigSummary.write(json, summary.model().map(PhotoModel::rigs).orElse(List.of()));
        writeProof(summary.averaging());
        writeSkipped(summary.skipped());
        writeWarnings(summary.warnings());
        json.writeObjectFieldStart("renamed");
        for (Map.Entry<String, String> name : renamed.entrySet()) {
            json.writeStringField(name.getKey(), name.getValue());
        }
        json.writeEndObject();
        if (inputs != null) {
            inputs.write(json);
        }
        writeSeconds(summary.seconds());
        json.writeObjectFieldStart("intrinsics");
        for (Map.Entry<String, Summary.Calibration> photo : summary.intrinsics().entrySet()) {
            writeCalibration(photo.getKey(), photo.getValue());
        }
        json.writeEndObject();
        writeNumbers("sigmaDeg", summary.sigmaDeg());
        json.writeObjectFieldStart("quality");
        for (Map.Entry<String, PhotoQuality> photo : summary.quality().entrySet()) {
            writeQuality(photo.getKey(), photo.getValue(), summary);
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    public void writeVerdict(AveragingResult result) throws IOException {

        json.writeStringField("status", result.verdict().status().label());
        json.writeStringField("basis", result.verdict().basis().label());
    }

    public void writeProof(AveragingResult result) throws IOException {
        json.writeStringField("method", result.config().method().label());
        json.writeStringField("solver", result.config().solver().label());
        json.writeStringField("proof", result.verdict().proof().label());
        json.writeNumberField("cost", result.verdict().cost());
        json.writeNumberField("lowerBound", result.verdict().lowerBound());
        json.writeNumberField("rank", result.rank());
    }

    public void writeTrust(Summary summary) throws IOException {
        json.writeStringField("trust", summary.trust().label());
        json.writeArrayFieldStart("doubts");
        for (Doubt doubt : summary.doubts()) {
            json.writeStartObject();
            json.writeStringField("kind", doubt.kind());
            json.writeStringField("message", doubt.message());
            writeStrings(
                    "cameras", doubt.cameras().isEmpty() ? summary.sigmaDeg().keySet() : doubt.cameras());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public void writeErrorRange(Summary summary) throws IOException {
        Summary.ErrorRange range = summary.errorRange().orElse(null);
        if (range != null) {
            json.writeObjectFieldStart("predictedErrorDeg");
            json.writeNumberField("min", range.minDeg());
            json.writeNumberField("median", range.medianDeg());
            json.writeNumberField("max", range.maxDeg());
            json.writeStringField("worst", range.worst());
            json.writeEndObject();
        }
    }

    /** The weak photos, and what to reshoot. */
    public void writeAdvice(Summary summary) throws IOException {
        json.writeArrayFieldStart("weakPhotos");
        for (Map.Entry<String, PhotoQuality.Weakness> photo :
                summary.weakPhotos().entrySet()) {
            json.writeStartObject();
            json.writeStringField("name", photo.getKey());
            json.writeStringField("kind", photo.getValue().flaw().label());
            json.writeStringField("reason", photo.getValue().reason());
            json.writeEndObject();
        }
        json.writeEndArray();
        writeStrings("reshoot", Reshoot.advice(summary));
    }

    /** Leaves out what was not measured. */
    public void writeQuality(String key, PhotoQuality photo, Summary summary) throws IOException {
        json.writeObjectFieldStart(key);
        if (photo.sharpness().isPresent()) {
            json.writeNumberField("sharpness", (float) photo.sharpness().getAsDouble());
        }
        if (summary.isAdjusted()) {
            json.writeNumberField("observations", photo.observations());
            json.writeNumberField("coverage", photo.coverage());
        }
        if (photo.reprojectionPx().isPresent()) {
            json.writeNumberField(
                    "reprojectionPx", (float) photo.reprojectionPx().getAsDouble());
        }
        json.writeEndObject();
    }

    public void writeModel(Summary summary) throws IOException {
        PhotoModel model = summary.model().orElse(null);
        if (model == null) {
            return;
        }
        json.writeObjectFieldStart("model");
        json.writeStringField("kind", model.kind().label());
        if (model.kind().whyNoPositions().isPresent()) {
            json.writeStringField(
                    "whyNoPositions", model.kind().whyNoPositions().get());
        }
        json.writeNumberField("images", model.sparse().images().size());
        json.writeNumberField("points", model.sparse().points().size());
        json.writeNumberField("trackLength", model.trackLength());
        json.writeNumberField("reprojectionPx", model.reprojectionPx());
        json.writeNumberField("disagreementDeg", model.disagreementDeg());
        json.writeEndObject();
    }

    private void writeCounts(Summary summary) throws IOException {
        AveragingResult result = summary.averaging();
        json.writeNumberField("cameras", summary.cameras());
        json.writeNumberField("posedCameras", result.rotations().size());
        json.writeNumberField("components", result.components().size());
        json.writeNumberField("edges", result.graph().edges().size());
        json.writeNumberField("rejectedEdges", result.graph().rejectedEdgeCount());
        json.writeNumberField("indefiniteFraction", result.indefiniteFraction());
    }

    public void writeWarnings(List<String> warnings) throws IOException {
        writeStrings("warnings", warnings);
    }

    private void writeStrings(String key, Collection<String> texts) throws IOException {
        json.writeArrayFieldStart(key);
        for (String text : texts) {
            json.writeString(text);
        }
        json.writeEndArray();
    }

    public void writeSkipped(List<Summary.Skipped> inputs) throws IOException {
        json.writeArrayFieldStart("skipped");
        for (Summary.Skipped skipped : inputs) {
            json.writeStartObject();
            json.writeStringField("name", skipped.name());
            json.writeStringField("reason", skipped.reason());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public void writeCalibration(String name, Summary.Calibration calibration) throws IOException {
        Intrinsics camera = calibration.intrinsics();
        json.writeObjectFieldStart(name);
        json.writeNumberField("fx", camera.fx());
        json.writeNumberField("fy", camera.fy());
        json.writeNumberField("cx", camera.cx());
        json.writeNumberField("cy", camera.cy());
        json.writeNumberField("k1", Lens.of(camera).term(Lens.K1));
        json.writeStringField("source", calibration.source());
        if (calibration.readoutSeconds() > 0) {
            json.writeNumberField("readoutSeconds", calibration.readoutSeconds());
        }
        json.writeEndObject();
    }

    public void writeSeconds(Map<String, Double> seconds) throws IOException {
        Map<String, Double> rounded = new LinkedHashMap<>(seconds);
        rounded.replaceAll((stage, elapsed) -> Math.rint(elapsed * 1e6) / 1e6);
        writeNumbers("seconds", rounded);
    }

    private void writeNumbers(String key, Map<String, Double> numbers) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> number : numbers.entrySet()) {
            json.writeNumberField(number.getKey(), number.getValue());
        }
        json.writeEndObject();
    }
}
