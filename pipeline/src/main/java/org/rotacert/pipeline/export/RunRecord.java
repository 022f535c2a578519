package org.rotacert.pipeline.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.GraphFile;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.scene.Readout;

/**
 * What a result folder says beside its model. The summary of release 0.2 has no key {@code inputs}; there the photos are
 * found through nerfstudio's file, and a video is known by its trajectory.
 */
final class RunRecord {
    private static final String SUMMARY = "summary.json";

    private final Path folder;
    private final JsonNode summary, inputs;

    RunRecord(Path folder) throws BadInputException {
        this.folder = folder;
        JsonNode ofRun = json(folder.resolve(SUMMARY));
        summary = ofRun.has("model") || !Files.exists(folder.resolve(LocatedFolder.RECORD))
                ? ofRun
                : json(folder.resolve(LocatedFolder.RECORD));
        inputs = summary.path("inputs");
    }

    /** Where the model's images lie, if that is known. */
    @Nullable
    Path photos(StoredModel model) throws BadInputException {
        if (inputs.has("photos")) {
            return resolve(inputs.get("photos").asText());
        }
        String path = json(extra("transforms.json")).at("/frames/0/file_path").asText();
        String name = model.images().stream()
                .map(StoredModel.Image::name)
                .filter(known -> ("/" + path).endsWith("/" + known))
                .reduce("", (a, b) -> a.length() > b.length() ? a : b);
        if (!name.isEmpty()) {
            return resolve(path.substring(0, path.length() - name.length()));
        }
        return Files.isDirectory(extra("images")) ? extra("images") : null;
    }

    /** By image or frame name; null if the result does not record them. */
    @Nullable
    Map<String, Path> masks() throws BadInputException {
        return inputs.has("masks") ? paths("masks") : null;
    }

    /** By image name, where a model's photos lie in several folders. */
    Map<String, Path> files() throws BadInputException {
        return paths("files");
    }

    private Map<String, Path> paths(String key) throws BadInputException {
        Map<String, Path> paths = new HashMap<>();
        for (Map.Entry<String, JsonNode> file : inputs.path(key).properties()) {
            paths.put(file.getKey(), resolve(file.getValue().asText()));
        }
        return paths;
    }

    /** By image name, EXIF's value where it is not 1; null if the result does not record them. */
    @Nullable
    Map<String, Integer> orientations() {
        if (!inputs.has("orientations")) {
            return null;
        }
        Map<String, Integer> orientations = new HashMap<>();
        inputs.get("orientations")
                .properties()
                .forEach(photo ->
                        orientations.put(photo.getKey(), photo.getValue().asInt()));
        orientations.values().removeIf(value -> value < 1 || value > 8);
        return orientations;
    }

    /** Those that have a keyframe in the model. */
    List<PosedVideo> videos(StoredModel model) throws BadInputException {
        List<PosedVideo> videos = new ArrayList<>();
        var frames = new VideoFrames(folder, model, summary.path("intrinsics"));
        for (JsonNode video : inputs.path("videos")) {
            String name = video.path("name").asText();
            Path trajectory = resolve(video.path("trajectory").asText());
            videos.add(new PosedVideo(
                    name, resolve(video.path("file").asText()), withShutter(frames.of(name, trajectory), video)));
        }
        if (inputs.isMissingNode() && summary.isObject() && Files.isRegularFile(extra("trajectory.txt"))) {
            videos.add(new PosedVideo("", null, frames.of("", extra("trajectory.txt"))));
        }
        videos.removeIf(video -> video.frames().isEmpty());
        return videos;
    }

    private static List<PosedPicture> withShutter(List<PosedPicture> frames, JsonNode video) {
        double seconds = video.path("readoutSeconds").asDouble(),
                angle = video.path("readoutAngleRad").asDouble();
        List<String> takes = new ArrayList<>();
        video.path("takes").forEach(first -> takes.add(first.asText()));
        return seconds > 0 && !frames.isEmpty()
                ? VideoFrames.withShutter(
                        frames, takes, new Readout(seconds * StrictMath.cos(angle), seconds * StrictMath.sin(angle)))
                : frames;
    }

    Vertical vertical() throws BadInputException {
        JsonNode down = summary.at("/world/down");
        var direction = new Position(
                down.path(0).asDouble(), down.path(1).asDouble(), down.path(2).asDouble());
        if (summary.has("world")) {
            return new Vertical(
                    summary.at("/world/kind").asText(), direction.equals(Position.ORIGIN) ? null : direction);
        }
        Path graph = folder.resolve("graph.txt");
        return Files.isRegularFile(graph)
                        && GraphFile.read(graph).graph().world().isPresent()
                ? new Vertical("upright", null)
                : Vertical.UNKNOWN;
    }

    /** By name, each rotation's predicted error. */
    Map<String, Double> sigmaDeg() {
        Map<String, Double> sigmas = new HashMap<>();
        summary.path("sigmaDeg").properties().stream()
                .filter(photo -> photo.getValue().isNumber())
                .forEach(photo -> sigmas.put(photo.getKey(), photo.getValue().asDouble()));
        return sigmas;
    }

    /** What the user should know before relying on an export. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        summary.path("inheritedWarnings").forEach(warning -> warnings.add(warning.asText()));
        for (JsonNode doubt : summary.path("doubts")) {
            warnings.add("the result is in doubt: " + doubt.path("message").asText());
        }
        if (summary.path("components").asInt() > 1) {
            warnings.add("the photos fall into " + summary.get("components").asInt()
                    + " groups with no common frame, and the model holds only one.");
        }
        return warnings;
    }

    /** A file that may have given way to one of the user's. */
    private Path extra(String usualName) throws BadInputException {
        return resolve(summary.path("renamed").path(usualName).asText(usualName));
    }

    private Path resolve(String path) throws BadInputException {
        try {
            // The run wrote its paths from the folder's real place, so ".." may be resolved by name from there.
            return folder.toRealPath().resolve(path).normalize();
        } catch (InvalidPathException invalid) {
            throw new BadInputException(
                    folder.resolve(SUMMARY),
                    "it holds a path that is not valid here",
                    "use a UTF-8 locale, or run again");
        } catch (IOException failure) {
            throw BadInputException.unreadable(folder, failure);
        }
    }

    private static JsonNode json(Path file) throws BadInputException {
        if (!Files.isRegularFile(file)) {
            return MissingNode.getInstance();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new ObjectMapper().readValue(in, ObjectNode.class);
        } catch (JsonProcessingException malformed) {
            throw new BadInputException(file, "this is not valid JSON", "restore it, or run again");
        } catch (IOException failure) {
            throw BadInputException.unreadable(file, failure);
        }
    }
}
