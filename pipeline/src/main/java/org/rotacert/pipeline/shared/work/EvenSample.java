package org.rotacert.pipeline.shared.work;

import java.util.Arrays;
import java.util.List;

/** At most so many of some items, evenly spaced. */
public final class EvenSample {
    private EvenSample() {}

    public static int[] places(int count, int limit) {
        int[] places = new int[Math.min(count, limit)];
        Arrays.setAll(places, k -> (int) ((long) k * count / places.length));
        return places;
    }

    public static int[] of(int[] items, int limit) {
        return Arrays.stream(places(items.length, limit))
                .map(place -> items[place])
                .toArray();
    }

    public static <T> List<T> of(List<T> items, int limit) {
        return Arrays.stream(places(items.size(), limit)).mapToObj(items::get).toList();
    }
}
