package org.rotacert.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;

/** The doubts that arise when the certified rotations are set beside the reconstruction. */
final class Doubts {
    /** Error bars carry lesser differences. Beyond these angles the cause is more than noise, and they cannot be relied on. */
    private static final double DISAGREEMENT_DEG = 1, LENS_BIAS_DEG = 0.5;

    /** Of a photo's longer side: a lens model that fits leaves a fainter pattern in the errors. */
    private static final double PATTERN = 1.5e-4;

    /** Given intrinsics often leave out a mild distortion, which the error bars carry. They may misfit more. */
    private static final double GIVEN_BIAS_DEG = 1.5, GIVEN_PATTERN = 3e-3;

    private static final double MIN_INLIER_SHARE = 0.7;

    /** A guessed focal length scales the turns, which matters once they are this large. */
    private static final double TURNING_DEG = 1;

    private Doubts() {}

    /** The causes that are found, or else the symptom. */
    static List<Doubt> of(PhotoGraph photos, Comparison comparison, List<String> hanging) {
        List<Doubt> doubts = new ArrayList<>(photos.doubts());
        for (Comparison.Group largest : comparison.groups().stream().limit(1).toList()) {
            // A wrong lens also makes a photo's rim seem to move on its own, so it is named first.
            boolean isGiven = !named(photos, largest, PhotoCamera.Source.GIVEN).isEmpty();
            double pattern =
                    largest.model().map(model -> model.agreement().pattern()).orElse(0.0);
            if (lensBiasDeg(largest) > (isGiven ? GIVEN_BIAS_DEG : LENS_BIAS_DEG)) {
                doubts.add(0, lensModel(isGiven, largest));
            } else if (pattern > (isGiven ? GIVEN_PATTERN : PATTERN)) {
                doubts.add(lensModel(isGiven, largest));
            }
            guessedFocal(photos, largest).ifPresent(doubts::add);
            weakLink(largest, hanging).ifPresent(doubts::add);
            disagreement(largest).filter(symptom -> doubts.isEmpty()).ifPresent(doubts::add);
        }
        return List.copyOf(doubts);
    }

    private static Optional<Doubt> guessedFocal(PhotoGraph photos, Comparison.Group group) {
        List<String> guessed = named(photos, group, PhotoCamera.Source.GUESSED);
        Rotation first = group.certified().values().iterator().next();
        boolean turns = group.certified().values().stream()
                .anyMatch(rotation -> Math.toDegrees(rotation.angleRadTo(first)) > TURNING_DEG);
        return about(
                turns ? guessed : List.of(),
                Doubt.FOCAL_LENGTH,
                "the photos do not determine the focal length of " + Names.some(guessed)
                        + ", so it stayed a guess, and the turns may be off in proportion; give the focal length, or add photos that turn the camera about two axes.");
    }

    /** Points that a third photo sees check a pair as a loop would. A turn on one spot is too simple to be found by chance. */
    private static Optional<Doubt> weakLink(Comparison.Group group, List<String> hanging) {
        Set<String> checked = group.model().stream()
                .flatMap(model -> model.views().stream()
                        .filter(view -> view.isPlaced() || model.kind() == Reconstruction.Kind.ONE_SPOT))
                .map(AdjustedView::name)
                .collect(Collectors.toSet());
        List<String> unchecked = hanging.stream()
                .filter(name -> group.certified().containsKey(name) && !checked.contains(name))
                .toList();
        return about(
                unchecked,
                Doubt.WEAK_LINK,
                "only a few matches, which may join look-alikes, tie " + Names.some(unchecked)
                        + " to the other photos; add photos in between.");
    }

    private static double lensBiasDeg(Comparison.Group group) {
        return Math.sqrt(group.checked().stream()
                .mapToDouble(view ->
                        view.precision().lensBiasDeg() * view.precision().lensBiasDeg())
                .average()
                .orElse(0));
    }

    private static Doubt lensModel(boolean given, Comparison.Group group) {
        return new Doubt(
                Doubt.LENS_MODEL,
                given
                        ? "the given intrinsics do not fit the photos, whose errors follow a pattern over the frame; check them and their distortion, or leave them out so that they are estimated."
                        : "the lens model does not fit the photos, whose errors follow a pattern over the frame; name another lens model or give the intrinsics, and switch off any stabilisation.",
                List.copyOf(group.certified().keySet()));
    }

    private static Optional<Doubt> disagreement(Comparison.Group group) {
        String remedy =
                ", as happens when things move, look alike or overlap too little; mask what moves, or add photos in between.";
        List<String> all = List.copyOf(group.certified().keySet());
        if (group.disagreementDeg() > DISAGREEMENT_DEG) {
            List<String> off = group.checked().stream()
                    .filter(view -> group.disagreementDeg(view) > DISAGREEMENT_DEG)
                    .map(AdjustedView::name)
                    .toList();
            return about(
                    off,
                    Doubt.DISAGREEMENT,
                    String.format(
                            Locale.ROOT,
                            "the certified rotations and the reconstruction differ by %.1f°, most at %s%s",
                            group.disagreementDeg(),
                            Names.some(off),
                            remedy));
        }
        return group.model().flatMap(model -> {
            List<String> lost = model.views().stream()
                    .filter(view -> view.support() == AdjustedView.Support.NONE
                            && group.certified().containsKey(view.name()))
                    .map(AdjustedView::name)
                    .toList();
            return about(
                            lost,
                            Doubt.DISAGREEMENT,
                            "the matches of " + Names.some(lost) + " do not fit the reconstruction" + remedy)
                    .or(() -> about(
                            model.agreement().inlierShare() < MIN_INLIER_SHARE ? all : List.of(),
                            Doubt.DISAGREEMENT,
                            "many matches do not fit the reconstruction" + remedy));
        });
    }

    private static List<String> named(PhotoGraph photos, Comparison.Group group, PhotoCamera.Source source) {
        return photos.cameras().entrySet().stream()
                .filter(camera -> camera.getValue().source() == source
                        && group.certified().containsKey(camera.getKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A doubt about some cameras, if there are any. */
    private static Optional<Doubt> about(List<String> cameras, String kind, String message) {
        return cameras.isEmpty() ? Optional.empty() : Optional.of(new Doubt(kind, message, cameras));
    }
}
