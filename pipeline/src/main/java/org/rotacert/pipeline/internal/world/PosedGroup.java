package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.world.Reading;
import org.rotacert.reconstruction.shared.world.ScaleReading;
import org.rotacert.reconstruction.shared.world.Similarity;

/**
 * Photos that edges connect, in one frame.
 *
 * @param rotations by name and in the photos' order; the model's, where it has one
 * @param baselines what rigs know of the model's scale
 */
record PosedGroup(Map<String, Rotation> rotations, Optional<Reconstruction> model, List<Reading> baselines) {
    /** The photos of a graph's component, with the reconstruction that holds most of them, in the component's frame. */
    static PosedGroup of(Component component, List<Reconstruction> models, List<AdjustedRig> rigs) {
        Map<String, Rotation> rotations = new LinkedHashMap<>();
        component.rotations().forEach((camera, rotation) -> rotations.put(camera.name(), rotation));
        Optional<Reconstruction> model =
                indexAmong(models, rotations.keySet()).map(models::get).map(found -> found.alignedTo(rotations));
        model.ifPresent(found -> posed(found).forEach(view -> rotations.replace(view.name(), view.cameraFromWorld())));
        return new PosedGroup(
                rotations,
                model,
                rigs.stream()
                        .filter(rig -> rig.inMetres()
                                && rig.moments().stream().flatMap(List::stream).anyMatch(rotations::containsKey))
                        .<Reading>map(rig -> new ScaleReading(rig.scaleSigma()))
                        .limit(1)
                        .toList());
    }

    /** The frames of a scene that is still being adjusted, without its points. */
    static PosedGroup of(Scene scene) {
        List<AdjustedView> views = new ArrayList<>();
        for (Frame frame : scene.frames()) {
            Capture capture = frame.capture();
            views.add(new AdjustedView(
                    capture.name(),
                    capture.width(),
                    capture.height(),
                    scene.lens(views.size()).intrinsics(),
                    frame.cameraFromWorld(),
                    frame.centre(),
                    scene.oneSpot() ? AdjustedView.Support.ROTATION : AdjustedView.Support.POSITION,
                    new AdjustedView.Precision(0, 0, 0)));
        }
        return of(Reconstruction.of(
                Reconstruction.Kind.POSITIONS,
                new Reconstruction.Agreement(1, 1, 0),
                views,
                Tracks.of(List.of()),
                track -> Optional.empty()));
    }

    /** The photos of a reconstruction. */
    private static PosedGroup of(Reconstruction model) {
        Map<String, Rotation> rotations = new LinkedHashMap<>();
        posed(model).forEach(view -> rotations.put(view.name(), view.cameraFromWorld()));
        return new PosedGroup(rotations, Optional.of(model), List.of());
    }

    /** Which reconstruction holds most of some photos, and at least two. */
    static Optional<Integer> indexAmong(List<Reconstruction> models, Set<String> photos) {
        Function<Integer, Long> shared = index -> models.get(index).views().stream()
                .filter(view -> photos.contains(view.name()))
                .count();
        return IntStream.range(0, models.size())
                .boxed()
                .max(Comparator.comparing(shared))
                .filter(index -> shared.apply(index) > 1);
    }

    /** By name, the photos that have a position. */
    Map<String, AdjustedView> placed() {
        Map<String, AdjustedView> placed = new LinkedHashMap<>();
        model.stream()
                .flatMap(PosedGroup::posed)
                .filter(view -> view.isPlaced() && rotations.containsKey(view.name()))
                .forEach(view -> placed.put(view.name(), view));
        return placed;
    }

    /** The turn that brings other rotations of these photos into this group's frame, multiplied from the right. */
    Rotation turnFrom(Component other) {
        Set<String> adjusted = model.stream()
                .flatMap(PosedGroup::posed)
                .map(AdjustedView::name)
                .collect(Collectors.toSet());
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        other.rotations().forEach((camera, rotation) -> {
            Rotation own = rotations.get(camera.name());
            if (own != null && (adjusted.isEmpty() || adjusted.contains(camera.name()))) {
                CommonOps_DDRM.addEquals(sum, rotation.inverse().times(own).toMatrix());
            }
        });
        return Rotation.nearestTo(sum);
    }

    PosedGroup movedBy(Similarity newFromOld) {
        Map<String, Rotation> turned = new LinkedHashMap<>(rotations);
        turned.replaceAll(
                (name, rotation) -> rotation.times(newFromOld.rotation().inverse()));
        return new PosedGroup(
                turned,
                model.map(found -> found.movedBy(
                        newFromOld.scale(),
                        newFromOld.rotation(),
                        newFromOld.shift().toPosition())),
                List.of());
    }

    private static Stream<AdjustedView> posed(Reconstruction model) {
        return model.views().stream().filter(view -> view.support() != AdjustedView.Support.NONE);
    }
}
