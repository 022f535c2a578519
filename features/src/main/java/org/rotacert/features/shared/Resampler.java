package org.rotacert.features.shared;

import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.Arrays;

/** Resizes an image with a tent filter that is wide enough not to alias. */
public final class Resampler {
    private Resampler() {}

    /** The input coordinate of an output coordinate: the two images' outer top-left corners coincide. */
    public static double toInput(double output, double zoom) {
        return (output + 0.5) / zoom - 0.5;
    }

    /** Fills {@code output} with the input magnified by {@code zoom}. */
    public static void resize(GrayU8 input, double zoom, GrayF32 output) {
        output.reshape(Math.max(1, (int) (input.width * zoom)), Math.max(1, (int) (input.height * zoom)));
        Filter across = new Filter(input.width, output.width, zoom);
        Filter down = new Filter(input.height, output.height, zoom);
        float[] row = new float[input.width];
        for (int y = 0; y < output.height; y++) {
            Arrays.fill(row, 0);
            for (int tap = 0; tap < down.taps; tap++) {
                addRow(input, down.first[y] + tap, down.weights[y * down.taps + tap], row);
            }
            across.apply(row, output.data, y * output.stride);
        }
    }

    private static void addRow(GrayU8 input, int y, float weight, float[] sum) {
        byte[] pixels = input.data;
        int start = input.startIndex + y * input.stride;
        for (int x = 0; x < sum.length; x++) {
            sum[x] += weight * (pixels[start + x] & 0xFF);
        }
    }

    /** For each output sample along one axis, its first input sample and the weights from there on. */
    private static final class Filter {
        final int taps;
        final int[] first;
        final float[] weights;

        Filter(int inputSize, int outputSize, double zoom) {
            double radius = Math.max(1, 1 / zoom);
            taps = Math.min(inputSize, (int) Math.ceil(2 * radius));
            first = new int[outputSize];
            weights = new float[outputSize * taps];
            for (int i = 0; i < outputSize; i++) {
                double centre = Math.max(0, Math.min(inputSize - 1, toInput(i, zoom)));
                first[i] = Math.max(0, Math.min(inputSize - taps, (int) Math.floor(centre - radius) + 1));
                float sum = 0;
                for (int tap = 0; tap < taps; tap++) {
                    weights[i * taps + tap] = (float) Math.max(0, radius - Math.abs(first[i] + tap - centre));
                    sum += weights[i * taps + tap];
                }
                for (int tap = 0; tap < taps; tap++) {
                    weights[i * taps + tap] /= sum;
                }
            }
        }

        void apply(float[] input, float[] output, int offset) {
            for (int i = 0, weight = 0; i < first.length; i++) {
                float sum = 0;
                for (int x = first[i], end = x + taps; x < end; x++) {
                    sum += weights[weight++] * input[x];
                }
                output[offset + i] = sum;
            }
        }
    }
}
