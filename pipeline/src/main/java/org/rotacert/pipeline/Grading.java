package org.rotacert.pipeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.rotacert.pipeline.PhotoQuality.Flaw;
import org.rotacert.pipeline.PhotoQuality.Weakness;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.shared.Lens;

/**
 * Gives each photo its {@link PhotoQuality}. A photo is judged against the median photo, because a soft lens,
 * dim light or a plain background lowers the figures of all photos alike, and retaking some of them would not help.
 */
final class Grading {
    /** A photo is blurred if its edges are so many times as wide as the median photo's, and weak if another figure is so many times worse. */
    private static final double BLURRED = 2, WEAK = 4;

    /** So many observations hold a photo well, and so small an error does no harm, however much better the other photos are. */
    private static final double ENOUGH_OBSERVATIONS = 200, HARMLESS_PX = 1;

    /** The cells of so many rows and columns are the bits of a long. */
    private static final int GRID = 8;

    private Grading() {}

    /** By name, for the photos that were matched, in their order. The model keeps no observations of a tracked frame. */
    static Map<String, PhotoQuality> of(PhotoGraph photos, List<Reconstruction> models) {
        Map<String, PhotoQuality> fits = new HashMap<>(), graded = new LinkedHashMap<>();
        Set<String> matched = new LinkedHashSet<>(photos.cameras().keySet());
        photos.tracked().forEach(frame -> matched.remove(frame.name()));
        models.stream()
                .filter(model -> model.kind() != Reconstruction.Kind.TOO_FEW_TRACKS)
                .forEach(model -> fits.putAll(fitsIn(model, matched)));
        var unseen = new PhotoQuality(OptionalDouble.empty(), 0, 0, OptionalDouble.empty(), Optional.empty());
        Map<String, Double> usualSharpness = usualSharpness(photos);
        for (String name : matched) {
            PhotoQuality fit = fits.getOrDefault(name, unseen);
            Double sharpness = photos.sharpness().get(name);
            double usual = usualSharpness.getOrDefault(name, 0.0);
            graded.put(
                    name,
                    new PhotoQuality(
                            sharpness == null ? OptionalDouble.empty() : OptionalDouble.of(sharpness),
                            fit.observations(),
                            fit.coverage(),
                            fit.reprojectionPx(),
                            sharpness != null && BLURRED * sharpness < usual
                                    ? weak(
                                            Flaw.BLURRED,
                                            "it is blurred, with a sharpness of %.2f where the median photo has %.2f",
                                            sharpness,
                                            usual)
                                    : fit.weakness()));
        }
        return Collections.unmodifiableMap(graded);
    }

    /**
     * By name, the median sharpness of the photos of the same size, since a video's frames are softer than photos without being
     * blurred. One or two photos of a size are compared with all.
     */
    private static Map<String, Double> usualSharpness(PhotoGraph photos) {
        Map<String, Double> sharpness = photos.sharpness(), usual = new HashMap<>();
        Map<Long, List<String>> byPixels = new HashMap<>();
        photos.cameras().forEach((name, camera) -> {
            if (sharpness.containsKey(name)) {
                byPixels.computeIfAbsent((long) camera.width() * camera.height(), pixels -> new ArrayList<>())
                        .add(name);
            }
        });
        double ofAll = median(sharpness.values().stream().mapToDouble(Double::doubleValue));
        for (List<String> names : byPixels.values()) {
            double median = names.size() > 2
                    ? median(names.stream().mapToDouble(name -> sharpness.getOrDefault(name, 0.0)))
                    : ofAll;
            names.forEach(name -> usual.put(name, median));
        }
        return usual;
    }

