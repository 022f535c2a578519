package org.rotacert.features;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.abst.feature.associate.ScoreAssociateEuclideanSq;
import boofcv.alg.feature.associate.AssociateGreedyDesc;
import boofcv.struct.feature.TupleDesc_F64;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.ddogleg.struct.DogArray;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureMatcherTest {
    private static final int LENGTH = Features.DESCRIPTOR_LENGTH;

    /** Copies of a few prototypes with some bytes changed: near matches, exact ties and the extreme bytes all occur. */
    private static Features features(int count, long seed) {
        Random random = new Random(seed);
        byte[] all = new byte[count * LENGTH], one = new byte[LENGTH];
        for (int i = 0; i < count; i++) {
            int prototype = random.nextInt(count + 2);
            new Random(prototype).nextBytes(one);
            if (prototype < 2) {
                Arrays.fill(one, (byte) -prototype);
            }
            for (int changes = random.nextInt(3); changes > 0; changes--) {
                one[random.nextInt(LENGTH)] ^= (byte) (1 << random.nextInt(3));
            }
            System.arraycopy(one, 0, all, i * LENGTH, LENGTH);
        }
        return new Features(Collections.nCopies(count, new Keypoint(0, 0, 1, 0)), all);
    }

    private static DogArray<TupleDesc_F64> tuples(Features features) {
        DogArray<TupleDesc_F64> tuples = new DogArray<>(() -> new TupleDesc_F64(LENGTH));
        for (int i = 0; i < features.size(); i++) {
            int start = i * LENGTH;
            Arrays.setAll(tuples.grow().data, d -> features.sharedDescriptors()[start + d] & 0xFF);
        }
        return tuples;
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 5", "5, 0", "1, 1", "1, 9", "9, 1", "33, 31", "300, 257", "1025, 43"})
    void findsTheMatchesOfBoofCvsGreedyAssociatorExceptThoseItPicksFromATie(int firstCount, int secondCount) {
        for (double ratio : new double[] {0.5, 0.8, 1}) {
            Features first = features(firstCount, 1), second = features(secondCount, 2);
            AssociateGreedyDesc<TupleDesc_F64> oracle = new AssociateGreedyDesc<>(new ScoreAssociateEuclideanSq.F64());
            oracle.setBackwardsValidation(true);
            oracle.setRatioTest(ratio * ratio);
            oracle.associate(tuples(first), tuples(second));

            Matches matches = FeatureMatcher.match(first, second, ratio);

            int[] partners = new int[firstCount];
            Arrays.fill(partners, -1);
            IntStream.range(0, matches.size()).forEach(i -> partners[matches.first(i)] = matches.second(i));
            assertThat(partners).as("ratio %s", ratio).isEqualTo(untiedPartners(oracle));
        }
    }

    private static int[] untiedPartners(AssociateGreedyDesc<?> oracle) {
        int[] partners = oracle.getPairs().toArray();
        for (int i = 0; i < partners.length; i++) {
            for (int j = 0; j < oracle.getScoreMatrix().numCols; j++) {
                if (j != partners[i]
                        && oracle.getScoreMatrix().get(i, j)
                                <= oracle.getFitQuality().get(i)) {
                    partners[i] = -1;
                }
            }
        }
        return partners;
    }
}
