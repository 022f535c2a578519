package org.rotacert.cli.internal.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Uncertainty;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.PhotoQuality;
import org.rotacert.pipeline.Trust;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.twoview.Intrinsics;

/**
 * All that a run reports.
 *
 * @param sigmaDeg each camera's predicted RMS error, by name
 * @param skipped every input photo or camera without a rotation
 * @param intrinsics by photo name, as finally used; empty where the input was a graph
 * @param seconds by stage, in the order they ran
 * @param model empty where the input was a graph
 * @param world likewise
 * @param quality by name, for photos and keyframes
 */
public record Summary(
        AveragingResult averaging,
        Map<String, Double> sigmaDeg,
        List<Skipped> skipped,
        Map<String, Calibration> intrinsics,
        Map<String, Double> seconds,
        List<String> warnings,
        List<Doubt> doubts,
        Optional<PhotoModel> model,
        Optional<WorldFit> world,
        Map<String, PhotoQuality> quality) {
    /**
     * An input without a rotation.
     *
     * @param reason a clause, with no capital and no full stop
     * @param isCamera false for a file that was left out on sight, which need not be a photo at all
     */
    public record Skipped(String name, String reason, boolean isCamera) {
        public Skipped(String name, String reason) {
            this(name, reason, true);
        }
    }

    /** A photo's intrinsics, and a word for where they came from. */
    public record Calibration(Intrinsics intrinsics, String source, double readoutSeconds) {}

    /** The least, the median and the largest of the cameras' predicted errors, and the camera that has the largest. */
    public record ErrorRange(double minDeg, double medianDeg, double maxDeg, String worst) {}

    public Summary {
        sigmaDeg = Collections.unmodifiableMap(new LinkedHashMap<>(sigmaDeg));
        skipped = List.copyOf(skipped);
        intrinsics = Collections.unmodifiableMap(new LinkedHashMap<>(intrinsics));
        seconds = Collections.unmodifiableMap(new LinkedHashMap<>(seconds));
        warnings = List.copyOf(warnings);
        doubts = List.copyOf(doubts);
        quality = Collections.unmodifiableMap(new LinkedHashMap<>(quality));
    }

    /** The summary of a solved graph, with its cameras' predicted errors. Those without a usable edge are skipped. */
    public static Summary of(AveragingResult averaging) {
        Map<String, Double> sigmaDeg = new LinkedHashMap<>();
        Uncertainty.sigmaDeg(averaging)
                .forEach(
                        (id, sigma) -> sigmaDeg.put(averaging.graph().camera(id).name(), sigma));
        List<Skipped> skipped = averaging.skipped().stream()
                .map(camera -> new Skipped(camera.name(), "no edge of positive weight joins it to another camera"))
                .toList();
        return new Summary(
                averaging,
                sigmaDeg,
                skipped,
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Map.of());
    }

    /** This summary with the time of one more stage. */
    public Summary plusSeconds(String stage, double elapsed) {
        Map<String, Double> more = new LinkedHashMap<>(seconds);
        more.put(stage, elapsed);
        return new Summary(averaging, sigmaDeg, skipped, intrinsics, more, warnings, doubts, model, world, quality);
    }

    /** This summary with further warnings, each once. */
    public Summary plusWarnings(List<String> others) {
        List<String> all =
                Stream.concat(warnings.stream(), others.stream()).distinct().toList();
        return new Summary(averaging, sigmaDeg, skipped, intrinsics, seconds, all, doubts, model, world, quality);
    }

    /** This summary with these doubts. */
    public Summary withDoubts(List<Doubt> others) {
        return new Summary(averaging, sigmaDeg, skipped, intrinsics, seconds, warnings, others, model, world, quality);
    }

    public Trust trust() {
        return doubts.isEmpty() ? Trust.OK : Trust.DOUBTFUL;
    }

    /** How many photos, frames or cameras went in, whether or not they reached the graph. The world is not one. */
    public int cameras() {
        return averaging.rotations().size()
                + (int) skipped.stream().filter(Skipped::isCamera).count();
    }

    /** Empty if no camera has an error bar. */
    public Optional<ErrorRange> errorRange() {
        double[] sorted = sigmaDeg.values().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        int count = sorted.length;
        return sigmaDeg.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(worst -> new ErrorRange(
                        sorted[0],
                        (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
                        worst.getValue(),
                        worst.getKey()));
    }

    /** By name, the photos that are much worse than the others. */
    public Map<String, PhotoQuality.Weakness> weakPhotos() {
        Map<String, PhotoQuality.Weakness> weak = new LinkedHashMap<>();
        quality.forEach((name, photo) -> photo.weakness().ifPresent(weakness -> weak.put(name, weakness)));
        return weak;
    }

    /** Whether a bundle adjustment has checked the rotations. Without one the error bars are optimistic. */
    public boolean isAdjusted() {
        return model.map(PhotoModel::kind)
                .filter(kind -> kind == PhotoModel.Kind.POSITIONS || kind == PhotoModel.Kind.ONE_SPOT)
                .isPresent();
    }
}
