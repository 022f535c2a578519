package org.rotacert.pipeline.internal.rig;

import georegression.struct.se.Se3_F64;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.EvenSample;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;
import org.rotacert.reconstruction.shared.scene.Mount;
import org.rotacert.reconstruction.shared.scene.Rigging;

/**
 * First rotations for the sensors whose mounting is unknown. Where pairs join two sensors, the photos of one moment show the
 * rotation between them. Where none do, it is the one that takes the motions of one sensor to those of the other, as in hand-eye
 * calibration (Park and Martin, 1994).
 */
final class FirstMountings {
    /** A direction of travel is spoilt by the rig's own size. It counts as much as the axis of a turn by this many radians. */
    private static final double TRAVEL = 0.05;

    /** The adjustment converges from a rotation that is this good. */
    private static final double USABLE_RAD = Math.toRadians(5);

    private static final int CANDIDATES = 50;

    private final Map<String, Integer> indices = new HashMap<>();
    private final Map<Integer, PhotoGroup> groupOfPhoto = new HashMap<>();
    private final Map<PhotoPair, Link> links = new HashMap<>();
    private final List<Mount> mounts = new ArrayList<>();
    private final List<List<Rigging.Seat>> moments = new ArrayList<>();
    private final List<String> unmounted = new ArrayList<>();

    /** Takes the names of all photos, and the groups that their pairs alone make. */
    FirstMountings(List<Rig> rigs, List<String> names, List<PhotoGroup> groups) {
        names.forEach(name -> indices.put(name, indices.size()));
        for (PhotoGroup group : groups) {
            group.photos().forEach(photo -> groupOfPhoto.put(photo, group));
            group.links().forEach(link -> links.put(link.pair(), link));
        }
        for (Rig rig : rigs) {
            List<RigSensor> left = new ArrayList<>(rig.sensors());
            left.removeIf(sensor -> photos(sensor).isEmpty());
            for (boolean first = true; !left.isEmpty(); first = false) {
                if (!first) {
                    unmounted.add(left.get(0).name());
                }
                mountSome(left);
            }
        }
    }

    /** Its frames are the photos. */
    Rigging rigging() {
        return new Rigging(mounts, moments, 0);
    }

    /** The sensors whose place beside their rig's reference was not found. */
    List<String> unmounted() {
        return unmounted;
    }

    /** Makes a rig of the sensors with a known mounting, or else of the first, and of all that can be tied to those. */
    private void mountSome(List<RigSensor> left) {
        int first = mounts.size();
        List<RigSensor> mounted = new ArrayList<>(
                left.stream().filter(sensor -> sensor.mounting().isPresent()).toList());
        if (mounted.isEmpty()) {
            mounted.add(left.get(0));
        }
        left.removeAll(mounted);
        mounted.forEach(sensor ->
                mounts.add(new Mount(first, sensor.name(), sensor.mounting().orElse(Mounting.REFERENCE), true)));
        boolean grew = true;
        while (grew) {
            grew = mountOne(left, mounted, this::seenTogether) || mountOne(left, mounted, this::movedTogether);
        }
        SortedMap<String, List<Rigging.Seat>> seats = new TreeMap<>();
        for (int k = 0; k < mounted.size(); k++) {
            int mount = first + k;
            photos(mounted.get(k))
                    .forEach((moment, photo) -> seats.computeIfAbsent(moment, absent -> new ArrayList<>())
                            .add(new Rigging.Seat(photo, mount)));
        }
        moments.addAll(seats.values());
    }

    /** Mounts the first sensor whose rotation a method finds, from its photos and a mounted sensor's at their common moments. */
    private boolean mountOne(
            List<RigSensor> left,
            List<RigSensor> mounted,
            BiFunction<List<Integer>, List<Integer>, Optional<Rotation>> method) {
        for (int k = 0; k < mounted.size(); k++) {
            Mount anchor = mounts.get(mounts.size() - mounted.size() + k);
            for (RigSensor sensor : left) {
                SortedMap<String, Integer> from = photos(mounted.get(k)), to = photos(sensor);
                from.keySet().retainAll(to.keySet());
                to.keySet().retainAll(from.keySet());
                Optional<Rotation> turn = method.apply(List.copyOf(from.values()), List.copyOf(to.values()));
                if (turn.isPresent()) {
                    mounts.add(new Mount(
                            anchor.rig(),
                            sensor.name(),
                            new Mounting(turn.get().times(anchor.pose().sensorFromRig()), Position.ORIGIN),
                            false));
                    mounted.add(sensor);
                    return left.remove(sensor);
                }
            }
        }
        return false;
    }

