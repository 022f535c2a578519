package org.rotacert.pipeline.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.rotacert.pipeline.internal.stages.PhotoPair;

class PairThinningTest {
    private final SortedMap<PhotoPair, Integer> matches = new TreeMap<>();

    @Test
    void aFewDozenPhotosKeepAllTheirPairs() {
        addAllPairs(0, 33);

        assertThat(PairThinning.of(matches).spare()).isEmpty();
    }

    @Test
    void aDenseCollectionKeepsAFewDozenPairsForEachPhoto() {
        addAllPairs(0, 300);

        PairThinning thinned = PairThinning.of(matches);

        assertThat(thinned.kept().size()).isBetween(16 * 300, 25 * 300);
        assertThat(thinned.kept().size() + thinned.spare().size()).isEqualTo(matches.size());
    }

    @Test
    void theWeakPairsBetweenTwoDenseClustersAreKept() {
        addAllPairs(0, 60);
        addAllPairs(60, 120);
        PhotoPair one = new PhotoPair(3, 70), other = new PhotoPair(3, 71);
        matches.put(one, 20);
        matches.put(other, 20);

        assertThat(PairThinning.of(matches).kept()).containsKeys(one, other);
    }

    private void addAllPairs(int from, int to) {
        Random random = new Random(from);
        for (int first = from; first < to; first++) {
            for (int second = first + 1; second < to; second++) {
                matches.put(new PhotoPair(first, second), 200 + random.nextInt(100));
            }
        }
    }
}
