package org.rotacert.pipeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.Place;
import org.rotacert.features.photo.Readings;
import org.rotacert.reconstruction.Position;

/** The frame that a result is to be in, and what is known of it beside the photos' own readings. Immutable. */
public final class WorldChoice {
    /** What the axes mean. */
    public enum Kind {
        /** Those of the first camera, at any scale. */
        FIRST,
        /** The y axis points down, at any scale. */
        UPRIGHT,
        /** Metres; x east, y north, z up. Control points or positions that are local bring their own axes. */
        EARTH,
        /** The frame and the scale of an earlier result. */
        RESULT;

        /** The name in lower case. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A photo in an earlier result. Its centre is the origin if that result has no positions. */
    public record Pose(Rotation cameraFromWorld, Position centre) {}

    private final Kind kind;
    private final Map<String, Pose> earlier;
    private final Map<String, Readings> readings;
    private final @Nullable ControlPoints control;
    private final @Nullable CameraPositions positions;
    private final @Nullable Place origin;

    private WorldChoice(
            Kind kind,
            Map<String, Pose> earlier,
            Map<String, Readings> readings,
            @Nullable ControlPoints control,
            @Nullable CameraPositions positions,
            @Nullable Place origin) {
        this.kind = kind;
        this.earlier = Collections.unmodifiableMap(new LinkedHashMap<>(earlier));
        this.readings = Collections.unmodifiableMap(new LinkedHashMap<>(readings));
        this.control = control;
        this.positions = positions;
        this.origin = origin;
    }

    /** The frame of the first camera, which is the default. */
    public static WorldChoice first() {
        return new WorldChoice(Kind.FIRST, Map.of(), Map.of(), null, null, null);
    }

    /** A frame whose y axis points down, by whatever tells. */
    public static WorldChoice upright() {
        return new WorldChoice(Kind.UPRIGHT, Map.of(), Map.of(), null, null, null);
    }

    /** A frame in metres, with x east, y north and z up. */
    public static WorldChoice earth() {
        return new WorldChoice(Kind.EARTH, Map.of(), Map.of(), null, null, null);
    }

    /** The frame in which some of the photos, given by name, had these poses. */
    public static WorldChoice ofResult(Map<String, Pose> poses) {
        return new WorldChoice(Kind.RESULT, poses, Map.of(), null, null, null);
    }

    /** The same with surveyed targets. */
    public WorldChoice withControl(ControlPoints other) {
        return new WorldChoice(kind, earlier, readings, other, positions, origin);
    }

    /** The same with positions that take the place of all GPS in the photos. */
    public WorldChoice withPositions(CameraPositions other) {
        return new WorldChoice(kind, earlier, readings, control, other, origin);
    }

    /** The same with readings, by photo name, that take the place of those photos' own. */
    public WorldChoice withReadings(Map<String, Readings> other) {
        return new WorldChoice(kind, earlier, other, control, positions, origin);
    }

    /** The same with its origin at a place on the earth, and not amid the readings. For an earlier result: where it was. */
    public WorldChoice withOrigin(Place other) {
        return new WorldChoice(kind, earlier, readings, control, positions, other);
    }

    public Kind kind() {
        return kind;
    }

    /** The poses of {@link #ofResult}. */
    public Map<String, Pose> earlier() {
        return earlier;
    }

    public Map<String, Readings> readings() {
        return readings;
    }

    public Optional<ControlPoints> control() {
        return Optional.ofNullable(control);
    }

    public Optional<CameraPositions> positions() {
        return Optional.ofNullable(positions);
    }

    public Optional<Place> origin() {
        return Optional.ofNullable(origin);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof WorldChoice world && parts().equals(world.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "WorldChoice" + parts();
    }

    private List<Object> parts() {
        return List.of(kind, earlier, readings, control(), positions(), origin());
    }
}
