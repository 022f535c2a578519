package org.rotacert.datasets.shared.photos;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the photo that a name in a user's file means. Such files are often written from another folder or on another
 * system, so a name may have more or fewer leading folders than the photo's, backslashes, or accents composed otherwise.
 */
public final class PhotoNames {
    private final Set<String> exact;
    private final Map<String, List<String>> byFileName = new HashMap<>();

    public PhotoNames(Collection<String> photos) {
        exact = Set.copyOf(photos);
        for (String photo : exact) {
            byFileName
                    .computeIfAbsent(fileName(path(photo)), name -> new ArrayList<>())
                    .add(photo);
        }
    }

    /** Empty where the name fits no photo, or several. */
    public Optional<String> find(String name) {
        if (exact.contains(name)) {
            return Optional.of(name);
        }
        String wanted = path(name);
        List<String> namesakes = byFileName.getOrDefault(fileName(wanted), List.of());
        List<String> found =
                namesakes.stream().filter(photo -> path(photo).equals(wanted)).toList();
        if (found.isEmpty()) {
            found = namesakes.stream()
                    .filter(photo -> path(photo).endsWith(wanted) || wanted.endsWith(path(photo)))
                    .toList();
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** With a slash in front, one path ends with another only at a folder's boundary. */
    private static String path(String name) {
        return ("/" + Normalizer.normalize(name, Normalizer.Form.NFC).replace('\\', '/')).replace("/./", "/");
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/'));
    }
}
