package org.rotacert.features;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A photo's features in brief, for the aggregated selective match kernel of Tolias, Avrithis and Jégou. For each word
 * of a {@link Vocabulary} it holds 128 bits: on which side of the word the photo's features lie. Immutable.
 */
public final class Signature implements Serializable {
    private static final long serialVersionUID = 1;

    /** By Hamming distance: the cube of the agreement, so that one close word outweighs many that agree by chance. */
    private static final double[] SELECTIVITY = new double[DESCRIPTOR_LENGTH + 1];

    static {
        for (int distance = 0; distance < DESCRIPTOR_LENGTH / 2; distance++) {
            double agreement = 1 - 2.0 * distance / DESCRIPTOR_LENGTH;
            SELECTIVITY[distance] = agreement * agreement * agreement;
        }
    }

    private final long[] signs;
    private final boolean[] used;
    private final int usedCount;

    Signature(int[] residualSums, int[] members) {
        signs = new long[residualSums.length / Long.SIZE];
        for (int bit = 0; bit < residualSums.length; bit++) {
            signs[bit / Long.SIZE] |= residualSums[bit] > 0 ? 1L << (bit % Long.SIZE) : 0;
        }
        used = new boolean[members.length];
        for (int word = 0; word < members.length; word++) {
            used[word] = members[word] > 0;
        }
        usedCount = (int) Arrays.stream(members).filter(count -> count > 0).count();
    }

    /** From 0 for photos with nothing in common to 1 for the same photo. */
    public double similarity(Signature other) {
        if (other.used.length != used.length) {
            throw new IllegalArgumentException("the signatures are from different vocabularies");
        }
        double sum = 0;
        for (int word = 0; word < used.length; word++) {
            int distance = Long.bitCount(signs[2 * word] ^ other.signs[2 * word])
                    + Long.bitCount(signs[2 * word + 1] ^ other.signs[2 * word + 1]);
            sum += used[word] && other.used[word] ? SELECTIVITY[distance] : 0;
        }
        return sum / Math.sqrt(Math.max(1, usedCount * other.usedCount));
    }
}
