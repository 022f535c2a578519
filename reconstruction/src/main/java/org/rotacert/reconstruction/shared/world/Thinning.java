package org.rotacert.reconstruction.shared.world;

import java.util.List;
import java.util.stream.IntStream;

/** A few of many, without chance. */
final class Thinning {
    private Thinning() {}

    /** At most so many elements, in their order and evenly spaced. */
    static <T> List<T> evenly(List<T> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(k -> all.get((int) ((k + 0.5) * all.size() / count)))
                .toList();
    }
}
