package org.rotacert.cli.internal.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.features.photo.Photo;

/**
 * The summary's key {@code inputs}: what a later command needs to find a run's pixels again. Paths start at the result.
 *
 * @param photos all photos and frames; none for a database
 */
public record InputFiles(ResultFolder result, ModelPhotos files, List<Photo> photos, List<Video> videos) {
    /**
     * A video of the run.
     *
     * @param name goes before the names of its frames; empty for a run's only input
     * @param trajectory the name that its trajectory has in the result
     */
    public record Video(String name, Path file, String trajectory) {}

    void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("inputs");
        json.writeStringField("photos", files.folder());
        json.writeArrayFieldStart("videos");
        for (Video video : videos) {
            json.writeStartObject();
            json.writeStringField("name", video.name());
            json.writeStringField("file", pathTo(video.file()));
            json.writeStringField("trajectory", video.trajectory());
            json.writeEndObject();
        }
        json.writeEndArray();
        if (!photos.isEmpty()) {
            writeMasks(json);
            writeOrientations(json);
        }
        json.writeEndObject();
    }

    private void writeMasks(JsonGenerator json) throws IOException {
        Map<Path, String> paths = new HashMap<>();
        json.writeObjectFieldStart("masks");
        for (Photo photo : photos) {
            Path mask = photo.mask().orElse(null);
            if (mask != null) {
                if (!paths.containsKey(mask)) {
                    paths.put(mask, pathTo(mask));
                }
                json.writeStringField(nameInModel(photo), paths.get(mask));
            }
        }
        json.writeEndObject();
    }

    private void writeOrientations(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("orientations");
        for (Photo photo : photos) {
            if (photo.header().orientation() != 1) {
                json.writeNumberField(nameInModel(photo), photo.header().orientation());
            }
        }
        json.writeEndObject();
    }

    private String nameInModel(Photo photo) {
        return files.fileNames().getOrDefault(photo.name(), photo.name());
    }

    private String pathTo(Path file) throws IOException {
        return ModelPhotos.pathTo(file.toAbsolutePath().resolveSibling(""), result) + file.getFileName();
    }
}
