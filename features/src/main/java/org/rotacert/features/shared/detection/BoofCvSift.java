package org.rotacert.features.shared.detection;

import boofcv.abst.feature.associate.AssociateDescription;
import boofcv.abst.feature.associate.EnforceUniqueByScore;
import boofcv.abst.feature.convert.ConvertTupleDesc_F64_F32;
import boofcv.abst.feature.describe.ConfigSiftDescribe;
import boofcv.abst.feature.detdesc.CompleteSift_DetectDescribe;
import boofcv.abst.feature.detdesc.DetectDescribeConvertTuple;
import boofcv.abst.feature.detdesc.DetectDescribePoint;
import boofcv.abst.feature.detect.extract.NonMaxLimiter;
import boofcv.abst.feature.detect.extract.WrapperNonMaximumBlock;
import boofcv.abst.feature.detect.interest.ConfigSiftDetector;
import boofcv.abst.feature.orientation.ConfigSiftOrientation;
import boofcv.alg.descriptor.KdTreeTuple_F32;
import boofcv.alg.feature.associate.AssociateNearestNeighbor_ST;
import boofcv.alg.feature.describe.DescribePointSift;
import boofcv.alg.feature.detdesc.CompleteSift;
import boofcv.alg.feature.detect.extract.NonMaxBlock;
import boofcv.alg.feature.detect.extract.NonMaxBlockSearchStrict;
import boofcv.alg.feature.detect.interest.SiftDetector;
import boofcv.alg.feature.detect.interest.SiftScaleSpace;
import boofcv.alg.feature.detect.selector.FeatureSelectNBest;
import boofcv.alg.feature.orientation.OrientationHistogramSift;
import boofcv.struct.feature.TupleDesc_F32;
import boofcv.struct.image.GrayF32;
import org.ddogleg.nn.FactoryNearestNeighbor;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.Features;

/**
 * BoofCV's SIFT, and its associator on a forest of k-d trees. They are put together here, since BoofCV's factories
 * choose between serial and threaded parts by a process-wide switch. The blur still looks at that switch, and gives the same
 * pixels either way.
 */
public final class BoofCvSift {
    /** Lowe's (IJCV 2004): the blur of the first level, the levels to an octave, and the ratio test. */
    private static final double FIRST_SIGMA = 1.6, MAX_RATIO = 0.8;

    private static final int LEVELS = 3, LAST_OCTAVE = 4;

    /** The forest of Silpa-Anan and Hartley (CVPR 2008). Each split is on one of so many dimensions that vary most. */
    private static final int TREES = 4, SPLIT_CHOICES = 5, NODES_SEARCHED = 128;

    private BoofCvSift() {}

    public static Detector of(FeatureConfig config) {
        return new BoofCvDetector<>("sift, forest", config, () -> sift(config.maxFeatures()), BoofCvSift::forest);
    }

    private static DetectDescribePoint<GrayF32, TupleDesc_F32> sift(int maxFeatures) {
        var angles = new ConfigSiftOrientation();
        var grid = new ConfigSiftDescribe();
        CompleteSift sift = new CompleteSift(
                new SiftScaleSpace(0, LAST_OCTAVE, LEVELS, FIRST_SIGMA),
                extrema(maxFeatures),
                new OrientationHistogramSift<>(angles.histogramSize, angles.sigmaEnlarge, GrayF32.class),
                new DescribePointSift<>(
                        grid.widthSubregion,
                        grid.widthGrid,
                        grid.numHistogramBins,
                        grid.sigmaToPixels,
                        grid.weightingSigmaFraction,
                        grid.maxDescriptorElementValue,
                        GrayF32.class));
        return new DetectDescribeConvertTuple<>(
                new CompleteSift_DetectDescribe<>(sift, GrayF32.class),
                new ConvertTupleDesc_F64_F32(sift.getDescriptorLength()));
    }

    private static SiftDetector extrema(int maxFeatures) {
        ConfigSiftDetector lowe = ConfigSiftDetector.createPaper();
        NonMaxBlock search = new NonMaxBlock(new NonMaxBlockSearchStrict.MinMax());
        search.setSearchRadius(lowe.extract.radius);
        search.setBorder(lowe.extract.ignoreBorder);
        SiftDetector detector = new SiftDetector(
                new FeatureSelectNBest<>(),
                lowe.edgeR,
                new NonMaxLimiter(
                        new WrapperNonMaximumBlock(search), new FeatureSelectNBest<>(), lowe.maxFeaturesPerScale));
        detector.maxFeaturesAll = maxFeatures;
        return detector;
    }

    private static AssociateDescription<TupleDesc_F32> forest() {
        var nearest = new AssociateNearestNeighbor_ST<>(
                FactoryNearestNeighbor.kdRandomForest(
                        new KdTreeTuple_F32(Features.DESCRIPTOR_LENGTH),
                        NODES_SEARCHED,
                        TREES,
                        SPLIT_CHOICES,
                        /* randomSeed= */ 1),
                TupleDesc_F32.class);
        nearest.setRatioUsesSqrt(true);
        nearest.setScoreRatioThreshold(MAX_RATIO);
        return new EnforceUniqueByScore.Describe<>(nearest, /* checkSource= */ true, /* checkDestination= */ true);
    }
}
