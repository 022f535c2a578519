package org.rotacert.pipeline.internal.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.pipeline.internal.stages.PhotoPair;

/** A few photos of one camera that overlap, yet differ as much as they can, and some of their pairs. */
final class TrialPairs {
    private static final int PHOTOS = 8, PAIRS_PER_PHOTO = 3;

    /** A photo may join through a pair that has this share of the matches of that photo's best pair, and so many. */
    private static final double OVERLAP = 0.3;

    private static final int MIN_MATCHES = 100;

    private TrialPairs() {}

    /** The pairs, from that camera's photos and the numbers of matches of all pairs. */
    static List<PhotoPair> among(Set<Integer> members, SortedMap<PhotoPair, Integer> all) {
        SortedMap<PhotoPair, Integer> matches = new TreeMap<>(all);
        matches.keySet().removeIf(pair -> !members.contains(pair.first()) || !members.contains(pair.second()));
        Map<Integer, Integer> best = new HashMap<>(), total = new TreeMap<>();
        matches.forEach((pair, count) -> List.of(pair.first(), pair.second()).forEach(photo -> {
            best.merge(photo, count, Math::max);
            total.merge(photo, count, Integer::sum);
        }));
        Set<Integer> photos = new HashSet<>();
        total.entrySet().stream().max(Map.Entry.comparingByValue()).ifPresent(entry -> photos.add(entry.getKey()));
        for (int step = 1; step < PHOTOS; step++) {
            Map<Integer, Integer> ties = new TreeMap<>();
            matches.forEach((pair, count) -> {
                if (photos.contains(pair.first()) != photos.contains(pair.second())) {
                    ties.merge(photos.contains(pair.first()) ? pair.second() : pair.first(), count, Math::max);
                }
            });
            ties.entrySet().stream()
                    .filter(tie ->
                            tie.getValue() >= Math.max(MIN_MATCHES, OVERLAP * best.getOrDefault(tie.getKey(), 0)))
                    .min(Map.Entry.comparingByValue())
                    .or(() -> ties.entrySet().stream().max(Map.Entry.comparingByValue()))
                    .ifPresent(tie -> photos.add(tie.getKey()));
        }
        SortedMap<PhotoPair, Integer> within = new TreeMap<>(matches);
        within.keySet().removeIf(pair -> !photos.contains(pair.first()) || !photos.contains(pair.second()));
        return strongest(within, PAIRS_PER_PHOTO);
    }

    /** Each photo's pairs with most matches, and any others that it takes to keep the photos connected. */
    private static List<PhotoPair> strongest(SortedMap<PhotoPair, Integer> matches, int perPhoto) {
        int[] taken = new int
                [1 + matches.keySet().stream().mapToInt(PhotoPair::second).max().orElse(0)];
        DisjointSets joined = new DisjointSets(taken.length);
        List<PhotoPair> chosen = new ArrayList<>();
        for (PhotoPair pair : matches.keySet().stream()
                .sorted(Comparator.comparing(each -> -matches.getOrDefault(each, 0)))
                .toList()) {
            boolean joins = joined.join(pair.first(), pair.second());
            if (Math.min(taken[pair.first()]++, taken[pair.second()]++) < perPhoto || joins) {
                chosen.add(pair);
            }
        }
        return chosen;
    }
}
