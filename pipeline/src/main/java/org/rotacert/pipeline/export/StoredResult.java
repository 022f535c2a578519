package org.rotacert.pipeline.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.model.StoredModel;

/** A finished model, with the photos, masks and videos that it was made from. Immutable. */
public final class StoredResult {

    final StoredModel model;
    final PhotoFiles files;
    final List<PosedVideo> videos;
    final Vertical vertical;
    final List<String> warnings;

    private StoredResult(
            StoredModel model, PhotoFiles files, List<PosedVideo> videos, Vertical vertical, List<String> warnings) {
        this.model = model;
        this.files = files;
        this.videos = List.copyOf(videos);
        this.vertical = vertical;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Reads a result folder of any release; its cache is not needed. A folder with a COLMAP model will do as well, {@link
     * #withPhotos with its photos}.
     */
    public static StoredResult read(Path result) throws BadInputException {
        StoredModel model = StoredModel.read(result);
        if (model.images().isEmpty()) {
            throw new BadInputException(result, "its model holds no photo", "name the result of a run on photos");
        }
        var stored = new RunRecord(result);
        var files = new PhotoFiles(
                result, stored.photos(model), stored.files(), stored.masks(), null, stored.orientations());
        return new StoredResult(model, files, stored.videos(model), stored.vertical(), stored.warnings());
    }

    /** A model whose images' names are paths below a folder. */
    public static StoredResult of(StoredModel model, Path photos) {
        if (model.images().isEmpty()) {
            throw new IllegalArgumentException("the model holds no image");
        }
        return new StoredResult(
                model,
                new PhotoFiles(photos, photos, Map.of(), null, null, null),
                List.of(),
                Vertical.UNKNOWN,
                List.of());
    }

    public StoredModel model() {
        return model;
    }

    /**
     * The files of the model's images, in their order and with their masks.
     *
     * @throws BadInputException if one is missing, or has another size than the model says
     */
    public List<Photo> photos() throws IOException {
        Map<String, Path> masks = files.masksOf(stills(), videos, warning -> {});
        List<Photo> photos = new ArrayList<>();
        for (StoredModel.Image image : model.images()) {
            Photo photo = files.checked(image);
            photos.add(new Photo(
                    photo.name(), photo.path(), photo.header(), Optional.ofNullable(masks.get(photo.name()))));
        }
        return photos;
    }

    /** The same with the photos in another folder. */
    public StoredResult withPhotos(Path folder) {
        var moved = new PhotoFiles(
                files.result(), folder, files.located(), files.masks(), files.maskSource(), files.orientations());
        return new StoredResult(model, moved, videos, vertical, warnings);
    }

    /** The same with other masks: a folder of them, or one image for all photos, as a run takes them. */
    public StoredResult withMasks(Path masks) {
        var masked = new PhotoFiles(files.result(), files.folder(), files.located(), null, masks, files.orientations());
        return new StoredResult(model, masked, videos, vertical, warnings);
    }

    /**
     * The same with a video in another place. Where there are several, the file's name says which it is.
     *
     * @throws BadInputException if there is no such file, or the result has no such video
     */
    public StoredResult withVideo(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "there is no such file", "check the path");
        }
        List<PosedVideo> moved = new ArrayList<>(videos);
        int[] fitting = IntStream.range(0, videos.size())
                .filter(index ->
                        videos.size() == 1 || ("/" + videos.get(index).name()).endsWith("/" + file.getFileName()))
                .toArray();
        if (fitting.length != 1) {
            throw videos.isEmpty()
                    ? new BadInputException(file, "the result was not made from a video", "leave this one out")
                    : new BadInputException(
                            file,
                            "its name does not tell which of the result's videos it is",
                            "give it the name that it had in the run");
        }
        PosedVideo video = videos.get(fitting[0]);
        moved.set(fitting[0], new PosedVideo(video.name(), file, video.frames()));
        return new StoredResult(model, files, moved, vertical, warnings);
    }

    /** The model's images that belong to no video. */
    List<PosedPicture> stills() {
        Set<String> frames = videos.stream()
                .flatMap(video -> video.keyframes().stream())
                .map(PosedPicture::name)
                .collect(Collectors.toSet());
        return IntStream.range(0, model.images().size())
                .mapToObj(index -> new PosedPicture(model.images().get(index), index, true, null))
                .filter(picture -> !frames.contains(picture.name()))
                .toList();
    }

    /** The photos, and then all frames. */
    List<PosedPicture> pictures() {
        return Stream.concat(stills().stream(), videos.stream().flatMap(video -> video.frames().stream()))
                .toList();
    }
}
