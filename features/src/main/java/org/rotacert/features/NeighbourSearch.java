package org.rotacert.features;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import java.util.Arrays;

/**
 * An exhaustive search for each query's two nearest descriptors, in loops that the JIT compiler vectorises across the
 * queries.
 */
final class NeighbourSearch {
    /** Enough queries to fill long vector loops, few enough to stay in the second-level cache. */
    private static final int TILE = 1024;

    private NeighbourSearch() {}

    /** Searches {@code base} for the listed rows of {@code queries}. */
    static Neighbours search(DescriptorMatrix queries, int[] rows, DescriptorMatrix base) {
        Neighbours neighbours = new Neighbours(rows.length);
        for (int first = 0; first < rows.length; first += TILE) {
            int count = Math.min(TILE, rows.length - first);
            float[][] tile = new float[DESCRIPTOR_LENGTH][count];
            for (int i = 0; i < count; i++) {
                for (int d = 0; d < DESCRIPTOR_LENGTH; d++) {
                    tile[d][i] = queries.values[rows[first + i] * DESCRIPTOR_LENGTH + d];
                }
            }
            searchTile(tile, first, base, neighbours);
        }
        return neighbours;
    }

    private static void searchTile(float[][] tile, int firstQuery, DescriptorMatrix base, Neighbours neighbours) {
        float[][] scores = new float[DescriptorMatrix.ROW_BLOCK][tile[0].length];
        for (int row = 0; row < base.rows; row += scores.length) {
            for (int k = 0; k < scores.length; k++) {
                Arrays.fill(scores[k], base.bias[row + k]);
            }
            for (int d = 0; d < DESCRIPTOR_LENGTH; d += 4) {
                for (int k = 0; k < scores.length; k++) {
                    addFourProducts(tile, d, base.values, (row + k) * DESCRIPTOR_LENGTH + d, scores[k]);
                }
            }
            for (int k = 0; k < scores.length; k++) {
                neighbours.offer(row + k, scores[k], firstQuery);
            }
        }
    }

    /** Four at a time is the largest loop body that the compiler still vectorises. */
    private static void addFourProducts(float[][] tile, int d, float[] base, int at, float[] scores) {
        float[] q0 = tile[d], q1 = tile[d + 1], q2 = tile[d + 2], q3 = tile[d + 3];
        float b0 = base[at], b1 = base[at + 1], b2 = base[at + 2], b3 = base[at + 3];
        for (int i = 0; i < scores.length; i++) {
            scores[i] += b0 * q0[i] + b1 * q1[i] + b2 * q2[i] + b3 * q3[i];
        }
    }

    /** For each query, the first row with the best score, that score, and the best score among the other rows. */
    static final class Neighbours {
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

        /** Takes in one row's scores for consecutive queries. */
        void offer(int row, float[] scores, int firstQuery) {
            for (int i = 0; i < scores.length; i++) {
                float score = scores[i];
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
