package org.rotacert.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import boofcv.abst.feature.detect.interest.ConfigSiftDetector;
import boofcv.alg.feature.describe.DescribePointSift;
import boofcv.alg.feature.detect.interest.SiftDetector;
import boofcv.alg.feature.detect.interest.SiftScaleSpace;
import boofcv.alg.feature.orientation.OrientationHistogramSift;
import boofcv.alg.filter.convolve.GConvolveImageOps;
import boofcv.alg.filter.derivative.DerivativeType;
import boofcv.alg.filter.derivative.GImageDerivativeOps;
import boofcv.alg.interpolate.InterpolatePixelS;
import boofcv.alg.misc.PixelMath;
import boofcv.core.image.ConvertImage;
import boofcv.core.image.border.FactoryImageBorder;
import boofcv.factory.feature.detect.interest.FactoryInterestPointAlgs;
import boofcv.factory.filter.kernel.FactoryKernelGaussian;
import boofcv.factory.interpolate.FactoryInterpolation;
import boofcv.struct.border.BorderType;
import boofcv.struct.convolve.Kernel1D_F32;
import boofcv.struct.feature.TupleDesc_F64;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import georegression.metric.UtilAngle;
import georegression.struct.point.Point2D_F64;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.Resampler;

/** The hand-written parts of SIFT, each against the library code that it replaces. */
class SiftKernelsTest {
    private final GrayF32 image = ConvertImage.convert(new Texture(1).image(120), (GrayF32) null);
    private final GrayF32 byX = image.createSameShape(), byY = image.createSameShape();
    private final Random random = new Random(1);

    SiftKernelsTest() {
        GImageDerivativeOps.gradient(DerivativeType.THREE, image, byX, byY, BorderType.EXTENDED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.25, 1.9, 3.1})
    void blurEqualsBoofCvsAlsoInPlaceAndOnASubImage(double sigma) {
        GrayF32 input = image.subimage(3, 5, 100, 66),
                across = input.createSameShape(),
                expected = input.createSameShape();
        Kernel1D_F32 kernel = FactoryKernelGaussian.gaussian(Kernel1D_F32.class, sigma, (int) Math.ceil(5 * sigma));
        GConvolveImageOps.horizontal(
                kernel, input, across, FactoryImageBorder.single(BorderType.EXTENDED, GrayF32.class));
        GConvolveImageOps.vertical(
                kernel, across, expected, FactoryImageBorder.single(BorderType.EXTENDED, GrayF32.class));
        GrayF32 apart = new GrayF32(1, 1), inPlace = input.clone();

        new GaussianBlur(sigma).apply(input, apart);
        new GaussianBlur(sigma).apply(inPlace, inPlace);

        assertThat(apart.data).containsExactly(expected.data, within(0.2f)).containsExactly(inPlace.data);
    }

    /** On the same pyramid. BoofCV fits each axis alone, so the two differ a little. */
    @Test
    void blobsAreMostlyThoseOfBoofCvsDetector() {
        ScaleSpace space = new ScaleSpace();
        space.fill(image);
        SiftScaleSpace theirs = new SiftScaleSpace(0, 2, ScaleSpace.SCALES_PER_OCTAVE, ScaleSpace.sigma(0));
        theirs.process(image);
        for (int octave = 0; octave < theirs.octaves.length; octave++) {
            for (int level = 0; level < ScaleSpace.LEVELS - 1; level++) {
                GrayF32 difference = theirs.octaves[octave].differenceOfGaussian[level];
                PixelMath.subtract(space.level(octave, level + 1), space.level(octave, level), difference);
            }
        }
        ConfigSiftDetector config = new ConfigSiftDetector();
        config.extract.radius = 1;
        config.extract.threshold = 1;
        SiftDetector oracle = FactoryInterestPointAlgs.sift(config);
        oracle.process(theirs);

        List<Blob> blobs = BlobDetector.detect(space, 1);

        long shared = oracle.getDetections().stream()
                .filter(point -> blobs.stream()
                        .anyMatch(blob -> point.pixel.distance(blob.x(), blob.y()) < 0.3 * point.scale
                                && Math.abs(Math.log(point.scale / blob.scale())) < 0.15))
                .count();
        assertThat(shared)
                .isGreaterThan(30)
                .isGreaterThan(Math.max(blobs.size(), oracle.getDetections().size()) * 8L / 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.36, 1.41})
    void resizingResemblesBoofCvsInterpolationOfASmoothImage(double zoom) {
        GrayU8 smooth = new Texture(1).image(120, PatchWarp.similarity(0, 0, 6, 0), 1, 0);
        InterpolatePixelS<GrayU8> oracle = FactoryInterpolation.bilinearPixelS(smooth, BorderType.EXTENDED);
        GrayF32 resized = new GrayF32(1, 1);

        Resampler.resize(smooth, zoom, resized);

        resized.forEachPixel((x, y, grey) -> assertThat(grey)
                .isCloseTo(
                        oracle.get((float) ((x + 0.5) / zoom - 0.5), (float) ((y + 0.5) / zoom - 0.5)),
                        within(zoom > 1 ? 0.01f : 1.5f)));
    }

