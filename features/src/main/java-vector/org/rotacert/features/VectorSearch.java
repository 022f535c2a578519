package org.rotacert.features;

import static org.rotacert.features.DescriptorMatrix.ROW_BLOCK;
import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The search on the Vector API, loaded by name from {@link NeighbourSearch#FASTEST}. Each lane is one query; two
 * vectors of queries meet four base rows at a time, so that eight independent sums stay in registers.
 */
final class VectorSearch implements NeighbourSearch {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int PANEL = 2 * LANES;

    VectorSearch() {
        // Without the optimising compiler or fused multiply-add, the Vector API is emulated hundreds of times slower.
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (LANES < 4
                || !jvm.getVMOption("UseFMA").getValue().equals("true")
                || !jvm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
            throw new UnsupportedOperationException("this JVM would emulate the Vector API");
        }
    }

    @Override
    public Neighbours search(DescriptorMatrix queries, int[] rows, DescriptorMatrix base) {
        Neighbours neighbours = new Neighbours(rows.length);
        float[] panel = new float[DESCRIPTOR_LENGTH * PANEL];
        for (int first = 0; first < rows.length; first += PANEL) {
            int count = Math.min(PANEL, rows.length - first);
            for (int i = 0; i < count; i++) {
                for (int d = 0; d < DESCRIPTOR_LENGTH; d++) {
                    panel[d * PANEL + i] = queries.values[rows[first + i] * DESCRIPTOR_LENGTH + d];
                }
            }
            searchPanel(panel, first, count, base, neighbours);
        }
        return neighbours;
    }

    private static void searchPanel(float[] panel, int first, int count, DescriptorMatrix base, Neighbours found) {
        float[] scores = new float[ROW_BLOCK * PANEL], bar = new float[PANEL];
        Arrays.fill(bar, 0, count, Float.NEGATIVE_INFINITY);
        Arrays.fill(bar, count, PANEL, Float.POSITIVE_INFINITY);
        for (int row = 0; row < base.rows; row += ROW_BLOCK) {
            for (int above = score(panel, base.values, base.bias, row, bar, scores); above != 0; above &= above - 1) {
                int k = Integer.numberOfTrailingZeros(above);
                found.offer(row + k, scores, k * PANEL, first, count);
                System.arraycopy(found.secondScore, first, bar, 0, count);
            }
        }
    }

    /**
     * Scores four rows, and returns a bit for each that beats the bar in some lane. All use of the Vector API is in this one
     * method, whose loop gets it compiled early.
     */
    private static int score(float[] panel, float[] base, float[] bias, int row, float[] bar, float[] scores) {
        FloatVector low0 = FloatVector.broadcast(SPECIES, bias[row]), high0 = low0;
        FloatVector low1 = FloatVector.broadcast(SPECIES, bias[row + 1]), high1 = low1;
        FloatVector low2 = FloatVector.broadcast(SPECIES, bias[row + 2]), high2 = low2;
        FloatVector low3 = FloatVector.broadcast(SPECIES, bias[row + 3]), high3 = low3;
        int start = row * DESCRIPTOR_LENGTH;
        for (int d = 0; d < DESCRIPTOR_LENGTH; d++) {
            FloatVector low = load(panel, d * PANEL), high = load(panel, d * PANEL + LANES);
            FloatVector b0 = FloatVector.broadcast(SPECIES, base[start + d]);
            FloatVector b1 = FloatVector.broadcast(SPECIES, base[start + d + DESCRIPTOR_LENGTH]);
            FloatVector b2 = FloatVector.broadcast(SPECIES, base[start + d + 2 * DESCRIPTOR_LENGTH]);
            FloatVector b3 = FloatVector.broadcast(SPECIES, base[start + d + 3 * DESCRIPTOR_LENGTH]);
            low0 = low.fma(b0, low0);
            high0 = high.fma(b0, high0);
            low1 = low.fma(b1, low1);
            high1 = high.fma(b1, high1);
            low2 = low.fma(b2, low2);
            high2 = high.fma(b2, high2);
            low3 = low.fma(b3, low3);
            high3 = high.fma(b3, high3);
        }
        low0.intoArray(scores, 0);
        high0.intoArray(scores, LANES);
        low1.intoArray(scores, PANEL);
        high1.intoArray(scores, PANEL + LANES);
        low2.intoArray(scores, 2 * PANEL);
        high2.intoArray(scores, 2 * PANEL + LANES);
        low3.intoArray(scores, 3 * PANEL);
        high3.intoArray(scores, 3 * PANEL + LANES);
        FloatVector lowBar = load(bar, 0), highBar = load(bar, LANES);
        return (lowBar.lt(low0).or(highBar.lt(high0)).anyTrue() ? 1 : 0)
                | (lowBar.lt(low1).or(highBar.lt(high1)).anyTrue() ? 2 : 0)
                | (lowBar.lt(low2).or(highBar.lt(high2)).anyTrue() ? 4 : 0)
                | (lowBar.lt(low3).or(highBar.lt(high3)).anyTrue() ? 8 : 0);
    }

    private static FloatVector load(float[] values, int offset) {
        return FloatVector.fromArray(SPECIES, values, offset);
    }
}