    /** The medoid of the rotations at the moments whose two photos lie in one group. */
    private Optional<Rotation> seenTogether(List<Integer> from, List<Integer> to) {
        List<Rotation> turns = new ArrayList<>();
        for (int moment = 0; moment < from.size(); moment++) {
            PhotoGroup group = groupOfPhoto.get(from.get(moment));
            if (group != null && group.viewOf(to.get(moment)) >= 0) {
                turns.add(group.rotations()
                        .get(group.viewOf(to.get(moment)))
                        .times(group.rotations()
                                .get(group.viewOf(from.get(moment)))
                                .inverse()));
            }
        }
        List<Rotation> some = EvenSample.of(turns, CANDIDATES);
        return some.stream()
                .min(Comparator.comparingDouble(
                        turn -> some.stream().mapToDouble(turn::angleRadTo).sum()));
    }

    /** The rotation that best aligns the axes and the directions of the motions that both sensors show, if they determine it. */
    private Optional<Rotation> movedTogether(List<Integer> from, List<Integer> to) {
        Map<Integer, Integer> partners = new HashMap<>();
        IntStream.range(0, from.size()).forEach(moment -> partners.put(from.get(moment), to.get(moment)));
        List<double[]> ours = new ArrayList<>(), theirs = new ArrayList<>();
        for (PhotoPair pair : new TreeSet<>(links.keySet())) {
            Integer start = partners.get(pair.first()), end = partners.get(pair.second());
            if (start != null && end != null && links.containsKey(PhotoPair.of(start, end))) {
                ours.addAll(motion(pair.first(), pair.second()));
                theirs.addAll(motion(start, end));
            }
        }
        double[] sum = new double[9];
        IntStream.range(0, ours.size()).forEach(k -> Mat3.addOuterProduct(theirs.get(k), 0, ours.get(k), 0, sum, 0, 1));
        Rotation turn = Rotation.nearestTo(DMatrixRMaj.wrap(3, 3, sum));
        double misfit = 0;
        for (int k = 0; k < ours.size(); k++) {
            double[] turned = turn.apply(ours.get(k)[0], ours.get(k)[1], ours.get(k)[2]), wanted = theirs.get(k);
            misfit += IntStream.range(0, 3)
                    .mapToDouble(axis -> (turned[axis] - wanted[axis]) * (turned[axis] - wanted[axis]))
                    .sum();
        }
        // The curvature about the weakest axis is the sum of the two smaller singular values.
        Mat3.multiplyTransposeA(turn.toMatrix().data, 0, sum, 0, sum, 0);
        double[] values = Symmetric3.of(DMatrixRMaj.wrap(3, 3, sum)).eigenvalues();
        boolean isDetermined =
                ours.size() > 2 && misfit / (ours.size() - 2) < USABLE_RAD * USABLE_RAD * (values[1] + values[2]);
        return isDetermined ? Optional.of(turn) : Optional.empty();
    }

    /** The rotation vector and the weighted direction of travel between two linked photos. */
    private List<double[]> motion(int start, int end) {
        Se3_F64 pose = Objects.requireNonNull(links.get(PhotoPair.of(start, end)))
                .poses()
                .get(0)
                .secondFromFirst();
        Se3_F64 forward = start < end ? pose : pose.invert(null);
        return List.of(
                Rotation.of(forward.R).log(),
                new double[] {TRAVEL * forward.T.x, TRAVEL * forward.T.y, TRAVEL * forward.T.z});
    }

    /** By moment, those of a sensor's photos that are in the run. */
    private SortedMap<String, Integer> photos(RigSensor sensor) {
        SortedMap<String, Integer> photos = new TreeMap<>();
        sensor.photos()
                .forEach((moment, name) ->
                        Optional.ofNullable(indices.get(name)).ifPresent(photo -> photos.put(moment, photo)));
        return photos;
    }
}
