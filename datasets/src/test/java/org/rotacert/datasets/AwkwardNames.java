package org.rotacert.datasets;

import java.util.List;
import java.util.Random;

/** Names put together from everything that has a meaning in a text file. */
final class AwkwardNames {
    private static final List<String> PIECES = List.of(
            "a", "1", "2.5", " ", " ", "\t", ",", ";", "#", "\"", "./", "%", "//", "-", "ö", "写真", "📷", ".jpg", "NaN",
            "sep=");

    private AwkwardNames() {}

    /** Up to six pieces, so it may be empty or blank. */
    static String next(Random random) {
        var name = new StringBuilder();
        random.ints(random.nextInt(7), 0, PIECES.size()).mapToObj(PIECES::get).forEach(name::append);
        return name.toString();
    }
}
