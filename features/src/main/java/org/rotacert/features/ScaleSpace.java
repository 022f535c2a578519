package org.rotacert.features;

import boofcv.alg.feature.detect.interest.SiftScaleSpace;
import boofcv.struct.image.GrayF32;

/**
 * BoofCV's scale space, filled by {@link GaussianBlur}. BoofCV's own convolution is several times slower and runs on its
 * process-wide thread pool.
 */
final class ScaleSpace extends SiftScaleSpace {
    private static final int LAST_OCTAVE = 4;
    private static final int SCALES_PER_OCTAVE = 3;
    private static final double FIRST_SIGMA = 1.6;

    /** The blur that a sampled image is taken to have already, in its own pixels. */
    private static final double NATIVE_SIGMA = 0.5;

    private final GaussianBlur[] toNextScale = new GaussianBlur[SCALES_PER_OCTAVE + 2];

    ScaleSpace() {
        super(0, LAST_OCTAVE, SCALES_PER_OCTAVE, FIRST_SIGMA);
        for (int scale = 0; scale < toNextScale.length; scale++) {
            toNextScale[scale] = blurBetween(computeSigmaScale(0, scale), computeSigmaScale(0, scale + 1));
        }
    }

    @Override
    public void process(GrayF32 input) {
        blurBetween(NATIVE_SIGMA, FIRST_SIGMA).apply(input, octaves[0].scales[0]);
        for (int index = 0; index < octaves.length; index++) {
            Octave octave = octaves[index];
            if (index > 0) {
                halve(octaves[index - 1].scales[SCALES_PER_OCTAVE], octave.scales[0]);
            }
            for (int scale = 0; scale < toNextScale.length; scale++) {
                toNextScale[scale].apply(octave.scales[scale], octave.scales[scale + 1]);
                subtract(octave.scales[scale + 1], octave.scales[scale], octave.differenceOfGaussian[scale]);
            }
        }
    }

    @Override
    public int getOriginalWidth() {
        return octaves[0].scales[0].width;
    }

    @Override
    public int getOriginalHeight() {
        return octaves[0].scales[0].height;
    }

    private static GaussianBlur blurBetween(double fromSigma, double toSigma) {
        return new GaussianBlur(Math.sqrt(toSigma * toSigma - fromSigma * fromSigma));
    }

    private static void halve(GrayF32 input, GrayF32 output) {
        output.reshape((input.width + 1) / 2, (input.height + 1) / 2);
        for (int y = 0; y < output.height; y++) {
            for (int x = 0; x < output.width; x++) {
                output.data[y * output.stride + x] = input.data[2 * (y * input.stride + x)];
            }
        }
    }

    private static void subtract(GrayF32 minuend, GrayF32 subtrahend, GrayF32 difference) {
        difference.reshape(minuend.width, minuend.height);
        float[] a = minuend.data, b = subtrahend.data, result = difference.data;
        for (int i = 0, size = minuend.width * minuend.height; i < size; i++) {
            result[i] = a[i] - b[i];
        }
    }
}
