package org.rotacert.pipeline.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.internal.pinhole.PhotoField;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Observation;
import org.rotacert.twoview.ImagePoint;

/** A finished model, with the photos, masks and videos that it was made from. Immutable. */
public final class StoredResult {

    final StoredModel model;
    final PhotoFiles files;
    final List<PosedVideo> videos;
    final Vertical vertical;
    final Map<String, Double> sigmaDeg;
    final List<String> warnings;

    /** By their indices in the model, the keyframes that a rolling shutter took. */
    private final Map<Integer, PosedPicture> rolling;

    private StoredResult(
            StoredModel model,
            PhotoFiles files,
            List<PosedVideo> videos,
            Vertical vertical,
            Map<String, Double> sigmaDeg,
            List<String> warnings) {
        this.model = CroppedSpheres.restored(model, files);
        this.sigmaDeg = sigmaDeg;
        this.files = files;
        this.videos = List.copyOf(videos);
        this.vertical = vertical;
        rolling = videos.stream()
                .flatMap(video -> video.keyframes().stream())
                .filter(frame -> frame.inVideo().shutter() != null)
                .collect(Collectors.toMap(PosedPicture::modelImage, frame -> frame, (first, again) -> first));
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
        return new StoredResult(
                model, files, stored.videos(model), stored.vertical(), stored.sigmaDeg(), stored.warnings());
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
                Map.of(),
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

    /**
     * Where the file of an image shows one of the model's observations. Under a rolling shutter, the model holds the pixel that a global
     * one would have given.
     */
    public ImagePoint pixelInFile(Observation seen) {
        PosedPicture frame = rolling.get(seen.view());
        if (frame == null) {
            return seen.pixel();
        }
        PhotoField field = frame.field(null);
        double[] ray = new double[3], pixel = new double[2];
        return field.lens().unproject(seen.pixel().x(), seen.pixel().y(), ray, null)
                        && field.shows(ray[0], ray[1], ray[2], pixel)
                ? ImagePoint.of(pixel[0], pixel[1], 1)
                : seen.pixel();
    }

    /**
     * The predicted RMS error of a located photo's rotation, with that of the model around it. It is empty if the result states no
     * errors.
     */
    public OptionalDouble sigmaDeg(Located.Quality photo) {
        Double around = sigmaDeg.get(photo.nearest());
        return around == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(StrictMath.hypot(photo.sigmaInModelDeg(), around));
    }

    /** The same with the photos in another folder. */
    public StoredResult withPhotos(Path folder) {
        var moved = new PhotoFiles(
                files.result(), folder, files.located(), files.masks(), files.maskSource(), files.orientations());
        return new StoredResult(model, moved, videos, vertical, sigmaDeg, warnings);
    }

    /** The same with other masks: a folder of them, or one image for all photos, as a run takes them. */
    public StoredResult withMasks(Path masks) {
        var masked = new PhotoFiles(files.result(), files.folder(), files.located(), null, masks, files.orientations());
        return new StoredResult(model, masked, videos, vertical, sigmaDeg, warnings);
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
        return new StoredResult(model, files, moved, vertical, sigmaDeg, warnings);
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
