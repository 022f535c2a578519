package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.Comparator;

/** Two photos by their indices, the lower one first. */
public record PhotoPair(int first, int second) implements Comparable<PhotoPair>, Serializable {
    private static final Comparator<PhotoPair> ORDER =
            Comparator.comparingInt(PhotoPair::first).thenComparingInt(PhotoPair::second);

    public static PhotoPair of(int one, int other) {
        return new PhotoPair(Math.min(one, other), Math.max(one, other));
    }

    public boolean holds(int photo) {
        return photo == first || photo == second;
    }

    /** Whether the photos follow each other. */
    public boolean isStep() {
        return second == first + 1;
    }

    /** The partner of one of the two photos. */
    public int other(int photo) {
        return first + second - photo;
    }

    @Override
    public int compareTo(PhotoPair other) {
        return ORDER.compare(this, other);
    }
}
