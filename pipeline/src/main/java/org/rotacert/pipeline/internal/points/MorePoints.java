package org.rotacert.pipeline.internal.points;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.guided.EpipolarSearch;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.shared.work.LocalWorkers;

/**
 * A run keeps the few points that the poses need, while a trainer or a dense matcher wants all that there are. With the
 * poses held, more features are matched along epipolar lines and triangulated.
 */
public final class MorePoints {
    /** In any one view, and on average over a point's views. */
    static final double MAX_ERROR_PX = 2, MAX_MEAN_ERROR_PX = 1;

    /** All views' features are held at once, at about 200 bytes each. */
    private static final int FEATURES_IN_ALL = 1_500_000, MIN_FEATURES = 1000, MAX_FEATURES = 14_000;

    private static final int PIXELS_PER_FEATURE = 250;

    /** Two sightings in one square of this side are taken for the same spot. */
    private static final int SPOT_PX = 4;

    private MorePoints() {}

    /** The features to find in each of so many views. */
    public static FeatureConfig features(int views) {
        int count = Math.max(MIN_FEATURES, Math.min(MAX_FEATURES, FEATURES_IN_ALL / Math.max(1, views)));
        return new FeatureConfig(count, Math.max(FeatureConfig.defaults().workingPixels(), PIXELS_PER_FEATURE * count));
    }

    /**
     * The new points, and those of the known ones that were not found again.
     *
     * @param known the model's points with their sightings in these views, of which they may have none
     */
    public static List<Point> find(List<PosedView> views, List<Point> known, LocalWorkers workers, Progress progress) {
        List<ViewPair> pairs = ViewPair.choose(views, known);
        progress.update(Stage.MATCHING, "matching", 0, pairs.size());
        List<Matches> matches = workers.mapLocally(
                pairs,
                (workspace, pair) -> match(views.get(pair.first()), views.get(pair.second()), pair.maxParallaxRad()),
                done -> progress.update(Stage.MATCHING, "matching", done, pairs.size()));

        var tracks = new TrackGrowth(views, pairs, matches);
        List<Point> points =
                new ArrayList<>(tracks.grow(point -> point.sightings().size() > 2 && fits(point)));
        List<Point> carried = known.stream()
                .map(point -> remeasured(point, views))
                .filter(MorePoints::fits)
                .toList();
        var depths = new DepthRanges(views);
        points.forEach(depths::trust);
        carried.forEach(depths::trust);
        points.addAll(tracks.grow(point -> fits(point) && depths.hold(point)));
        points.addAll(notAmong(carried, points, views));
        return points;
    }

    private static Matches match(PosedView first, PosedView second, double knownParallaxRad) {
        double focalPx = Math.min(
                first.image.intrinsics().fx(), second.image.intrinsics().fx());
        // New points may lie nearer than any that is known.
        return new EpipolarSearch(MAX_ERROR_PX / focalPx, 2 * knownParallaxRad)
                .match(first.side(), second.side(), first.towards(second.image.centre()));
    }

    private static boolean fits(Point point) {
        return point.sightings().size() > 1 && point.errorPx() < MAX_MEAN_ERROR_PX;
    }

    private static Point remeasured(Point point, List<PosedView> views) {
        List<Sighting> kept = new ArrayList<>();
        double sumPx = 0;
        for (Sighting seen : point.sightings()) {
            double errorPx = views.get(seen.image()).errorPx(point.position(), seen.x(), seen.y());
            if (errorPx <= MAX_ERROR_PX) {
                kept.add(seen);
                sumPx += errorPx;
            }
        }
        return new Point(point.position(), point.rgb(), sumPx / Math.max(1, kept.size()), kept);
    }

    private static List<Point> notAmong(List<Point> candidates, List<Point> found, List<PosedView> views) {
        List<BitSet> taken = views.stream().map(view -> new BitSet()).toList();
        found.forEach(point ->
                point.sightings().forEach(seen -> taken.get(seen.image()).set(spot(seen, views))));
        return candidates.stream()
                .filter(point -> point.sightings().stream()
                        .noneMatch(seen -> taken.get(seen.image()).get(spot(seen, views))))
                .toList();
    }

    private static int spot(Sighting seen, List<PosedView> views) {
        int columns = 1 + views.get(seen.image()).image.size().width() / SPOT_PX;
        return (int) seen.y() / SPOT_PX * columns + (int) seen.x() / SPOT_PX;
    }
}
