package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Position;
import org.rotacert.twoview.Intrinsics;

/** A camera slides along a shelf on which one object stands twice. The look-alikes shift the photos without turning them. */
class LookAlikeTest {
    private static final int PHOTOS = 12, WIDTH = 800, HEIGHT = 600, OBJECT_POINTS = 300, SHELF_POINTS = 250;
    private static final double FOCAL = 800, TWIN_SHIFT = 9;

    @Test
    void aPathThatLookAlikesWouldFoldKeepsItsEvenPace() {
        Map<String, Map<Integer, Keypoint>> seen = photograph();
        Map<String, List<Keypoint>> keypoints = new LinkedHashMap<>();
        seen.forEach((name, own) -> keypoints.put(name, List.copyOf(own.values())));
        Map<PairChoice.Names, Matches> matches = new LinkedHashMap<>();
        seen.forEach((first, one) -> seen.forEach((second, other) -> {
            if (first.compareTo(second) < 0) {
                matches.put(
                        new PairChoice.Names(first, second),
                        alike(List.copyOf(one.keySet()), List.copyOf(other.keySet())));
            }
        }));

        PhotoResult result = Rotacert.run(
                seen.keySet().stream()
                        .map(name -> PhotoInput.withoutPixels(name, WIDTH, HEIGHT)
                                .withIntrinsics(Intrinsics.centred(FOCAL, WIDTH, HEIGHT)))
                        .toList(),
                PipelineConfig.defaults().withSource(FeatureSource.of(keypoints, matches)),
                Progress.NONE);

        List<AdjustedView> views = result.reconstruction().orElseThrow().views();
        DoubleSummaryStatistics steps = IntStream.range(1, PHOTOS)
                .mapToDouble(view -> views.get(view)
                        .centre()
                        .toPoint()
                        .distance(views.get(view - 1).centre().toPoint()))
                .summaryStatistics();
        assertThat(views).allMatch(AdjustedView::isPlaced);
        assertThat(steps.getMax() / steps.getMin()).isLessThan(1.1);
        assertThat(result.doubts()).isEmpty();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("the scene repeats itself"));
    }

    /** By photo, its keypoints under their looks. A point of the object and its twin have one look. */
    private static Map<String, Map<Integer, Keypoint>> photograph() {
        Random random = new Random(1);
        List<Position> points = new ArrayList<>();
        for (int look = 0; look < OBJECT_POINTS + SHELF_POINTS; look++) {
            points.add(new Position(
                    look < OBJECT_POINTS ? random.nextDouble(0, 2) : random.nextDouble(2, TWIN_SHIFT),
                    random.nextDouble(-1.3, 1.3),
                    random.nextDouble(4, 6)));
        }
        Map<String, Map<Integer, Keypoint>> seen = new TreeMap<>();
        for (int photo = 0; photo < PHOTOS; photo++) {
            Map<Integer, Keypoint> own = new TreeMap<>();
            for (int look = 0; look < points.size(); look++) {
                Position point = points.get(look);
                boolean seesTwin = look < OBJECT_POINTS && 2 * photo >= PHOTOS;
                double x = FOCAL * (point.x() + (seesTwin ? TWIN_SHIFT : 0) - photo) / point.z(),
                        y = FOCAL * (point.y() + (seesTwin ? 0.3 : 0)) / point.z();
                if (2 * Math.abs(x) < WIDTH - 4 && 2 * Math.abs(y) < HEIGHT - 4) {
                    own.put(
                            look,
                            new Keypoint(
                                    (WIDTH - 1) / 2.0 + x + 0.2 * random.nextGaussian(),
                                    (HEIGHT - 1) / 2.0 + y + 0.2 * random.nextGaussian(),
                                    2,
                                    0));
                }
            }
            seen.put(Character.toString('a' + photo), own);
        }
        return seen;
    }

    private static Matches alike(List<Integer> first, List<Integer> second) {
        List<Integer> common = first.stream().filter(second::contains).toList();
        return new Matches(
                common.stream().mapToInt(first::indexOf).toArray(),
                common.stream().mapToInt(second::indexOf).toArray());
    }
}
