package org.rotacert.pipeline.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The names of the exported pictures. Inria's trainer decodes a name byte by byte, and its earlier versions drop the folders
 * and cut the name at its first dot; text models cut it at a blank. So a stem keeps only ASCII letters, digits and dashes.
 */
final class PictureNames {
    private final Map<String, String> stems = new HashMap<>();

    /** The stems are unique also where the file system ignores case. */
    PictureNames(List<PosedPicture> pictures) {
        Set<String> taken = new HashSet<>();
        for (PosedPicture picture : pictures) {
            String
                    plain =
                            picture.name()
                                    .replaceFirst("(?<=[^/])\\.[^./]*$", "")
                                    .replaceAll("[^\\w-]", "_"),
                    stem = plain;
            for (int attempt = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); attempt++) {
                stem = plain + "-" + attempt;
            }
            stems.put(picture.name(), stem);
        }
    }

    /** No stem holds a plus sign, so a label cannot make two alike. */
    String stem(PosedPicture picture, String label) {
        return stems.get(picture.name()) + (label.isEmpty() ? "" : "+" + label);
    }

    /** A JPEG photo keeps its own spelling of the extension. */
    String jpeg(PosedPicture picture, String label) {
        String extension = picture.name().substring(Math.max(0, picture.name().lastIndexOf('.')));
        return stem(picture, label) + (extension.matches("(?i)\\.jpe?g") ? extension : ".jpg");
    }
}
