package org.rotacert.pipeline.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.MaskFolder;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.photo.UnreadablePhotoException;
import org.rotacert.pipeline.model.StoredModel;

/**
 * Where a model's photos and masks are. What is null is not known, and is looked for as a run would.
 *
 * @param result is named in messages
 * @param located by image name, the files of a model whose photos lie in several folders. One in {@code folder} comes first
 * @param masks by image or frame name
 * @param maskSource what the caller has named in their place
 * @param orientations by image name, EXIF's value where it is not 1. The copy of a HEIC photo has lost its own
 */
record PhotoFiles(
        Path result,
        @Nullable Path folder,
        Map<String, Path> located,
        @Nullable Map<String, Path> masks,
        @Nullable Path maskSource,
        @Nullable Map<String, Integer> orientations) {
    static final String NAME_THE_FOLDER = "name the folder that holds the run's photos, with --photos";

    /** A photo or keyframe, whose file has been found to have the model's size. */
    Photo checked(StoredModel.Image image) throws BadInputException {
        Path file = fileOf(image.name())
                .orElseThrow(
                        () -> new BadInputException(result, "it does not say where its photos are", NAME_THE_FOLDER));
        try {
            PhotoHeader header = PhotoReader.probe(file);
            if (header.width() != image.width() || header.height() != image.height()) {
                throw new BadInputException(
                        file,
                        "it has " + header.width() + "x" + header.height() + " pixels, but the model's photo had "
                                + image.width() + "x" + image.height(),
                        NAME_THE_FOLDER);
            }
            return new Photo(image.name(), file, header);
        } catch (UnreadablePhotoException unreadable) {
            throw new BadInputException(file, String.valueOf(unreadable.getMessage()), NAME_THE_FOLDER);
        }
    }

    private Optional<Path> fileOf(String name) {
        Optional<Path> inFolder = Optional.ofNullable(folder).map(photos -> photos.resolve(name));
        return inFolder.filter(Files::exists)
                .or(() -> Optional.ofNullable(located.get(name)))
                .or(() -> inFolder);
    }

    /** EXIF's value, if the result says that it is not 1. */
    Optional<Integer> recordedOrientation(String name) {
        return Optional.ofNullable(orientations).map(byName -> byName.get(name));
    }

    /** EXIF's value, or 1 if neither the result nor a file tells. */
    int orientation(PosedPicture picture) {
        if (orientations != null) {
            return orientations.getOrDefault(picture.name(), 1);
        }
        return picture.moment() != null
                ? 1
                : header(picture.name()).map(PhotoHeader::orientation).orElse(1);
    }

    /** Empty if the file is gone. */
    Optional<PhotoHeader> header(String name) {
        try {
            Optional<Path> file = fileOf(name);
            return file.isEmpty() ? Optional.empty() : Optional.of(PhotoReader.probe(file.get()));
        } catch (UnreadablePhotoException gone) {
            return Optional.empty();
        }
    }

    /** By name, the masks of those of a result's pictures that have one. */
    Map<String, Path> masksOf(List<PosedPicture> photos, List<PosedVideo> videos, Consumer<String> warn)
            throws IOException {
        Path folder = this.folder != null || maskSource == null ? this.folder : result;
        if (masks != null || folder == null) {
            return masks == null ? Map.of() : masks;
        }
        List<Photo> all = new ArrayList<>();
        photos.forEach(picture -> all.add(photo(picture, folder.resolve(picture.name()))));
        for (PosedVideo video : videos) {
            // A run's only video goes by its file's name, as CLIP.mp4.png does.
            Path file = video.name().isEmpty() ? video.file() : null;
            video.frames()
                    .forEach(picture -> all.add(photo(picture, file != null ? file : folder.resolve(picture.name()))));
        }
        if (maskSource != null && !Files.exists(maskSource)) {
            throw new BadInputException(maskSource, "there is no such file or folder", "check the path");
        }
        MaskFolder found = maskSource == null ? MaskFolder.among(folder, all) : MaskFolder.scan(maskSource, all);
        found.warnings().forEach(warning -> warn.accept(warning + "."));
        if (maskSource != null && found.files().isEmpty()) {
            throw new BadInputException(
                    maskSource, "it holds no mask that fits a photo", "name that of the photo NAME as NAME.png");
        }
        return found.files();
    }

    private static Photo photo(PosedPicture picture, Path file) {
        var header = new PhotoHeader(picture.image().width(), picture.image().height(), 1, "", Optional.empty(), 0);
        return new Photo(picture.name(), file, header);
    }
}