    /** All but the sharpness, for the photos of one reconstruction. */
    private static Map<String, PhotoQuality> fitsIn(Reconstruction model, Set<String> matched) {
        List<Tally> tallies = model.views().stream().map(Tally::new).toList();
        Tracks inliers = model.inliers();
        for (int at = 0; at < inliers.observationCount(); at++) {
            tallies.get(inliers.view(at)).count(inliers.pixel(at));
        }
        for (ScenePoint point : model.points()) {
            for (Observation seen : point.observations()) {
                tallies.get(seen.view()).reproject(point.position(), seen.pixel());
            }
        }
        List<Tally> judged = tallies.stream()
                .filter(tally -> matched.contains(tally.view.name()))
                .toList();
        var usual = new Usual(model.kind() == Reconstruction.Kind.POSITIONS, judged);
        Map<String, PhotoQuality> fits = new HashMap<>();
        judged.forEach(tally -> fits.put(
                tally.view.name(),
                new PhotoQuality(
                        OptionalDouble.empty(),
                        tally.observations,
                        tally.coverage(),
                        tally.errorPx(),
                        usual.weaknessOf(tally))));
        return fits;
    }

    /** The medians of one reconstruction's photos. */
    private record Usual(boolean isPlaced, double observations, double coverage, double errorPx) {
        Usual(boolean isPlaced, Collection<Tally> all) {
            this(
                    isPlaced,
                    median(all.stream().mapToDouble(tally -> tally.observations)),
                    median(all.stream().mapToDouble(Tally::coverage)),
                    median(all.stream().flatMapToDouble(tally -> tally.errorPx().stream())));
        }

        Optional<Weakness> weaknessOf(Tally photo) {
            if (photo.observations < Math.min(ENOUGH_OBSERVATIONS, observations / WEAK)) {
                return weak(
                        Flaw.FEW_OBSERVATIONS,
                        "it has only %d observations, where the median photo has %.0f",
                        photo.observations,
                        observations);
            }
            if (isPlaced && !photo.view.isPlaced()) {
                return weak(
                        Flaw.FEW_OBSERVATIONS,
                        "it has no position, since too few of its points are seen from two other places");
            }
            if (WEAK * photo.coverage() < coverage) {
                return weak(
                        Flaw.POOR_COVERAGE,
                        "its observations cover only %.0f %% of it, and %.0f %% of the median photo",
                        100 * photo.coverage(),
                        100 * coverage);
            }
            double ownPx = photo.errorPx().orElse(0);

            return ownPx > Math.max(HARMLESS_PX, WEAK * errorPx)
                    ? weak(
                            Flaw.LARGE_ERROR,
                            "its reprojection error is %.1f px, where the median photo has %.2f px",
                            ownPx,
                            errorPx)
                    : Optional.empty();
        }
    }

    /** The sums over one photo's observations. */
    private static final class Tally {
        private final AdjustedView view;
        private final Lens lens;
        private final double[] projected = new double[2];
        private int observations, reprojected;
        private long cells;
        private double errorSumPx;

        Tally(AdjustedView view) {
            this.view = view;
            lens = Lens.of(view.intrinsics());
        }

        void count(ImagePoint pixel) {
            observations++;
            cells |= 1L << (GRID * cell(pixel.y() / view.height()) + cell(pixel.x() / view.width()));
        }

        void reproject(Position point, ImagePoint pixel) {
            Position centre = view.centre();
            double[] ray = view.cameraFromWorld()
                    .apply(point.x() - centre.x(), point.y() - centre.y(), point.z() - centre.z());
            if (lens.project(ray[0], ray[1], ray[2], projected, null, null)) {
                double across = lens.wrapped(projected[0] - pixel.x()), down = projected[1] - pixel.y();
                errorSumPx += Math.sqrt(across * across + down * down);
                reprojected++;
            }
        }

        double coverage() {
            return (double) Long.bitCount(cells) / Long.SIZE;
        }

        OptionalDouble errorPx() {
            return reprojected == 0 ? OptionalDouble.empty() : OptionalDouble.of(errorSumPx / reprojected);
        }

        private static int cell(double share) {
            return Math.max(0, Math.min(GRID - 1, (int) (GRID * share)));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this one use.
    private static Optional<Weakness> weak(Flaw flaw, String reason, Object... figures) {
        return Optional.of(new Weakness(flaw, String.format(Locale.ROOT, reason, figures)));
    }

    /** The upper of two in the middle; 0 of none. */
    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
