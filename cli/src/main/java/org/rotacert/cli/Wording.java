package org.rotacert.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.rotacert.averaging.Proof;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.Verdict;
import org.rotacert.cli.internal.result.PhotoModel;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.Trust;

/** The phrases that several commands print. */
final class Wording {
    private static final int NAMES_SHOWN = 5;

    private Wording() {}

    /** A number with its noun, as in "1 edge" and "2 edges". */
    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few names, and how many others there are. */
    static String some(Collection<String> names) {
        return Names.someQuoted(names, NAMES_SHOWN);
    }

    /** The status and what it means. */
    static String status(Verdict verdict) {
        return verdict.status().label() + ": "
                + switch (verdict.status()) {
                    case CERTIFIED -> whatIsProved(verdict);
                    case BOUNDED -> "not proved optimal, " + roomLeft(verdict);
                    case UNCERTIFIED -> "this method proves nothing about its result";
                };
    }

    /** The same after any doubts, which a proof does not answer. */
    static String status(Verdict verdict, Trust trust) {
        return status(verdict)
                + (trust == Trust.DOUBTFUL && verdict.status() == Status.CERTIFIED
                        ? ", but the doubt is about the edges themselves, and no proof covers that"
                        : "");
    }

    static String predictedError(Summary.ErrorRange range, Summary summary) {
        String caveat = summary.trust() == Trust.DOUBTFUL
                ? "; if the doubt is right, real errors may be far larger"
                : summary.isAdjusted() ? "" : "; from the edges alone, so optimistic";
        return "predicted error: median " + degrees(range.medianDeg()) + ", largest " + degrees(range.maxDeg()) + " at "
                + Names.some(List.of(range.worst())) + caveat;
    }

    private static String whatIsProved(Verdict verdict) {
        String chance = verdict.proof() == Proof.PROBABILISTIC ? " (probabilistic proof)" : "";
        return switch (verdict.basis()) {
            case EXACT_FIT -> "every edge is met within two arcseconds; other rotations may fit closer still";
            case MIXED ->
                "in some groups of cameras every edge is met within two arcseconds, and the others are proved optimal"
                        + chance;
            case LOWER_BOUND, NONE -> "no rotations fit these edges better" + chance;
        };
    }

    private static String roomLeft(Verdict verdict) {
        String percent = String.format(Locale.ROOT, "%.3g", 100 * verdict.gap() / verdict.cost());
        return percent.equals("100")
                ? "and the bound is too low to tell how much better other rotations could be"
                : "but no rotations cost over " + percent + " % less";
    }

    /** The model's figures, or why it has no positions. */
    static String model(PhotoModel model) {
        return model.kind()
                .whyNoPositions()
                .map(reason -> "no positions: " + reason)
                .orElseGet(() -> String.format(
                        Locale.ROOT,
                        "refined model, without proof: %s, %s, mean error %.2f px, %.3f° from these rotations",
                        count(model.sparse().images().size(), "photo"),
                        count(model.sparse().points().size(), "point"),
                        model.reprojectionPx(),
                        model.disagreementDeg()));
    }

    static String costAndBound(Verdict verdict) {
        return String.format(Locale.ROOT, "cost %.10g, lower bound %.10g", verdict.cost(), verdict.lowerBound());
    }

    static String angles(RotationErrors errors) {
        return String.format(
                Locale.ROOT,
                "RMS %.4f°, median %.4f°, max %.4f°",
                errors.rmsDeg(),
                errors.medianDeg(),
                errors.maxDeg());
    }

    /** With as many digits as the report shows. */
    private static String degrees(double value) {
        return new BigDecimal(value, new MathContext(value < 1 ? 2 : 3))
                        .stripTrailingZeros()
                        .toPlainString() + "°";
    }
}
