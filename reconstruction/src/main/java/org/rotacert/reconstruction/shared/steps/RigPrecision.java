package org.rotacert.reconstruction.shared.steps;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.RotationSigma;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.shared.adjust.Sensitivity;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Mount;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/** The rigs of an adjusted scene with their errors, and the scale that a known baseline gives. */
final class RigPrecision {
    private final Scene scene;
    private final Sensitivity sensitivity;

    /** The same rigging with the lenses freer, which shows how far the mounts rest on the lenses' priors. */
    private final Rigging opened;

    RigPrecision(Scene scene, Sensitivity sensitivity, Rigging opened) {
        this.scene = scene;
        this.sensitivity = sensitivity;
        this.opened = opened;
    }

    /** The factor from the scene's unit to the model's, which is the metre where that can be had. */
    double scale() {
        return isMetric() ? 1 / scene.rigging().unitsPerMetre() : 1;
    }

    /** A scale that cannot be told from zero would only blow the model up. */
    private boolean isMetric() {
        return scene.rigging().hasKnownBaseline()
                && !scene.oneSpot()
                && scene.rigging().unitsPerMetre() > LensFreedom.ESCAPED * unitSigma();
    }

    private double unitSigma() {
        return sensitivity.sigma(new Unknown(Unknown.Kind.RIG_SCALE, 0, 0));
    }

    /** Those that have a moment in the scene. */
    List<AdjustedRig> rigs() {
        Rigging rigging = scene.rigging();
        SortedMap<Integer, List<List<Rigging.Seat>>> byRig = rigging.moments().stream()
                .collect(Collectors.groupingBy(
                        seats -> rigging.mounts().get(seats.get(0).mount()).rig(), TreeMap::new, Collectors.toList()));
        return byRig.values().stream()
                .map(moments -> {
                    int[] mounts = moments.stream()
                            .flatMap(List::stream)
                            .mapToInt(Rigging.Seat::mount)
                            .distinct()
                            .sorted()
                            .toArray();
                    return new AdjustedRig(
                            Arrays.stream(mounts)
                                    .mapToObj(mount -> pose(mount, mounts[0]))
                                    .toList(),
                            moments.stream()
                                    .map(seats -> seats.stream()
                                            .map(seat -> scene.frames()
                                                    .get(seat.frame())
                                                    .capture()
                                                    .name())
                                            .toList())
                                    .toList(),
                            isMetric(),
                            isMetric()
                                    ? StrictMath.hypot(unitSigma(), opened.unitsPerMetre() - rigging.unitsPerMetre())
                                            * scale()
                                    : 0);
                })
                .toList();
    }

    private AdjustedRig.SensorPose pose(int index, int reference) {
        Rigging rigging = scene.rigging();
        Mount mount = rigging.mounts().get(index);
        Mounting pose =
                index == reference ? Mounting.REFERENCE : rigging.pose(index).relativeTo(rigging.pose(reference));
        double bias = mount.pose().sensorFromRig().angleRadTo(opened.pose(index).sensorFromRig());
        return new AdjustedRig.SensorPose(
                mount.name(),
                pose.scaledBy(scene.oneSpot() ? 0 : scale()),
                mount.isKnown(),
                mount.isKnown()
                        ? 0
                        : RotationSigma.saturatedDeg(
                                Math.toDegrees(StrictMath.hypot(sigma(Unknown.Kind.MOUNT_ROTATION, index), bias))),
                scale() * Math.min(1, sigma(Unknown.Kind.MOUNT_CENTRE, index)));
    }

    private double sigma(Unknown.Kind kind, int mount) {
        double sigma = Vectors3.length(IntStream.range(0, 3)
                .mapToDouble(axis -> sensitivity.sigma(new Unknown(kind, mount, axis)))
                .toArray());
        return Double.isNaN(sigma) ? Double.POSITIVE_INFINITY : sigma;
    }
}
