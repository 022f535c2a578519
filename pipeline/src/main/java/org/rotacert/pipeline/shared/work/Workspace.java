package org.rotacert.pipeline.shared.work;

import boofcv.struct.feature.TupleDesc;
import boofcv.struct.image.GrayU8;
import boofcv.struct.image.ImageGray;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.photo.DecodedPhoto;
import org.rotacert.features.shared.detection.BoofCvDetector;
import org.rotacert.features.shared.detection.BoofCvSift;
import org.rotacert.features.shared.detection.BuiltinDetector;
import org.rotacert.features.shared.detection.CloserDetector;
import org.rotacert.features.shared.detection.Detections;
import org.rotacert.features.shared.detection.Detector;
import org.rotacert.pipeline.FeatureSource;

/**
 * What the tasks of one JVM share: the photos, the cache, and as many decoded images and features as a fixed share of
 * the heap holds. Nothing here can change a task's result.
 */
public final class Workspace {
    private final Function<String, Pixels> photos;
    private final Cache cache;
    private final FeatureSource source;
    private final Detector detector;
    private final CloserDetector closer;
    private final HeapPlan plan = HeapPlan.current();
    private final RecentValues<WorkingImage> images =
            new RecentValues<>(plan.imageBytes(), image -> image.pixels().data.length);
    private final RecentValues<Detections> features = new RecentValues<>(plan.featureBytes(), HeapPlan::bytesOf);
    private final RecentValues<ByteBuffer> keypoints = new RecentValues<>(plan.featureBytes(), ByteBuffer::capacity);

    /** Takes the photos by name. */
    public Workspace(Function<String, Pixels> photos, Store store, FeatureSource source, FeatureConfig features) {
        this.photos = photos;
        this.cache = new Cache(store);
        this.source = source;
        detector = detectorOf(source, features);
        closer = new CloserDetector(features);
    }

    /** The detector that a source names. Beside given keypoints, that is rotacert's own. */
    public static Detector detectorOf(FeatureSource source, FeatureConfig features) {
        if (source instanceof FeatureSource.BoofCv<?, ?> chosen) {
            return detectorOf(chosen, features);
        }
        return source instanceof FeatureSource.BoofCvSift ? BoofCvSift.of(features) : new BuiltinDetector(features);
    }

    private static <T extends ImageGray<T>, D extends TupleDesc<D>> Detector detectorOf(
            FeatureSource.BoofCv<T, D> chosen, FeatureConfig features) {
        return new BoofCvDetector<>("named " + chosen.name(), features, chosen.detectors(), chosen.associators());
    }

    /** How many of the wanted threads the heap has room for, if the largest photo takes so much to decode. */
    public int threads(int wanted, long decodingBytes) {
        return plan.threads(wanted, decodingBytes + detector.workingBytes());
    }

    public Cache cache() {
        return cache;
    }

    public FeatureSource source() {
        return source;
    }

    public Detector detector() {
        return detector;
    }

    public CloserDetector closer() {
        return closer;
    }

    /** The detector for a photo, which is the closer one if the photo gets a second look. */
    public Detector detector(ReadablePhoto view) {
        return view.closerWith().isEmpty() ? detector : closer;
    }

    public Pixels pixels(String name) {
        return photos.apply(name);
    }

    /** The working image of a photo that has just been decoded, which is kept for later. */
    public WorkingImage keep(ReadablePhoto view, GrayU8 decoded) {
        return images.get(view.content(), () -> WorkingImage.of(decoded, view.outline()));
    }

    /** The working image of a photo that was readable earlier in this run. */
    public WorkingImage image(ReadablePhoto view) {
        return images.get(
                view.content(), () -> WorkingImage.of(decodeAgain(view).luminance(), view.outline()));
    }

    /** A photo's features, from memory or else from the loader. */
    public Detections features(ReadablePhoto view, Supplier<Detections> loader) {
        return features.get(view.content() + detector(view).settings(), loader);
    }

    /** A photo's given keypoints, packed, from memory or else from the loader. */
    public ByteBuffer keypoints(ReadablePhoto view, Supplier<ByteBuffer> loader) {
        return keypoints.get(view.name(), loader);
    }

    /** The pixels of a photo that was readable earlier in this run. */
    public DecodedPhoto decodeAgain(ReadablePhoto view) {
        try {
            Pixels pixels = pixels(view.name());
            if (pixels.fingerprint().equals(view.fingerprint())) {
                return pixels.decodeWithColours();
            }
            throw changed(view, new IOException("its content is another"));
        } catch (IOException failure) {
            throw changed(view, failure);
        }
    }

    /** The failure to read a photo that was readable earlier in this run. */
    public static UncheckedIOException changed(ReadablePhoto view, Exception cause) {
        return new UncheckedIOException(new IOException(view.name() + " changed or vanished during the run", cause));
    }
}
