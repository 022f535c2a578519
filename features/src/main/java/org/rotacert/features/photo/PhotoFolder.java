package org.rotacert.features.photo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/**
 * The photos in a folder and its subfolders.
 *
 * @param photos by name, with runs of digits compared as numbers
 * @param skipped in the same order, what looks like a photo, a video or a subfolder but cannot be used. Hidden files,
 *     sidecars and files that are no images are in neither list
 */
public record PhotoFolder(List<Photo> photos, List<Skipped> skipped) {
    /** A file that is left out, and why. */
    public record Skipped(String name, String reason) {}

    public PhotoFolder {
        photos = List.copyOf(photos);
        skipped = List.copyOf(skipped);
    }

    /** As {@link #scan(Path, Collection)}, with nothing excluded. */
    public static PhotoFolder scan(Path folder) throws IOException {
        return scan(folder, List.of());
    }

    /**
     * Lists a folder, reading only the files' headers. Links are followed, and each folder is visited once. Subfolders
     * that hold an earlier result of rotacert are passed over, and so are those named {@code masks}: see {@link
     * MaskFolder}. Where a result was written among the photos, the pictures that rotacert made are passed over too.
     *
     * @param excluded subfolders to pass over; those that do not exist, or that are or contain {@code folder}, have no
     *     effect
     * @throws IOException if {@code folder} itself cannot be listed; the message is a sentence that names it
     */
    public static PhotoFolder scan(Path folder, Collection<Path> excluded) throws IOException {
        return new FolderScan(folder, excluded).run();
    }
}
