package org.rotacert.datasets.shared.colmap;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.colmap.StoredRigs.FrameImage;
import org.rotacert.datasets.shared.colmap.StoredRigs.Slot;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/**
 * A model's {@code rigs} and {@code frames}. COLMAP takes every image's pose from those two files where they exist, so the
 * sensors' poses are read off the images.
 */
final class RigExport {
    /** In radians, and as a share of a baseline. Certified rotations keep a rig only as closely as its stiff edges hold them. */
    private static final double TOLERANCE = 1e-3;

    private final StoredRigs layout;

    /** By image id, each one's pose, with the world in the place of a rig. */
    private final Map<Long, Mounting> poses = new HashMap<>();

    /** By camera id. */
    private final Map<Long, Mounting> mountings = new HashMap<>();

    /** The frames that have an image in the model, and their rigs. */
    private final List<List<FrameImage>> frames;

    private final List<List<Slot>> rigs;
    private final boolean keepsCameras;

    RigExport(StoredRigs layout, List<Image> images, ModelIds ids) {
        this.layout = layout;
        Map<Long, Long> cameraOfImage = new HashMap<>();
        for (int index = 0; index < images.size(); index++) {
            SparseModel.Vector centre = images.get(index).centre();
            poses.put(
                    (long) ids.entry(index).id(),
                    new Mounting(
                            images.get(index).cameraFromWorld(), new Position(centre.x(), centre.y(), centre.z())));
            cameraOfImage.put(
                    (long) ids.entry(index).id(), ids.entry(index).camera().id());
        }
        keepsCameras = layout.images().stream()
                        .filter(image -> Long.valueOf(image.camera()).equals(cameraOfImage.get(image.image())))
                        .count()
                == images.size();
        frames = layout.byFrame().stream()
                .filter(frame -> !posed(frame).isEmpty())
                .toList();
        Set<Long> used = frames.stream().map(frame -> frame.get(0).rig()).collect(Collectors.toSet());
        rigs = layout.byRig().stream()
                .filter(slots -> used.contains(slots.get(0).rig()))
                .toList();
        rigs.forEach(slots -> mountings.put(slots.get(0).camera(), Mounting.REFERENCE));
        for (int known = 0; known < mountings.size(); ) {
            known = mountings.size();
            Map<Long, List<Mounting>> seen = new HashMap<>();
            for (List<FrameImage> frame : frames) {
                poseOf(frame)
                        .ifPresent(rig -> posed(frame)
                                .forEach(image -> seen.computeIfAbsent(image.camera(), absent -> new ArrayList<>())
                                        .add(pose(image).relativeTo(rig))));
            }
            seen.forEach((camera, all) -> mountings.computeIfAbsent(camera, absent -> typical(all)));
        }
    }

    /** Numbers some rigs' sensors and moments, and gives each other camera a rig and each other image a frame of its own. */
    static StoredRigs layout(List<Rig> rigs, List<Image> images, ModelIds ids) {
        Map<String, ModelIds.Entry> left = new LinkedHashMap<>();
        IntStream.range(0, images.size())
                .forEach(index -> left.put(images.get(index).name(), ids.entry(index)));
        Map<Long, Slot> slots = new LinkedHashMap<>();
        Map<List<Object>, Long> frameIds = new HashMap<>();
        List<FrameImage> framed = new ArrayList<>();
        BiConsumer<ModelIds.Entry, List<Object>> add = (entry, moment) -> {
            long rig = (Long) moment.get(0), camera = entry.camera().id();
            slots.putIfAbsent(camera, new Slot(rig, camera, Optional.empty()));
            framed.add(new FrameImage(
                    frameIds.computeIfAbsent(moment, absent -> frameIds.size() + 1L), rig, camera, entry.id()));
        };
        for (int index = 0; index < rigs.size(); index++) {
            long rig = index + 1L;
            rigs.get(index)
                    .sensors()
                    .forEach(sensor -> sensor.photos()
                            .forEach((moment, name) -> Optional.ofNullable(left.remove(name))
                                    .ifPresent(entry -> add.accept(entry, List.of(rig, moment)))));
        }
        left.values()
                .forEach(entry ->
                        add.accept(entry, List.of(rigs.size() + entry.camera().id(), entry.id())));
        return new StoredRigs(List.copyOf(slots.values()), framed);
    }

    /** Whether there is any rig of several cameras. */
    boolean hasRig() {
        return layout.byRig().size() < layout.sensors().size();
    }

    /** The ids of the rigs' cameras, which the model must list even if it has none of their images. */
    Set<Long> cameras() {
        return rigs.stream().flatMap(List::stream).map(Slot::camera).collect(Collectors.toSet());
    }

    /** Whether every image has a frame with a pose, and the camera that its rig expects. */
    boolean isComplete() {
        return keepsCameras
                && !frames.isEmpty()
                && frames.stream().allMatch(frame -> poseOf(frame).isPresent());
    }

