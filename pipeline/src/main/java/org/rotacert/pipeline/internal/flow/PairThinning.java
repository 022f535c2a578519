package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rotacert.pipeline.internal.stages.PhotoPair;

/**
 * Where hundreds of photos all see each other, most pairs say nothing that stronger ones have not said. Those are spared
 * RANSAC and the depth test, and get their edges from the scene's tracks.
 *
 * @param kept the number of matches of each pair that the scene is built from
 */
record PairThinning(SortedMap<PhotoPair, Integer> kept, List<PhotoPair> spare) {
    /** A pair is spare if both its photos have so many stronger pairs, and so many third photos join them through those. */
    private static final int PAIRS_PER_PHOTO = 32, DETOURS = 3;

    /** Takes the number of matches of each pair. */
    static PairThinning of(SortedMap<PhotoPair, Integer> matches) {
        SortedMap<PhotoPair, Integer> kept = new TreeMap<>();
        List<PhotoPair> spare = new ArrayList<>();
        Map<Integer, Set<Integer>> partners = new HashMap<>();
        for (Map.Entry<PhotoPair, Integer> entry : matches.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList()) {
            PhotoPair pair = entry.getKey();
            Set<Integer> first = partners.computeIfAbsent(pair.first(), photo -> new HashSet<>());
            Set<Integer> second = partners.computeIfAbsent(pair.second(), photo -> new HashSet<>());
            if (Math.min(first.size(), second.size()) >= PAIRS_PER_PHOTO
                    && first.stream().filter(second::contains).limit(DETOURS).count() == DETOURS) {
                spare.add(pair);
            } else {
                kept.put(pair, entry.getValue());
                first.add(pair.second());
                second.add(pair.first());
            }
        }
        Collections.sort(spare);
        return new PairThinning(kept, spare);
    }
}
