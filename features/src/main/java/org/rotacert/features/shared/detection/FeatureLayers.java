package org.rotacert.features.shared.detection;

import static org.rotacert.features.Features.DESCRIPTOR_LENGTH;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;

/**
 * Several sets of features of one image, numbered through. A spot that several layers have found is known by its earliest
 * feature, so that its matches join one track whichever layer made them.
 */
final class FeatureLayers {
    /** Keypoints are one spot if their frames differ by less than this share of their size, in place, scale and angle. */
    private static final double SAME_SPOT = 0.7;

    private final List<Features> layers;

    /** By feature, the earliest one of its spot. */
    private final int[] spots;

    private FeatureLayers(List<Features> layers, int[] spots) {
        this.layers = layers;
        this.spots = spots;
    }

    /** Each feature of the first layer stays a spot of its own. */
    static FeatureLayers merged(List<Features> layers) {
        List<Keypoint> all = keypoints(layers);
        NavigableMap<Integer, List<Integer>> spotsByColumn = new TreeMap<>();
        int[] spots = new int[all.size()];
        for (int feature = 0; feature < spots.length; feature++) {
            Keypoint own = all.get(feature);
            spots[feature] = feature < layers.get(0).size()
                    ? feature
                    : spotsByColumn
                            .subMap((int) (own.x() - own.scalePx()), true, (int) (own.x() + own.scalePx()), true)
                            .values()
                            .stream()
                            .flatMap(List::stream)
                            .filter(spot -> isSameSpot(all.get(spot), own))
                            .findFirst()
                            .orElse(feature);
            if (spots[feature] == feature) {
                spotsByColumn
                        .computeIfAbsent((int) own.x(), column -> new ArrayList<>())
                        .add(feature);
            }
        }
        return new FeatureLayers(layers, spots);
    }

    /** The inverse of {@link #toDetections}. */
    static FeatureLayers of(Detections detections) {
        IntBuffer own = detections.ownDescriptors().asIntBuffer();
        int[] spots = new int[detections.features().size()];
        own.get(spots);
        byte[] descriptors = detections.features().descriptors();
        List<Features> layers = new ArrayList<>();
        for (int start = 0; own.hasRemaining(); ) {
            int end = start + own.get();
            layers.add(new Features(
                    detections.features().keypoints().subList(start, end),
                    Arrays.copyOfRange(descriptors, start * DESCRIPTOR_LENGTH, end * DESCRIPTOR_LENGTH)));
            start = end;
        }
        return new FeatureLayers(layers, spots);
    }

    /** All features, with their spots and then the layers' sizes as the detector's own part. */
    Detections toDetections() {
        ByteBuffer descriptors = ByteBuffer.allocate(spots.length * DESCRIPTOR_LENGTH);
        layers.forEach(layer -> descriptors.put(layer.descriptors()));
        ByteBuffer own = ByteBuffer.allocate(Integer.BYTES * (spots.length + layers.size()));
        own.asIntBuffer()
                .put(spots)
                .put(layers.stream().mapToInt(Features::size).toArray());
        return new Detections(new Features(keypoints(layers), descriptors.array()), own);
    }

    /** The matches between one of these layers and one of another image's, as pairs of spots. */
    Matches match(int layer, FeatureLayers other, int otherLayer, BiFunction<Features, Features, Matches> matcher) {
        Matches found = matcher.apply(layers.get(layer), other.layers.get(otherLayer));
        int start = start(layer), otherStart = other.start(otherLayer);
        return new Matches(
                IntStream.range(0, found.size())
                        .map(match -> spots[start + found.first(match)])
                        .toArray(),
                IntStream.range(0, found.size())
                        .map(match -> other.spots[otherStart + found.second(match)])
                        .toArray());
    }

    private int start(int layer) {
        return layers.stream().limit(layer).mapToInt(Features::size).sum();
    }

    private static List<Keypoint> keypoints(List<Features> layers) {
        return layers.stream().flatMap(layer -> layer.keypoints().stream()).toList();
    }

    private static boolean isSameSpot(Keypoint one, Keypoint other) {
        double dx = one.x() - other.x(),
                dy = one.y() - other.y(),
                reach = SAME_SPOT * Math.min(one.scalePx(), other.scalePx());
        return dx * dx + dy * dy < reach * reach
                && Math.abs(one.scalePx() - other.scalePx()) < reach
                && Math.abs(Math.IEEEremainder(one.angleRad() - other.angleRad(), 2 * Math.PI)) < SAME_SPOT;
    }
}
