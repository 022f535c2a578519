package org.rotacert.features.shared.detection;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import boofcv.abst.feature.associate.AssociateDescription;
import boofcv.abst.feature.detdesc.DetectDescribePoint;
import boofcv.core.image.GConvertImage;
import boofcv.struct.feature.AssociatedIndex;
import boofcv.struct.feature.TupleDesc;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import boofcv.struct.image.ImageGray;
import georegression.struct.point.Point2D_F64;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.DetectionWindow;

/**
 * Any of BoofCV's detectors of grey images, with an associator for its descriptors. Both keep state, so each thread works
 * with its own. Their threaded versions list results in the order in which the threads end, so results are sorted.
 */
public final class BoofCvDetector<T extends ImageGray<T>, D extends TupleDesc<D>> implements Detector {
    /** As BoofCV's SIFT takes, the largest of its detectors. */
    private static final long BYTES_PER_PIXEL = 140;

    /** The scale of a corner, in the pixels that it was found in. */
    private static final double CORNER_SCALE = 2;

    private static final Comparator<Keypoint> READING_ORDER = Comparator.comparingDouble(Keypoint::y)
            .thenComparingDouble(Keypoint::x)
            .thenComparingDouble(Keypoint::scalePx)
            .thenComparingDouble(Keypoint::angleRad);

    private final String name;
    private final FeatureConfig config;
    private final Spares<DetectDescribePoint<T, D>> detectors;
    private final Supplier<? extends AssociateDescription<D>> associators;

    private record Found<D>(Keypoint keypoint, int set, D descriptor) {}

    /** Takes a name that stands for the settings of both, and ways to make new ones. */
    public BoofCvDetector(
            String name,
            FeatureConfig config,
            Supplier<? extends DetectDescribePoint<T, D>> detectors,
            Supplier<? extends AssociateDescription<D>> associators) {
        this.name = name;
        this.config = config;
        this.detectors = new Spares<>(detectors);
        this.associators = associators;
    }

    @Override
    public Detections detect(GrayU8 image, FeatureExtractor.Region region) {
        List<Found<D>> found = detectors.lend(detector -> find(detector, image, region));
        found.sort(Comparator.comparing(Found::keypoint, READING_ORDER));
        byte[] brief = new byte[found.size() * DESCRIPTOR_LENGTH];
        for (int i = 0; i < found.size(); i++) {
            fold(found.get(i).descriptor(), brief, i * DESCRIPTOR_LENGTH);
        }
        return new Detections(
                new Features(found.stream().map(Found::keypoint).toList(), brief),
                DescriptorSets.encode(
                        found.stream().mapToInt(Found::set).toArray(),
                        found.stream().map(Found::descriptor).toList()));
    }

    private List<Found<D>> find(DetectDescribePoint<T, D> detector, GrayU8 image, FeatureExtractor.Region region) {
        DetectionWindow window = DetectionWindow.of(image, region::contains, config.workingPixels());
        GrayF32 working = new GrayF32(1, 1);
        window.draw(image, working);
        T input = detector.getInputType().createImage(working.width, working.height);
        GConvertImage.convert(working, input);
        detector.detect(input);
        List<Found<D>> found = new ArrayList<>();
        for (int i = 0; i < detector.getNumberOfFeatures(); i++) {
            Point2D_F64 place = detector.getLocation(i);
            double scale = detector.hasScale() && detector.getRadius(i) > 0 ? detector.getRadius(i) : CORNER_SCALE;
            Keypoint keypoint = new Keypoint(
                    window.x(place.x),
                    window.y(place.y),
                    scale / window.zoom(),
                    detector.hasOrientation() ? detector.getOrientation(i) : 0);
            if (region.contains(keypoint.x(), keypoint.y())) {
                found.add(new Found<>(
                        keypoint, detector.getSet(i), detector.getDescription(i).copy()));
            }
        }
        return found;
    }

    /**
     * Makes a descriptor of any length one that retrieval can read, and about keeps the angle between two: a short one is
     * repeated, and a long one wrapped round and summed. The result has a length of 256, around the middle of the bytes.
     */
    private static void fold(TupleDesc<?> descriptor, byte[] into, int at) {
        double[] folded = new double[DESCRIPTOR_LENGTH];
        for (int i = 0; i < Math.max(DESCRIPTOR_LENGTH, descriptor.size()); i++) {
            folded[i % DESCRIPTOR_LENGTH] += descriptor.getDouble(i % descriptor.size());
        }
        double squaredNorm = Double.MIN_NORMAL;
        for (double value : folded) {
            squaredNorm += value * value;
        }
        double scale = 256 / Math.sqrt(squaredNorm);
        for (int i = 0; i < DESCRIPTOR_LENGTH; i++) {
            into[at + i] = (byte) Math.max(0, Math.min(255, Math.round(128 + scale * folded[i])));
        }
    }

    /** Each pair gets a new associator, since one that draws random numbers would remember the pairs before. */
    @Override
    public Matches match(Detections first, Detections second) {
        AssociateDescription<D> associator = associators.get();
        Class<D> type = associator.getDescriptionType();
        List<AssociatedIndex> matches = DescriptorSets.decode(first.ownDescriptors(), type)
                .associate(DescriptorSets.decode(second.ownDescriptors(), type), associator);
        matches.sort(
                Comparator.<AssociatedIndex>comparingInt(match -> match.src).thenComparingInt(match -> match.dst));
        return new Matches(
                matches.stream().mapToInt(match -> match.src).toArray(),
                matches.stream().mapToInt(match -> match.dst).toArray());
    }

    @Override
    public String settings() {
        return "boofcv " + name + " " + config;
    }

    /** A greedy associator holds the score of every two features. */
    @Override
    public long workingBytes() {
        return Math.max(
                BYTES_PER_PIXEL * config.workingPixels(),
                (long) Double.BYTES * config.maxFeatures() * config.maxFeatures());
    }
}
