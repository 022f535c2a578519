package org.rotacert.pipeline.internal.flow;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.datasets.shared.colmap.ColmapKeypoints;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairChoice.Names;

/** The keypoints and verified matches of a COLMAP database, read when they are asked for. */
final class DatabaseMatches implements FeatureSource.Given {
    /** Keypoints without a scale, as learned detectors give, are taken to have this one in an image of this side. */
    private static final double USUAL_SCALE = 4, DETECTED_SIDE = 1600;

    private final ColmapDatabase database;
    private final Map<String, ColmapDatabase.Image> images = new HashMap<>();
    private final Map<Names, ColmapDatabase.Pair> pairs = new LinkedHashMap<>();

    /** The run must list the images in the database's order. */
    DatabaseMatches(ColmapDatabase database) {
        this.database = database;
        database.images().forEach(image -> images.put(image.name(), image));
        database.pairs()
                .forEach(pair ->
                        pairs.put(new Names(pair.first().name(), pair.second().name()), pair));
    }

    @Override
    public List<Names> pairs() {
        return List.copyOf(pairs.keySet());
    }

    @Override
    public List<Keypoint> keypoints(String photo) throws IOException {
        ColmapDatabase.Image image = Objects.requireNonNull(images.get(photo));
        ColmapKeypoints stored = database.keypoints(image);
        ImageSize size = image.camera().size();
        double usualScale = USUAL_SCALE * Math.max(1, Math.max(size.width(), size.height()) / DETECTED_SIDE);
        return IntStream.range(0, stored.size())
                .mapToObj(k ->
                        new Keypoint(stored.x(k), stored.y(k), stored.hasScales() ? stored.scalePx(k) : usualScale, 0))
                .toList();
    }

    @Override
    public Matches matches(String first, String second) throws IOException {
        ColmapDatabase.Pair pair = pairs.get(new Names(first, second));
        List<ColmapDatabase.Match> inliers = pair == null ? List.of() : database.inliers(pair);
        int[] ofFirst = new int[inliers.size()], ofSecond = new int[inliers.size()];
        for (int k = 0; k < ofFirst.length; k++) {
            ofFirst[k] = inliers.get(k).first();
            ofSecond[k] = inliers.get(k).second();
        }
        return new Matches(ofFirst, ofSecond);
    }

    @Override
    public int matchCount(String first, String second) {
        ColmapDatabase.Pair pair = pairs.get(new Names(first, second));
        return pair == null ? 0 : pair.inlierCount();
    }
}
