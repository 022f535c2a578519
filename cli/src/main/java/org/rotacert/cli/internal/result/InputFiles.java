package org.rotacert.cli.internal.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.PhotoCamera;
import org.rotacert.pipeline.shared.sequence.Clip;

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
     * @param takes the first frame of each stretch without a cut
     * @param rolling the camera of one of its frames, if they show a rolling shutter
     */
    public record Video(String name, Path file, String trajectory, List<String> takes, Optional<PhotoCamera> rolling) {
        public static Video of(
                String name, Path file, String trajectory, List<Clip> clips, Map<String, PhotoCamera> cameras) {
            return new Video(
                    name,
                    file,
                    trajectory,
                    clips.stream().map(clip -> clip.frames().get(0)).toList(),
                    clips.stream()
                            .flatMap(clip -> clip.frames().stream())
                            .map(cameras::get)
                            .filter(camera -> camera != null && camera.readoutSeconds() > 0)
                            .findFirst());
        }
    }

    void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("inputs");
        json.writeStringField("photos", files.folder());
        json.writeArrayFieldStart("videos");
        for (Video video : videos) {
            json.writeStartObject();
            json.writeStringField("name", video.name());
            json.writeStringField("file", pathTo(video.file()));
            json.writeStringField("trajectory", video.trajectory());
            json.writeArrayFieldStart("takes");
            for (String first : video.takes()) {
                json.writeString(first);
            }
            json.writeEndArray();
            json.writeNumberField(
                    "readoutSeconds",
                    video.rolling().map(PhotoCamera::readoutSeconds).orElse(0.0));
            json.writeNumberField(
                    "readoutAngleRad",
                    video.rolling().map(PhotoCamera::readoutAngleRad).orElse(0.0));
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