    @Test
    void gradientDirectionEqualsAtan2AtAnyMagnitude() {
        for (int step = 0; step < 7200; step++) {
            double angle = step * Math.PI / 3600, length = Math.pow(10, random.nextDouble(-6, 3));
            float dx = (float) (length * Math.cos(angle)), dy = (float) (length * Math.sin(angle));

            assertThat(Gradient.turns(dx, dy)).isBetween(0f, 1f);
            assertThat(UtilAngle.dist(2 * Math.PI * Gradient.turns(dx, dy), Math.atan2(dy, dx)))
                    .isLessThan(Math.toRadians(0.1));
        }
        assertThat(Gradient.turns(0, -0f)).isBetween(0f, 1f);
    }

    /** BoofCV does not smooth its histogram, so the two sometimes choose different peaks. */
    @Test
    void orientationMostlyAgreesWithBoofCvs() {
        OrientationHistogramSift<GrayF32> oracle = new OrientationHistogramSift<>(36, 3, GrayF32.class);
        oracle.setImageGradient(byX, byY);
        double[] degrees = new double[200];
        for (int i = 0; i < degrees.length; i++) {
            int x = random.nextInt(20, 100), y = random.nextInt(20, 100);
            oracle.process(x, y, 4);
            degrees[i] =
                    Math.toDegrees(UtilAngle.dist(DominantOrientation.at(image, x, y, 2), oracle.getPeakOrientation()));
        }
        Arrays.sort(degrees);

        assertThat(degrees[degrees.length / 2]).isLessThan(6);
    }

    /** BoofCV's cells lie half a cell up and left of ours, so its keypoint is moved by as much. */
    @Test
    void histogramResemblesBoofCvsDescriptor() {
        DescribePointSift<GrayF32> oracle = new DescribePointSift<>(
                SiftDescriptor.SAMPLES_PER_CELL, 4, 8, SiftDescriptor.SAMPLE_SPACING, 0.5, 1, GrayF32.class);
        oracle.setImageGradient(byX, byY);
        double scale = 2, shift = SiftDescriptor.SAMPLES_PER_CELL * SiftDescriptor.SAMPLE_SPACING * scale / 2;
        for (int trial = 0; trial < 50; trial++) {
            Keypoint point =
                    new Keypoint(random.nextDouble(40, 80), random.nextDouble(40, 80), scale, random.nextDouble(6.3));
            Point2D_F64 moved =
                    Texture.apply(PatchWarp.similarity(point.x(), point.y(), 1, point.angleRad()), shift, shift);
            TupleDesc_F64 expected = new TupleDesc_F64(Features.DESCRIPTOR_LENGTH);
            oracle.process(moved.x, moved.y, scale, point.angleRad(), expected);

            int[] histogram = SiftDescriptor.histogram(image, point);

            SimpleMatrix ours = new SimpleMatrix(IntStream.range(0, histogram.length)
                    .mapToDouble(i -> histogram[i])
                    .toArray());
            assertThat(ours.dot(new SimpleMatrix(expected.data)) / ours.normF()).isGreaterThan(0.9);
        }
    }
}
