package org.rotacert.features;

import java.util.Arrays;

/** Pairs of feature indices, one from each of two images. Immutable. */
public final class Matches {
    private final int[] first;
    private final int[] second;

    /** Copies two parallel arrays of indices. */
    public Matches(int[] first, int[] second) {
        if (first.length != second.length) {
            throw new IllegalArgumentException(first.length + " indices cannot be paired with " + second.length);
        }
        this.first = first.clone();
        this.second = second.clone();
    }

    public int size() {
        return first.length;
    }

    /** The index of a match's feature in the first image. */
    public int first(int match) {
        return first[match];
    }

    /** The index of a match's feature in the second image. */
    public int second(int match) {
        return second[match];
    }

    /** The matches at the given positions, in that order. */
    Matches select(int[] positions) {
        return new Matches(
                Arrays.stream(positions).map(this::first).toArray(),
                Arrays.stream(positions).map(this::second).toArray());
    }
}
