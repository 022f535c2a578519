package org.rotacert.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Uncertainty;
import org.rotacert.averaging.shared.RotationSigma;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;

/** The certified rotations beside the adjusted ones, group by group, and the error bars that follow from the two. */
final class Comparison {
    /** Either given intrinsics or the tracks may be at fault. With the truth anywhere between them, this share remains. */
    private static final double GIVEN_BIAS_VARIANCE = 1.0 / 3;

    private final Map<String, PhotoCamera> cameras;
    private final List<Group> groups = new ArrayList<>();
    private final Map<String, Double> sigmaDeg = new LinkedHashMap<>();

    /**
     * Photos that edges connect.
     *
     * @param model in the frame of the certified rotations
     */
    record Group(Map<String, Rotation> certified, Optional<Reconstruction> model) {
        /** The group's photos whose adjusted rotation rests on observations. */
        List<AdjustedView> checked() {
            return model.stream()
                    .flatMap(found -> found.views().stream())
                    .filter(view -> view.support() != AdjustedView.Support.NONE && certified.containsKey(view.name()))
                    .toList();
        }

        double disagreementDeg(AdjustedView view) {
            return Math.toDegrees(
                    view.cameraFromWorld().angleRadTo(Objects.requireNonNull(certified.get(view.name()))));
        }

        double disagreementDeg() {
            return Math.sqrt(checked().stream()
                    .mapToDouble(view -> square(disagreementDeg(view)))
                    .average()
                    .orElse(0));
        }
    }

    Comparison(AveragingResult averaging, PhotoGraph photos) {
        cameras = photos.cameras();
        Map<Integer, Double> fromPairs = Uncertainty.sigmaDeg(averaging);
        for (Component component : averaging.components()) {
            Map<String, Rotation> certified = new LinkedHashMap<>();
            component.rotations().forEach((camera, rotation) -> certified.put(camera.name(), rotation));
            Group group = new Group(certified, reconstructionOf(certified, photos.reconstructions()));
            groups.add(group);
            Map<String, Double> variances = new HashMap<>();
            group.checked().forEach(view -> variances.put(view.name(), variance(group, view)));
            double typical = group.checked().stream()
                    .mapToDouble(view -> variance(group, view))
                    .average()
                    .orElse(0);
            component.rotations().keySet().stream()
                    .filter(camera -> fromPairs.containsKey(camera.id()))
                    .forEach(camera -> {
                        double own = square(fromPairs.getOrDefault(camera.id(), 0.0));
                        Double checked = variances.get(camera.name());
                        // A photo that the adjustment has lost still shares what bends the whole group. For any other,
                        // the adjustment has
                        // shown how far a weak edge really misses, so that edge widens the bar only so far.
                        double variance =
                                checked == null ? own + typical : Math.max(checked, Math.min(own, 4 * checked));
                        sigmaDeg.put(camera.name(), RotationSigma.saturatedDeg(Math.sqrt(variance)));
                    });
        }
        for (TrackedFrame frame : photos.tracked()) {
            double ofKeyframes = Math.max(
                    sigmaDeg.getOrDefault(frame.keyframeBefore(), 0.0),
                    sigmaDeg.getOrDefault(frame.keyframeAfter(), 0.0));
            sigmaDeg.computeIfPresent(
                    frame.name(),
                    (name, own) ->
                            Math.max(own, RotationSigma.saturatedDeg(StrictMath.hypot(ofKeyframes, frame.sigmaDeg()))));
        }
    }

    /** Largest first. */
    List<Group> groups() {
        return Collections.unmodifiableList(groups);
    }

    Optional<Reconstruction> ofLargestGroup() {
        return groups.stream().findFirst().flatMap(Group::model);
    }

    double disagreementDeg() {
        return groups.isEmpty() ? 0 : groups.get(0).disagreementDeg();
    }

    Map<String, Double> sigmaDeg() {
        return Collections.unmodifiableMap(sigmaDeg);
    }

    /** A certified rotation is off by the adjusted one's error, and by its distance from that. */
    private double variance(Group group, AdjustedView view) {
        AdjustedView.Precision precision = view.precision();
        boolean isGiven = Objects.requireNonNull(cameras.get(view.name())).source() == PhotoCamera.Source.GIVEN;
        return square(precision.sigmaDeg())
                + (isGiven ? GIVEN_BIAS_VARIANCE : 1) * square(precision.lensBiasDeg())
                + square(group.disagreementDeg(view));
    }

    private static Optional<Reconstruction> reconstructionOf(
            Map<String, Rotation> certified, List<Reconstruction> all) {
        return all.stream()
                .max(Comparator.comparingLong(model -> shared(model, certified)))
                .filter(model -> shared(model, certified) > 1)
                .map(model -> model.alignedTo(certified));
    }

    private static long shared(Reconstruction model, Map<String, Rotation> certified) {
        return model.views().stream()
                .filter(view -> certified.containsKey(view.name()))
                .count();
    }

    private static double square(double value) {
        return value * value;
    }
}
