package org.rotacert.features;

import java.util.Arrays;

/** An exhaustive search for each query's two nearest descriptors. All implementations give identical results. */
interface NeighbourSearch {
    /** The Vector API's search if the JVM has that module and the processor is fit for it, else the portable one. */
    NeighbourSearch FASTEST = fastest();

    /** Searches {@code base} for the listed rows of {@code queries}. */
    Neighbours search(DescriptorMatrix queries, int[] rows, DescriptorMatrix base);

    private static NeighbourSearch fastest() {
        try {
            return Class.forName("org.rotacert.features.VectorSearch")
                    .asSubclass(NeighbourSearch.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return new PortableSearch();
        }
    }

    /** For each query, the first row with the best score, that score, and the best score among the other rows. */
    final class Neighbours {
        final int[] nearest;
        final float[] bestScore;
        final float[] secondScore;

        Neighbours(int queries) {
            nearest = new int[queries];
            bestScore = new float[queries];
            secondScore = new float[queries];
            Arrays.fill(bestScore, Float.NEGATIVE_INFINITY);
            Arrays.fill(secondScore, Float.NEGATIVE_INFINITY);
        }

        /** Takes in one row's scores for {@code count} consecutive queries. */
        void offer(int row, float[] scores, int offset, int firstQuery, int count) {
            for (int i = 0; i < count; i++) {
                float score = scores[offset + i];
                int query = firstQuery + i;
                if (score > secondScore[query]) {
                    secondScore[query] = Math.min(score, bestScore[query]);
                    if (score > bestScore[query]) {
                        bestScore[query] = score;
                        nearest[query] = row;
                    }
                }
            }
        }
    }
}
