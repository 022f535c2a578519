package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.colmap.PosePriors;
import org.rotacert.datasets.shared.earth.TangentFrame;
import org.rotacert.datasets.shared.photos.PhotoNames;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.shared.world.Vector3;

/** All that is known of where some photos were taken, under their own names and in one Cartesian frame. */
public final class Survey {
    /** Of GPS that states no accuracy, in metres; and of a local position, as a share of the positions' extent. */
    private static final double GPS_SIGMA_M = 3, LOCAL_SIGMA = 0.01;

    /** A receiver tells the height less well than the place. */
    private static final double VERTICAL_FACTOR = 1.5;

    /** A camera's place in the frame. */
    public record Fix(Vector3 place, boolean hasHeight, double horizontalSigma, double verticalSigma) {}

    /** A target's place in the frame, and its marks in the photos that are known. */
    record Target(ControlPoints.Target given, Vector3 place, List<ControlPoints.Mark> marks) {}

    private final WorldChoice world;
    private final boolean isLocal;
    private final @Nullable TangentFrame tangent;
    private final Map<String, CameraPositions.Entry> positions = new LinkedHashMap<>();
    private final Map<String, Fix> fixes = new LinkedHashMap<>();
    private final List<Target> targets = new ArrayList<>();
    private final Map<String, WorldChoice.Pose> earlier = new LinkedHashMap<>();
    private final Set<String> unknownNames = new LinkedHashSet<>();

    /** Takes a world that {@link #completed} has given the photos' readings. */
    public Survey(WorldChoice world, Collection<String> photos) {
        this.world = world;
        var names = new PhotoNames(photos);
        isLocal = world.control()
                .map(ControlPoints::isLocal)
                .or(() -> world.positions().map(CameraPositions::isLocal))
                .orElse(false);
        world.positions()
                .filter(given -> given.isLocal() == isLocal)
                .ifPresent(given -> given.byPhoto()
                        .forEach((name, entry) -> find(names, name).ifPresent(photo -> positions.put(photo, entry))));
        if (world.positions().isEmpty() && !isLocal) {
            photos.forEach(photo -> readings(photo).gps().ifPresent(gps -> positions.put(photo, entryOf(gps))));
        }
        List<ControlPoints.Target> surveyed =
                world.control().map(ControlPoints::targets).orElse(List.of());
        List<Place> places = positions.isEmpty()
                ? surveyed.stream().map(ControlPoints.Target::place).toList()
                : positions.values().stream().map(CameraPositions.Entry::place).toList();
        tangent = isLocal || places.isEmpty()
                ? null
                : new TangentFrame(world.origin().orElseGet(() -> middle(places)));
        addFixes();
        for (ControlPoints.Target target : surveyed) {
            List<ControlPoints.Mark> marks = target.marks().stream()
                    .flatMap(mark -> find(names, mark.photo()).stream()
                            .map(photo -> new ControlPoints.Mark(photo, mark.x(), mark.y())))
                    .toList();
            targets.add(new Target(target, inFrame(target.place()), marks));
        }
        world.earlier().forEach((name, pose) -> findExported(names, name).ifPresent(photo -> earlier.put(photo, pose)));
    }

    /** A world with the readings that photos bring, where it has none of its own for them. */
    public static WorldChoice completed(WorldChoice world, Map<String, Readings> ofPhotos) {
        Map<String, Readings> all = new LinkedHashMap<>(ofPhotos);
        all.putAll(world.readings());
        return world.withReadings(all);
    }

    /** A world with the readings and positions of the one in which photos were measured, where it has none of its own. */
    public static WorldChoice completed(WorldChoice world, WorldChoice measured) {
        WorldChoice all = completed(world, measured.readings());
        return all.positions().or(measured::positions).map(all::withPositions).orElse(all);
    }

    /** A world with a database's priors. COLMAP's gravity lies along an axis where it only repeats EXIF's orientation. */
    public static WorldChoice completed(WorldChoice world, PosePriors priors) {
        Map<String, Readings> readings = new LinkedHashMap<>();
        priors.gravity()
                .forEach((name, g) -> readings.put(
                        name,
                        g[2] == 0 && g[0] * g[1] == 0
                                ? Readings.NONE.withOrientation(g[0] > 0 ? 6 : g[0] < 0 ? 8 : g[1] < 0 ? 3 : 1)
                                : Readings.NONE.withGravity(new Readings.Gravity(
                                        g[0], g[1], g[2], Math.toDegrees(ViewGraph.DEFAULT_GRAVITY_SIGMA_RAD)))));
        WorldChoice stored = WorldChoice.first().withReadings(readings);
        return completed(world, priors.positions().map(stored::withPositions).orElse(stored));
    }

    public WorldChoice world() {
        return world;
    }

