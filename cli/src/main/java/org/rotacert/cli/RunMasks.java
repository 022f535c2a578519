package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.photo.Mask;
import org.rotacert.features.photo.MaskFolder;
import org.rotacert.features.photo.Photo;

/** The masks of a run's photos and frames. */
final class RunMasks {
    /** A photo that could not be posed, and of which less than this share is kept, is lost to its mask. */
    private static final double LITTLE = 0.1;

    private final @Nullable Path named;
    private final @Nullable Path photoFolder;

    /** One mask often serves frame after frame. */
    private Map.@Nullable Entry<Path, Mask> lastRead;

    /**
     * Looks in what the user has named, or else in the folders called {@code masks} among the photos.
     *
     * @param photoFolder where the photos' names start, if there is such a folder
     */
    RunMasks(@Nullable Path named, @Nullable Path photoFolder) {
        this.named = named;
        this.photoFolder = photoFolder;
    }

    /** The same photos with their masks. The user is told of those that do not fit. */
    List<Photo> attachTo(List<Photo> photos, Console console) {
        MaskFolder found = find(photos);
        found.warnings().forEach(warning -> console.warn(warning + "."));
        if (named != null && found.files().isEmpty() && !photos.isEmpty()) {
            throw Failure.badCall(named + " holds no mask that fits a photo; that of the photo NAME is NAME.png, and"
                    + " that of all is mask.png, of the same size.");
        }
        return found.attachTo(photos);
    }

    /** For a part of the photos, to which the others' masks would seem stray. */
    List<Photo> quietlyAttachTo(List<Photo> photos) {
        return find(photos).attachTo(photos);
    }

    private MaskFolder find(List<Photo> photos) {
        try {
            return named != null
                    ? MaskFolder.scan(named, photos)
                    : photoFolder != null ? MaskFolder.among(photoFolder, photos) : new MaskFolder(Map.of(), List.of());
        } catch (IOException unlistable) {
            throw Failure.badCall(unlistable.getMessage() + ".");
        }
    }

    /** A photo's mask, if it has one. */
    Optional<Mask> read(Photo photo) {
        try {
            return photo.mask().isEmpty()
                    ? Optional.empty()
                    : Optional.of(read(photo.mask().get(), photo));
        } catch (IOException unreadable) {
            throw Failure.badCall(photo.mask().get() + ": " + unreadable.getMessage() + ".");
        }
    }

    private Mask read(Path file, Photo photo) throws IOException {
        if (lastRead == null || !lastRead.getKey().equals(file)) {
            lastRead = Map.entry(
                    file, Mask.read(file, photo.header().width(), photo.header().height()));
        }
        return lastRead.getValue();
    }

    /** By name, a clause that blames the mask, for each of these photos without a pose whose mask keeps next to nothing. */
    static Map<String, String> blame(List<Photo> unposed) {
        RunMasks masks = new RunMasks(null, null);
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Photo photo : unposed) {
            Path file = photo.mask().orElse(null);
            try {
                double kept = file == null ? 1 : masks.read(file, photo).keptShare();
                if (kept < LITTLE) {
                    String left = kept == 0 ? "nothing" : "only " + (int) Math.ceil(100 * kept) + " %";
                    reasons.put(photo.name(), "its mask " + file + " leaves " + left + " of it");
                }
            } catch (IOException damaged) {
                // That is already the reason why the photo was skipped.
            }
        }
        return reasons;
    }

    /** The failure of a run that is left without two photos to match, by what {@link #blame} found. */
    static Failure leaveTooLittle(Map<String, String> reasons) {
        Map.Entry<String, String> first = reasons.entrySet().iterator().next();
        return Failure.noResult(first.getKey() + ": " + first.getValue()
                + (reasons.size() == 1 ? "" : " (likewise " + (reasons.size() - 1) + " more)")
                + ", so there is nothing to match; a mask is white where the scene is, and black where it is ignored.");
    }
}
