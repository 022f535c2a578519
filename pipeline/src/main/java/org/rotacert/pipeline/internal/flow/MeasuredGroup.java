package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MeasuredPair;
import org.rotacert.pipeline.internal.stages.ScenePoses;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.steps.MappedScene;
import org.rotacert.reconstruction.shared.terms.MountPrior;
import org.rotacert.twoview.Intrinsics;

/**
 * What came of one group of connected photos.
 *
 * @param links the pairs that agree with its rotations
 * @param intrinsics of its photos
 * @param readouts by photo index, the readout time of each that a video's rolling shutter took
 * @param rigging as adjusted, with the photos as its frames
 * @param warnings sentences on what the reconstruction could not settle
 */
record MeasuredGroup(
        List<Link> links,
        List<MeasuredPair> pairs,
        List<Intrinsics> intrinsics,
        Map<Integer, Readout> readouts,
        Optional<Reconstruction> model,
        List<FrameEdge> frames,
        Rigging rigging,
        List<AdjustedRig> rigs,
        List<String> warnings) {

    static MeasuredGroup withoutScene(List<Link> links, List<MeasuredPair> pairs, List<Intrinsics> intrinsics) {
        return new MeasuredGroup(
                links, pairs, intrinsics, Map.of(), Optional.empty(), List.of(), Rigging.NONE, List.of(), List.of());
    }

    static MeasuredGroup of(
            List<Link> links,
            List<MeasuredPair> pairs,
            ScenePoses poses,
            MappedScene mapped,
            Reconstruction model,
            Footage footage) {
        Map<Integer, Readout> readouts = new HashMap<>();
        for (Footage.Stretch stretch : footage.stretches()) {
            Readout shutter = poses.scene()
                    .sensorOf(poses.group().viewOf(stretch.firstPhoto()))
                    .shutter();
            if (shutter != null && stretch.clip().isVideo()) {
                readouts.put(stretch.firstPhoto(), shutter);
                readouts.put(stretch.lastPhoto(), shutter);
            }
        }
        return new MeasuredGroup(
                links,
                pairs,
                poses.intrinsics(),
                readouts,
                Optional.of(model),
                FrameEdge.of(footage, poses.group(), mapped),
                poses.scene().rigging().renumbered(poses.group().photos()::get),
                mapped.rigs(),
                warnings(mapped));
    }

    private static List<String> warnings(MappedScene mapped) {
        List<AdjustedView> views = mapped.reconstruction().views();
        List<String> warnings = new ArrayList<>();
        if (!mapped.converged()) {
            warnings.add(
                    "the adjustment of "
                            + Names.some(views.stream().map(AdjustedView::name).toList())
                            + " stopped before it reached its optimum, so the model may be bent; give the intrinsics, or add photos that close a loop.");
        }
        if (!mapped.unscaled().isEmpty()) {
            warnings.add(
                    "no point ties the scale of "
                            + Names.some(mapped.unscaled().stream()
                                    .mapToObj(view -> views.get(view).name())
                                    .toList())
                            + " to that of the other frames, so their relative scale is not measured; keep moving sideways while the camera turns.");
        }
        if (mapped.fit().scene().rigging().hasKnownBaseline()
                && mapped.reconstruction().kind() == Reconstruction.Kind.POSITIONS
                && mapped.rigs().stream().noneMatch(AdjustedRig::inMetres)) {
            warnings.add("the rig's baselines do not show in "
                    + Names.some(views.stream().map(AdjustedView::name).toList())
                    + ", so their model is not in metres; let the cameras overlap, or turn the rig while it moves.");
        }
        for (AdjustedRig rig : mapped.rigs()) {
            double unit = rig.inMetres() ? mapped.fit().scene().rigging().unitsPerMetre() : 1;
            List<String> adrift = rig.sensors().stream()
                    .filter(sensor -> unit * sensor.centreSigma() > MountPrior.SIGMA / 4)
                    .map(AdjustedRig.SensorPose::name)
                    .toList();
            if (!adrift.isEmpty()) {
                warnings.add(
                        "the photos hardly show how far " + Names.some(adrift)
                                + " sits from the rig's reference, so its positions and points may be shifted; give its mounting, or turn the rig about two axes.");
            }
        }
        return warnings;
    }
}