    /** Whether the two files also give every image its own pose back. */
    boolean isRigid() {
        return isComplete()
                && frames.stream()
                        .allMatch(frame -> posed(frame).stream()
                                .allMatch(image -> isSeated(image, poseOf(frame).orElseThrow())));
    }

    /**
     * By id, the poses that a rigid rig gives those images of its frames that the model lacks. COLMAP reads no model with a frame whose
     * image is missing, and takes none beside a database whose frames have other images.
     */
    SortedMap<Long, Mounting> carried() {
        SortedMap<Long, Mounting> carried = new TreeMap<>();
        for (List<FrameImage> frame : isRigid() ? frames : List.<List<FrameImage>>of()) {
            for (FrameImage image : frame) {
                Mounting seat = mountings.get(image.camera());
                if (seat != null && !poses.containsKey(image.image())) {
                    carried.put(
                            image.image(),
                            seat.relativeTo(poseOf(frame).orElseThrow().inverse()));
                }
            }
        }
        return carried;
    }

    void writeRigs(ModelOutput out) throws IOException {
        out.start(
                rigs.size(),
                "RIG_ID NUM_SENSORS REF_SENSOR_TYPE REF_SENSOR_ID, then SENSOR_TYPE SENSOR_ID HAS_POSE [QW QX QY QZ TX TY TZ]...");
        for (List<Slot> slots : rigs) {
            out.whole(slots.get(0).rig(), Integer.BYTES);
            out.whole(slots.size(), Integer.BYTES);
            out.sensor(slots.get(0).camera());
            for (Slot slot : slots.subList(1, slots.size())) {
                Mounting mounting = mountings.get(slot.camera());
                out.sensor(slot.camera());
                out.whole(mounting == null ? 0 : 1, Byte.BYTES);
                if (mounting != null) {
                    write(mounting, out);
                }
            }
            out.endRecord();
        }
    }

    void writeFrames(ModelOutput out) throws IOException {
        Map<Long, Mounting> carried = carried();
        out.start(
                frames.size(),
                "FRAME_ID RIG_ID QW QX QY QZ TX TY TZ NUM_DATA_IDS, then SENSOR_TYPE SENSOR_ID DATA_ID...");
        for (List<FrameImage> frame : frames) {
            out.whole(frame.get(0).frame(), Integer.BYTES);
            out.whole(frame.get(0).rig(), Integer.BYTES);
            write(poseOf(frame).orElseThrow(), out);
            List<FrameImage> listed = frame.stream()
                    .filter(image -> poses.containsKey(image.image()) || carried.containsKey(image.image()))
                    .toList();
            out.whole(listed.size(), Integer.BYTES);
            for (FrameImage image : listed) {
                out.sensor(image.camera());
                out.whole(image.image(), Long.BYTES);
            }
            out.endRecord();
        }
    }

    static void write(Mounting pose, ModelOutput out) throws IOException {
        Rotation q = pose.sensorFromRig();
        Position t = pose.translation();
        out.reals(q.w(), q.x(), q.y(), q.z(), t.x(), t.y(), t.z());
    }

    private boolean isSeated(FrameImage image, Mounting rig) {
        Mounting seat = mountings.get(image.camera()), own = pose(image).relativeTo(rig);
        return seat != null
                && own.sensorFromRig().angleRadTo(seat.sensorFromRig()) < TOLERANCE
                && Vectors3.length(Vectors3.from(own.centre(), seat.centre()))
                        <= TOLERANCE * (TOLERANCE + Vectors3.length(Vectors3.of(seat.centre())));
    }

    /** The rig's pose at a frame, from the first image whose sensor's place is known. */
    private Optional<Mounting> poseOf(List<FrameImage> frame) {
        return posed(frame).stream()
                .filter(image -> mountings.containsKey(image.camera()))
                .findFirst()
                .map(image -> {
                    Mounting seat = Objects.requireNonNull(mountings.get(image.camera())), own = pose(image);
                    // Both the rig and the world as the sensor sees them.
                    return seat.inverse().relativeTo(own.inverse());
                });
    }

    private List<FrameImage> posed(List<FrameImage> frame) {
        return frame.stream().filter(image -> poses.containsKey(image.image())).toList();
    }

    private Mounting pose(FrameImage image) {
        return Objects.requireNonNull(poses.get(image.image()));
    }

    /** The medoid of the first few, so that one slipped moment spoils no other. */
    private static Mounting typical(List<Mounting> all) {
        List<Mounting> some = all.subList(0, Math.min(all.size(), 25));
        return Collections.min(
                some,
                Comparator.comparingDouble(one -> some.stream()
                        .mapToDouble(other -> one.sensorFromRig().angleRadTo(other.sensorFromRig()))
                        .sum()));
    }
}
