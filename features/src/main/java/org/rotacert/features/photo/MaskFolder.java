package org.rotacert.features.photo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which file is which photo's {@link Mask}. As in COLMAP, that of the photo {@code day/a.jpg} is {@code day/a.jpg.png}.
 * Failing that, another extension fits in the place of {@code .png}, and then in the place of both.
 *
 * <p>A photo without a mask of its own gets that of the nearest folder or video that it lies in: {@code day/mask.png} or
 * {@code day.png}, and at last {@code mask.png}.
 *
 * @param files by the photo's name; each has been checked to be an image of its photo's size
 * @param warnings a sentence for each kind of mask that is not used, and one for photos that have none
 */
public record MaskFolder(Map<String, Path> files, List<String> warnings) {
    public MaskFolder {
        files = Map.copyOf(files);
        warnings = List.copyOf(warnings);
    }

    /**
     * Finds the photos' masks in a folder. An image in the place of the folder serves all photos, as COLMAP's camera mask
     * does, and so does a folder's only image if its name fits no photo.
     *
     * @throws IOException if it cannot be listed; the message is a sentence that names it
     */
    public static MaskFolder scan(Path masks, List<Photo> photos) throws IOException {
        return MaskScan.ofNamed(masks, photos).match(photos);
    }

    /** Finds the masks in folders named {@code masks} inside the photos' folder, each for the photos beside and below. */
    public static MaskFolder among(Path photoFolder, List<Photo> photos) throws IOException {
        return new MaskScan(MaskScan.foldersAmong(photoFolder, photos)).match(photos);
    }

    /** The same photos, each with its mask. */
    public List<Photo> attachTo(List<Photo> photos) {
        return photos.stream()
                .map(p -> new Photo(
                        p.name(),
                        p.path(),
                        p.header(),
                        Optional.ofNullable(files.get(p.name())).or(p::mask)))
                .toList();
    }
}
