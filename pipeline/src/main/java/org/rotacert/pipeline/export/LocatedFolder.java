package org.rotacert.pipeline.export;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.model.Located;
import org.rotacert.reconstruction.Position;

/** Writes a model with further photos as a folder that {@link StoredResult#read} takes again. */
record LocatedFolder(StoredResult result, Located located, List<Photo> added) {
    static final String RECORD = "located.json";

    private static final String MODEL = "colmap";

    void write(Path folder) throws IOException {
        List<Photo> photos = Stream.concat(
                        result.photos().stream(),
                        added.stream().filter(photo -> located.photos().containsKey(photo.name())))
                .toList();
        if (photos.size() != located.model().images().size()) {
            throw new IllegalArgumentException("the photos are not those that were posed in this result");
        }
        try (var target = open(folder, result)) {
            located.model().write(target.aside(MODEL));
            ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", 1);
            ObjectNode posed = json.putObject("photos");
            located.photos()
                    .forEach((name, quality) -> posed.putObject(name)
                            .put("sigmaInModelDeg", quality.sigmaInModelDeg())
                            .put("centreSigma", quality.centreSigma())
                            .put("points", quality.points())
                            .put("reprojectionPx", quality.reprojectionPx())
                            .put("nearest", quality.nearest()));
            ObjectNode sigmas = json.putObject("sigmaDeg");
            photos.stream()
                    .map(Photo::name)
                    .filter(result.sigmaDeg::containsKey)
                    .forEach(name -> sigmas.put(name, result.sigmaDeg.get(name)));
            located.photos()
                    .forEach((name, quality) -> result.sigmaDeg(quality).ifPresent(sigma -> sigmas.put(name, sigma)));
            ArrayNode skipped = json.putArray("skipped");
            located.skipped()
                    .forEach((name, reason) ->
                            skipped.addObject().put("name", name).put("reason", reason));
            result.warnings.forEach(json.putArray("inheritedWarnings")::add);
            ObjectNode world = json.putObject("world").put("kind", result.vertical.kind());
            Position down = result.vertical.down();
            if (down != null) {
                world.putArray("down").add(down.x()).add(down.y()).add(down.z());
            }
            addInputs(json.putObject("inputs"), photos, folder.toRealPath());
            var printer = new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
            Files.writeString(
                    target.aside(RECORD), new ObjectMapper().writer(printer).writeValueAsString(json) + "\n");
            target.commit();
        }
    }

    private static Destination open(Path folder, StoredResult result) throws IOException {
        Path source = result.files.result();
        if (Files.isDirectory(folder) && Files.exists(source) && Files.isSameFile(folder, source)) {
            throw new BadInputException(
                    folder, "this is the result that the photos are posed in", "write to another folder");
        }
        return new Destination(folder, "located", List.of(MODEL, RECORD), List.of());
    }

    private void addInputs(ObjectNode inputs, List<Photo> photos, Path folder) throws IOException {
        ObjectNode files = inputs.putObject("files"),
                masks = inputs.putObject("masks"),
                turns = inputs.putObject("orientations");
        for (Photo photo : photos) {
            files.put(photo.name(), pathTo(photo.path(), folder));
            if (photo.mask().isPresent()) {
                masks.put(photo.name(), pathTo(photo.mask().get(), folder));
            }
            int orientation = result.files
                    .recordedOrientation(photo.name())
                    .orElse(photo.header().orientation());
            if (orientation != 1) {
                turns.put(photo.name(), orientation);
            }
        }
    }

    /** Relative, unless the file lies on another drive. */
    private static String pathTo(Path file, Path folder) throws IOException {
        Path real = file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
        Path path = Objects.equals(real.getRoot(), folder.getRoot()) ? folder.relativize(real) : real;
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }
}
