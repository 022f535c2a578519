package org.rotacert.datasets.internal.render;

import java.awt.Color;
import java.util.Random;

/**
 * An endless texture of stone chips, in layers from coarse to fine. Each layer is a turned grid with one random chip to a
 * cell. Edges are blurred by the pixel's footprint, and a layer fades out before it gets too fine for the pixels, so one
 * sample to a pixel does not alias.
 */
final class Terrazzo {
    private static final int LAYERS = 12;
    private static final double LARGEST_CELL = 1.1, CELL_RATIO = 1.5;

    /** A layer starts to show where its cells are this many footprints wide, and is whole at twice that. */
    private static final double FINEST_CELL_FOOTPRINTS = 3.5;

    private static final int TONES = 64;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
    private static final double[] CELLS_PER_UNIT = new double[LAYERS];

    /** Multiples of the golden angle, which serve both to turn the layers and to turn the chips. */
    private static final double[] COSINE = new double[256], SINE = new double[256];

    static {
        for (int layer = 0; layer < LAYERS; layer++) {
            CELLS_PER_UNIT[layer] = StrictMath.pow(CELL_RATIO, layer) / LARGEST_CELL;
        }
        for (int k = 0; k < COSINE.length; k++) {
            COSINE[k] = StrictMath.cos((k + 1) * GOLDEN_ANGLE);
            SINE[k] = StrictMath.sin((k + 1) * GOLDEN_ANGLE);
        }
    }

    private final int cement;
    private final int[] chips = new int[TONES];

    /** A stone whose chips are darker and lighter shades around one colour. */
    Terrazzo(int cement) {
        this.cement = cement;
        float[] hsb = Color.RGBtoHSB((cement >> 16) & 0xFF, (cement >> 8) & 0xFF, cement & 0xFF, null);
        Random random = new Random(cement);
        for (int tone = 0; tone < TONES; tone++) {
            float depth = random.nextFloat(), hue = hsb[0] + 0.1f * (random.nextFloat() - 0.5f);
            chips[tone] = tone % 2 == 0
                    ? Color.HSBtoRGB(hue, Math.min(1, hsb[1] * (1 + 0.5f * depth)), hsb[2] * (0.75f - 0.6f * depth))
                    : Color.HSBtoRGB(hue, hsb[1] * (0.9f - 0.8f * depth), hsb[2] + (1 - hsb[2]) * (0.5f + depth / 2));
        }
    }

    /** The colour at (u, v) of the pattern that a seed picks, averaged over a footprint. */
    void paint(long seed, double u, double v, double footprint, Colour out) {
        out.set(cement);
        double cellFootprints = LARGEST_CELL / footprint;
        for (int layer = 0; layer < LAYERS; layer++, cellFootprints *= 1 / CELL_RATIO) {
            double scale = CELLS_PER_UNIT[layer];
            double visibility = cellFootprints * (1 / FINEST_CELL_FOOTPRINTS) - 1;
            if (visibility <= 0) {
                return;
            }
            double x = scale * (COSINE[layer] * u + SINE[layer] * v), y = scale * (COSINE[layer] * v - SINE[layer] * u);
            double column = Math.floor(x), row = Math.floor(y);
            long chip = Hash.of(seed + layer, (long) column, (long) row);
            double inside = depthInChip(chip, x - column - 0.5, y - row - 0.5) * cellFootprints + 0.5;
            if (inside > 0) {
                double opacity = (0.5 + 0.45 * Hash.part(chip, 6)) * (inside < 1 ? inside : 1);
                out.cover(chips[(int) (chip >>> 58)], visibility < 1 ? visibility * opacity : opacity);
            }
        }
    }

    /** How far a point, measured from its cell's middle, is inside the cell's chip: a disc with three flats. */
    private static double depthInChip(long chip, double x, double y) {
        double radius = 0.17 + 0.22 * Hash.part(chip, 0), play = 2 * (0.44 - radius);
        double dx = x - play * (Hash.part(chip, 1) - 0.5), dy = y - play * (Hash.part(chip, 2) - 0.5);
        int turn = (int) (chip >>> 24) & 0xFF;
        double along = COSINE[turn] * dx + SINE[turn] * dy, across = COSINE[turn] * dy - SINE[turn] * dx;
        double rim = radius - Math.sqrt(dx * dx + dy * dy);
        double sides = radius * (0.45 + 0.4 * Hash.part(chip, 4)) - Math.abs(across);
        double slant = radius * (0.2 + 0.6 * Hash.part(chip, 5)) - (0.8 * along + 0.6 * across);
        // Each step is the lesser of two values, written without a branch, which would be unpredictable here.
        double nearer = 0.5 * (rim + sides - Math.abs(rim - sides));
        return 0.5 * (nearer + slant - Math.abs(nearer - slant));
    }
}
