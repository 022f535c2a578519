package org.rotacert.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.cli.internal.result.Overview;
import org.rotacert.cli.internal.result.PhotoModel;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.cli.internal.result.SummaryFile;
import org.rotacert.cli.internal.result.WorldSummary;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.pipeline.PhotoQuality;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.pipeline.shared.model.LevelFrame;
import org.rotacert.reconstruction.Position;

/** Writes the JSON that the page draws. Counts are of the whole run; lists are capped. */
final class ReportData {
    private final JsonGenerator json;
    private final Summary summary;
    private final AveragingResult result;
    private final Album album;
    private final CameraList cameras;
    private final EdgeCensus census;
    private final Map<String, Vector> centres;

    private ReportData(JsonGenerator json, Summary summary, Album album) {
        this.json = json;
        this.summary = summary;
        this.album = album;
        result = summary.averaging();
        cameras = new CameraList(result);
        census = new EdgeCensus(result.graph());
        centres = summary.model().map(PhotoModel::centres).orElse(Map.of());
    }

    /** Writes text that is safe inside a script element, and leaves the stream open. */
    static void write(OutputStream page, Summary summary, Album album, List<String> extras) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(page)) {
            new ReportData(json.setCharacterEscapes(new ScriptEscapes()), summary, album).writeAll(extras);
        }
    }

    private void writeAll(List<String> extras) throws IOException {
        json.writeStartObject();
        SummaryFile parts = new SummaryFile(json);
        parts.writeVerdict(result);
        parts.writeProof(result);
        parts.writeTrust(summary);
        parts.writeErrorRange(summary);
        parts.writeAdvice(summary);
        parts.writeModel(summary);
        parts.writeWarnings(summary.warnings());
        parts.writeSeconds(summary.seconds());
        parts.writeSkipped(
                summary.skipped().subList(0, Math.min(summary.skipped().size(), CameraList.LIMIT)));
        writeTotals();
        writeOverview(extras);
        writeComponents();
        json.writeArrayFieldStart("cameras");
        for (CameraList.Entry camera : cameras.entries()) {
            writeCamera(camera, parts);
        }
        json.writeEndArray();
        if (summary.model().isPresent() && !centres.isEmpty()) {
            PointList.write(json, summary.model().get().sparse().points());
        }
        writeEdges("used", census.used);
        writeEdges("rejected", census.rejected);
        writeEdges("gravity", census.gravity);
        json.writeEndObject();
    }

    private void writeTotals() throws IOException {
        json.writeObjectFieldStart("totals");
        json.writeNumberField("cameras", cameras.total());
        json.writeNumberField("inputs", summary.cameras());
        json.writeNumberField("posed", result.rotations().size());
        json.writeNumberField("components", result.components().size());
        json.writeNumberField("skipped", summary.skipped().size());
        json.writeEndObject();
    }

    private void writeOverview(List<String> extras) throws IOException {
        json.writeArrayFieldStart("overview");
        for (Overview.Line line : Overview.of(summary, extras)) {
            json.writeArray(new String[] {line.topic(), line.text()}, 0, 2);
        }
        json.writeEndArray();
    }

    /** Those that have a listed camera. */
    private void writeComponents() throws IOException {
        Map<Integer, List<Rotation>> listed = new TreeMap<>();
        for (CameraList.Entry camera : cameras.entries()) {
            Rotation rotation = camera.cameraFromWorld();
            PhotoHeader header = album.headers().get(camera.name());
            if (rotation != null) {
                listed.computeIfAbsent(camera.component(), index -> new ArrayList<>())
                        .add(Attitudes.shown(rotation, header == null ? 1 : header.orientation()));
            }
        }
        json.writeArrayFieldStart("components");
        for (Map.Entry<Integer, List<Rotation>> group : listed.entrySet()) {
            Component component = result.components().get(group.getKey());
            Optional<Position> gravity = downOf(component);
            Optional<WorldFit> world = summary.world()
                    .filter(fit -> fit.photos()
                            .contains(component
                                    .rotations()
                                    .keySet()
                                    .iterator()
                                    .next()
                                    .name()));
            boolean onEarth = world.flatMap(WorldFit::origin).isPresent();
            Rotation q = onEarth
                    ? Attitudes.Y_DOWN_FROM_Z_UP
                    : world.map(WorldFit::down)
                            .or(() -> gravity)
                            .map(down -> LevelFrame.of(down, group.getValue()))
                            .orElseGet(() -> LevelFrame.guessed(group.getValue()));
            json.writeStartObject();
            json.writeNumberField("index", group.getKey());
            json.writeStringField("file", ResultNames.rotations(group.getKey()));
            json.writeNumberField("size", component.size());
            json.writeBooleanField("upright", gravity.isPresent());
            json.writeBooleanField("onEarth", onEarth);
            if (world.isPresent()) {
                json.writeStringField("frame", WorldSummary.sentence(world.get()));
            }
            writeNumbers("levelFromWorld", q.w(), q.x(), q.y(), q.z());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private Optional<Position> downOf(Component component) {
        return component.rotations().keySet().stream()
                .map(camera -> census.downAt.get(result.graph().indexOf(camera.id())))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private void writeCamera(CameraList.Entry camera, SummaryFile parts) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", camera.name());
        json.writeNumberField("used", census.usedAt[camera.index()]);
        json.writeNumberField("rejected", census.rejectedAt[camera.index()]);
        Rotation q = camera.cameraFromWorld();
        if (q != null) {
            json.writeNumberField("component", camera.component());
            writeNumbers("quaternion", q.w(), q.x(), q.y(), q.z());
        }
        Vector centre = centres.get(camera.name());
        if (centre != null) {
            writeNumbers("centre", centre.x(), centre.y(), centre.z());
        }
        Double sigmaDeg = summary.sigmaDeg().get(camera.name());
        if (sigmaDeg != null) {
            json.writeNumberField("sigmaDeg", sigmaDeg.floatValue());
        }
        Summary.Calibration calibration = summary.intrinsics().get(camera.name());
        if (calibration != null) {
            parts.writeCalibration("intrinsics", calibration);
        }
        PhotoQuality quality = summary.quality().get(camera.name());
        if (quality != null) {
            parts.writeQuality("quality", quality, summary);
        }
        writePhoto(camera.name());
        json.writeEndObject();
    }

    private void writePhoto(String name) throws IOException {
        PhotoHeader header = album.headers().get(name);
        if (header != null) {
            json.writeNumberField("width", header.width());
            json.writeNumberField("height", header.height());
            json.writeNumberField("orientation", header.orientation());
        }
        Optional<byte[]> jpeg = album.thumbnails().apply(name);
        if (jpeg.isPresent()) {
            json.writeBinaryField("thumbnail", jpeg.get());
        }
    }

    private void writeNumbers(String key, double... values) throws IOException {
        json.writeFieldName(key);
        json.writeArray(values, 0, values.length);
    }

    private void writeEdges(String kind, BitSet indices) throws IOException {
        json.writeObjectFieldStart(kind);
        json.writeNumberField("total", indices.cardinality());
        json.writeBinaryField("rows", EdgeList.pack(indices, result, cameras));
        json.writeEndObject();
    }
}
