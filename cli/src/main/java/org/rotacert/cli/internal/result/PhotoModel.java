package org.rotacert.cli.internal.result;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.shared.model.ExportedViews;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;

/**
 * The largest group of photos as other programs get it: refined poses and points, or else its rotations alone.
 *
 * @param centres by photo name, also of photos that are not exported
 * @param trackLength the mean number of photos that show a point
 * @param reprojectionPx the mean error over all sightings
 * @param disagreementDeg the RMS angle between the certified and the refined rotations
 */
public record PhotoModel(
        Kind kind,
        SparseModel sparse,
        Map<String, Vector> centres,
        double trackLength,
        double reprojectionPx,
        double disagreementDeg,
        List<AdjustedRig> rigs) {
    /** Whether there are positions, or why not. */
    public enum Kind {
        POSITIONS(""),
        ONE_SPOT("the photos were taken from one spot, so rotations are the whole answer"),
        TOO_FEW_TRACKS("too few points were seen from different places; move between photos, and keep more overlap"),
        ROTATIONS_ONLY("--rotations-only skips them; the error bars then rest on pairs alone, and are optimistic");

        private final String reason;

        Kind(String reason) {
            this.reason = reason;
        }

        /** The name in lower case, with hyphens. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Why there are no positions, as a clause. */
        public Optional<String> whyNoPositions() {
            return reason.isEmpty() ? Optional.empty() : Optional.of(reason);
        }
    }

    /** The model of those photos that have a file. */
    public static PhotoModel of(PhotoResult result, boolean rotationsOnly, Map<String, String> fileNames) {
        Reconstruction scene = result.reconstruction().orElse(null);
        if (scene == null) {
            return unplaced(rotationsOnly ? Kind.ROTATIONS_ONLY : Kind.TOO_FEW_TRACKS, result, fileNames);
        }
        return switch (scene.kind()) {
            case POSITIONS -> placed(scene, result, fileNames);
            case ONE_SPOT -> unplaced(Kind.ONE_SPOT, result, fileNames);
            case TOO_FEW_TRACKS -> unplaced(Kind.TOO_FEW_TRACKS, result, fileNames);
        };
    }

    private static PhotoModel placed(Reconstruction scene, PhotoResult result, Map<String, String> fileNames) {
        SparseModel sparse = ExportedViews.of(scene, fileNames::get);
        List<Point> points = sparse.points();
        long sightings = 0;
        double errorSumPx = 0;
        for (Point point : points) {
            sightings += point.sightings().size();
            errorSumPx += point.sightings().size() * point.errorPx();
        }
        Map<String, Vector> centres = new HashMap<>();
        scene.views().stream()
                .filter(AdjustedView::isPlaced)
                .forEach(view -> centres.put(view.name(), ExportedViews.vector(view.centre())));
        return new PhotoModel(
                Kind.POSITIONS,
                sparse,
                centres,
                (double) sightings / Math.max(1, points.size()),
                errorSumPx / Math.max(1, sightings),
                result.disagreementDeg(),
                result.rigs());
    }

    private static PhotoModel unplaced(Kind kind, PhotoResult result, Map<String, String> fileNames) {
        return new PhotoModel(
                kind,
                ExportedViews.of(result, fileNames::get),
                Map.of(),
                0,
                0,
                result.disagreementDeg(),
                result.rigs());
    }
}
