package org.rotacert.pipeline.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.View;
import org.rotacert.twoview.Intrinsics;

/** For each photo, what is believed of its camera and the best intrinsics so far. Immutable. */
public record Calibration(List<CameraHint> hints, List<Intrinsics> intrinsics) {
    /** Of the logarithm of a focal length that other photos have shown. */
    private static final double FOUND_SIGMA = 0.02;

    public static Calibration of(List<CameraHint> hints) {
        return new Calibration(
                hints, hints.stream().map(hint -> hint.prior().intrinsics()).toList());
    }

    /** Whether any photo lacks part of its intrinsics. */
    public boolean isIncomplete() {
        return hints.stream().anyMatch(hint -> !hint.prior().unknown().isEmpty());
    }

    /** Whether some photo's focal length is no more than a guess or a tag, which no trial has improved on. */
    public boolean hasUntriedGuess() {
        return IntStream.range(0, hints.size()).anyMatch(this::keepsPrior);
    }

    /** Whether a photo's focal length was to be found, and is still the prior's. */
    public boolean keepsPrior(int photo) {
        CameraPrior prior = hints.get(photo).prior();
        return prior.logFocalSigma() > 0
                && prior.intrinsics().fx() == intrinsics.get(photo).fx();
    }

    /** A group's photos as they enter its reconstruction. */
    public List<View> viewsOf(PhotoGroup group) {
        Map<Long, Integer> firstWithId = new HashMap<>();
        List<View> views = new ArrayList<>();
        for (int photo : group.photos()) {
            CameraHint hint = hints.get(photo);
            int view = views.size();
            int cameraId = hint.sharedId().isPresent()
                    ? firstWithId.computeIfAbsent(hint.sharedId().getAsLong(), id -> view)
                    : view;
            views.add(new View(
                    group.names().get(view),
                    cameraId,
                    hint.prior(),
                    intrinsics.get(photo),
                    group.rotations().get(view)));
        }
        return views;
    }

    /**
     * Takes the intrinsics that a reconstruction of some photos has found.
     *
     * @param spreads whether the other photos of each camera take those of its median photo
     */
    public Calibration updated(List<Integer> photos, List<Intrinsics> theirs, boolean spreads) {
        Map<Object, List<Intrinsics>> found = new HashMap<>();
        for (int view = 0; view < photos.size(); view++) {
            for (Object camera : camerasOf(photos.get(view))) {
                found.computeIfAbsent(camera, key -> new ArrayList<>()).add(theirs.get(view));
            }
        }
        found.values().forEach(list -> list.sort(Comparator.comparingDouble(Intrinsics::fx)));
        List<Intrinsics> others = new ArrayList<>(intrinsics);
        for (int each = 0; spreads && each < others.size(); each++) {
            int photo = each;
            camerasOf(photo).stream()
                    .filter(found::containsKey)
                    .map(found::get)
                    .findFirst()
                    .ifPresent(list -> others.set(photo, list.get(list.size() / 2)));
        }
        IntStream.range(0, photos.size()).forEach(view -> others.set(photos.get(view), theirs.get(view)));
        return new Calibration(hints, others);
    }

    /** This calibration with the focal lengths found so far as tight priors, for photos that know less of them. */
    public Calibration trusted() {
        List<CameraHint> tighter = new ArrayList<>(hints);
        for (int photo = 0; photo < hints.size(); photo++) {
            CameraHint hint = hints.get(photo);
            CameraPrior prior = hint.prior();
            if (prior.logFocalSigma() > 0 && !keepsPrior(photo)) {
                CameraPrior found = new CameraPrior(
                        prior.width(),
                        prior.height(),
                        intrinsics.get(photo),
                        prior.unknown(),
                        FOUND_SIGMA,
                        prior.device());
                tighter.set(photo, new CameraHint(found, hint.knowledge(), false, hint.sharedId()));
            }
        }
        return new Calibration(tighter, intrinsics);
    }

    /** Whether some focal length differs from another calibration's by so much that RANSAC would find other matches. */
    public boolean isFarFrom(Calibration other) {
        return IntStream.range(0, hints.size())
                .anyMatch(photo -> Math.abs(StrictMath.log(intrinsics.get(photo).fx()
                                / other.intrinsics.get(photo).fx()))
                        > StrictMath.log(LensTrials.FAR));
    }

    /** This calibration with each lens that is to be found set to the widest of its size and model. */
    public Calibration alike() {
        Function<CameraHint, Object> kind = hint -> List.of(hint.width(), hint.height(), hint.model());
        int[] open = IntStream.range(0, hints.size())
                .filter(photo -> hints.get(photo).knowledge() == CameraHint.Knowledge.NOTHING)
                .toArray();
        Map<Object, Intrinsics> widest = new HashMap<>();
        Arrays.stream(open)
                .forEach(photo -> widest.merge(
                        kind.apply(hints.get(photo)),
                        intrinsics.get(photo),
                        (one, other) -> one.fx() <= other.fx() ? one : other));
        List<Intrinsics> others = new ArrayList<>(intrinsics);
        Arrays.stream(open)
                .forEach(photo -> others.set(photo, Objects.requireNonNull(widest.get(kind.apply(hints.get(photo))))));
        return new Calibration(hints, others);
    }

    /** This calibration with a camera for each photo. */
    public Calibration apart() {
        return new Calibration(
                IntStream.range(0, hints.size())
                        .mapToObj(photo -> hints.get(photo).onDevice("photo " + photo))
                        .toList(),
                intrinsics);
    }

    /** This calibration with some photos under a candidate's model, and starting from its intrinsics. */
    Calibration with(Collection<Integer> photos, LensCandidate candidate) {
        List<CameraHint> otherHints = new ArrayList<>(hints);
        List<Intrinsics> others = new ArrayList<>(intrinsics);
        for (int photo : photos) {
            otherHints.set(photo, hints.get(photo).like(candidate.hint()));
            others.set(photo, candidate.intrinsics());
        }
        return new Calibration(otherHints, others);
    }

    /** What a photo may share with others, the surer first. */
    private List<Object> camerasOf(int photo) {
        CameraHint hint = hints.get(photo);
        return hint.sharedId().isPresent()
                ? List.of(List.of(hint.sharedId(), hint.prior()), hint.prior())
                : List.of(hint.prior());
    }
}