    /** Whether the readings are priors in the adjustment. */
    boolean shapesScene() {
        return world.kind() == WorldChoice.Kind.EARTH || world.kind() == WorldChoice.Kind.UPRIGHT;
    }

    /** All of it that a measurement depends on. Fixes choose pairs in any world. */
    public String fingerprint() {
        return shapesScene() ? world.toString() : fixes.toString();
    }

    boolean isLocal() {
        return isLocal;
    }

    Optional<Place> origin() {
        return Optional.ofNullable(tangent).map(TangentFrame::origin);
    }

    Readings readings(String photo) {
        return world.readings().getOrDefault(photo, Readings.NONE);
    }

    /** By photo. */
    public Map<String, Fix> fixes() {
        return Collections.unmodifiableMap(fixes);
    }

    List<Target> targets() {
        return Collections.unmodifiableList(targets);
    }

    /** By photo, its pose in the earlier result. */
    Map<String, WorldChoice.Pose> earlier() {
        return Collections.unmodifiableMap(earlier);
    }

    /** The names among positions and marks that are no photo's. */
    Set<String> unknownNames() {
        return Collections.unmodifiableSet(unknownNames);
    }

    /** A photo's measured rotation from the frame to its stored pixels' axes. */
    Optional<Rotation> attitude(String photo) {
        Readings readings = readings(photo);
        Optional<CameraPositions.Entry> entry = Optional.ofNullable(positions.get(photo));
        Rotation levelFromFrame = tangent == null || entry.isEmpty()
                ? Rotation.IDENTITY
                : tangent.levelFromFrame(entry.get().place());
        return readings.gimbal()
                .map(gimbal -> Attitudes.cameraFromLevel(gimbal.yawDeg(), gimbal.pitchDeg(), gimbal.rollDeg()))
                .or(() -> entry.flatMap(CameraPositions.Entry::attitude)
                        .map(aircraft -> Rotation.exp(Math.PI / 2, 0, 0)
                                .times(Attitudes.cameraFromLevel(
                                        aircraft.yawDeg(), aircraft.pitchDeg(), aircraft.rollDeg()))))
                .map(shown -> Attitudes.shownFromStored(readings.orientation())
                        .inverse()
                        .times(shown)
                        .times(levelFromFrame));
    }

    /** Devices without a height write zero for it. */
    private void addFixes() {
        boolean hasHeights = isLocal
                || positions.values().stream()
                        .anyMatch(entry -> entry.place().z().orElse(0) != 0);
        double usualSigma = !isLocal
                ? GPS_SIGMA_M
                : LOCAL_SIGMA
                        * extent(positions.values().stream()
                                .map(entry -> inFrame(entry.place()))
                                .toList());
        positions.forEach((photo, entry) -> {
            double sigma = entry.horizontalSigma().orElse(usualSigma);
            fixes.put(
                    photo,
                    new Fix(
                            inFrame(entry.place()),
                            hasHeights && entry.place().z().isPresent(),
                            sigma,
                            entry.verticalSigma().orElse(VERTICAL_FACTOR * sigma)));
        });
    }

    /** The median distance of places from their mean, or 1 if they are all one. */
    static double extent(List<Vector3> places) {
        Vector3 mean = Vector3.mean(places);
        return places.stream()
                .mapToDouble(mean::distance)
                .sorted()
                .skip(places.size() / 2)
                .filter(distance -> distance > 0)
                .findFirst()
                .orElse(1);
    }

    private Vector3 inFrame(Place place) {
        return tangent == null
                ? new Vector3(place.x(), place.y(), place.z().orElse(0))
                : Vector3.of(tangent.coordinatesOf(place));
    }

    /** The place nearest to the coordinates' medians, at the median height. A few wild fixes cannot move it far. */
    private static Place middle(List<Place> places) {
        Place median = new Place(
                median(places.stream().mapToDouble(Place::x)),
                median(places.stream().mapToDouble(Place::y)),
                OptionalDouble.empty());
        Place nearest = places.stream()
                .map(place -> Map.entry(TangentFrame.distanceM(median, place), place))
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue();
        return Place.of(nearest.x(), nearest.y(), median(places.stream().flatMapToDouble(place -> place.z().stream())));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    private Optional<String> find(PhotoNames names, String name) {
        Optional<String> photo = names.find(name);
        if (photo.isEmpty()) {
            unknownNames.add(name);
        }
        return photo;
    }

    /** A model knows a HEIC photo by its copy, which has a further extension. */
    private static Optional<String> findExported(PhotoNames names, String name) {
        return names.find(name).or(() -> names.find(name.replaceFirst("\\.jpg$", "")));
    }

    private static CameraPositions.Entry entryOf(Readings.Gps gps) {
        return new CameraPositions.Entry(
                new Place(gps.longitudeDeg(), gps.latitudeDeg(), gps.heightM()),
                gps.horizontalSigmaM(),
                gps.verticalSigmaM(),
                Optional.empty());
    }
}
