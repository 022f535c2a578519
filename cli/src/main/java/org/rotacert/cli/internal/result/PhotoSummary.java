package org.rotacert.cli.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.Stage;

/** The summary of a run on photos. */
public final class PhotoSummary {
    private PhotoSummary() {}

    /**
     * Sums up a result, together with the files that were left out before the run.
     *
     * @param causes by name, better reasons than the result has for skipping some photos
     * @param reconstructionSeconds the part of {@link Stage#REFINEMENT} that gets a key of its own
     */
    public static Summary of(
            PhotoResult result,
            PhotoModel model,
            List<Summary.Skipped> unread,
            Map<String, String> causes,
            double reconstructionSeconds) {
        List<Summary.Skipped> skipped = new ArrayList<>();
        unread.forEach(file -> skipped.add(new Summary.Skipped(file.name(), file.reason(), /* isCamera= */ false)));
        result.skipped()
                .forEach((name, reason) -> skipped.add(new Summary.Skipped(name, causes.getOrDefault(name, reason))));
        Map<String, Summary.Calibration> intrinsics = new LinkedHashMap<>();
        result.cameras()
                .forEach((name, camera) -> intrinsics.put(
                        name,
                        new Summary.Calibration(
                                camera.intrinsics(), camera.source().label(), camera.readoutSeconds())));
        Map<String, Double> seconds = new LinkedHashMap<>();
        result.seconds().forEach((stage, elapsed) -> seconds.merge(key(stage), elapsed, Double::sum));
        if (reconstructionSeconds > 0) {
            seconds.computeIfPresent(key(Stage.REFINEMENT), (stage, all) -> Math.max(0, all - reconstructionSeconds));
            seconds.put("reconstruction", reconstructionSeconds);
        }
        return new Summary(
                result.averaging(),
                result.sigmaDeg(),
                skipped,
                intrinsics,
                seconds,
                result.warnings(),
                result.doubts(),
                Optional.of(model),
                Optional.of(result.world()),
                result.quality());
    }

    private static String key(Stage stage) {
        return switch (stage) {
            case FEATURES -> "features";
            case RETRIEVAL, MATCHING -> "matching";
            case CALIBRATION, VERIFICATION, REFINEMENT -> "twoview";
            case AVERAGING -> "averaging";
        };
    }
}
