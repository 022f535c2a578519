package org.rotacert.pipeline.shared.model;

import java.util.List;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.reconstruction.shared.world.Habits;
import org.rotacert.reconstruction.shared.world.Vector3;

/** The rotation from a model's frame to one with y down, and z where the cameras look on the whole. */
public final class LevelFrame {
    private static final Vector3 DOWN = new Vector3(0, 1, 0);

    private LevelFrame() {}

    /**
     * For a known direction of gravity.
     *
     * @param shown each photo's rotation as {@link Attitudes#shown} gives it
     */
    public static Rotation of(Position down, List<Rotation> shown) {
        Rotation level = Vector3.of(down).turnTo(DOWN);
        List<Rotation> levelFromShown =
                shown.stream().map(photo -> level.times(photo.inverse())).toList();
        Vector3 ahead = new Vector3(0, 0, 1);
        // Where the cameras' directions cancel out, the first one's decides, and if it looks down, its top does.
        Vector3 facing = Stream.of(
                        Vector3.mean(
                                levelFromShown.stream().map(ahead::turnedBy).toList()),
                        ahead.turnedBy(levelFromShown.get(0)),
                        DOWN.times(-1).turnedBy(levelFromShown.get(0)))
                .filter(direction -> direction.cross(DOWN).norm() > 0.1)
                .findFirst()
                .orElseThrow();
        return Rotation.exp(0, -StrictMath.atan2(facing.x(), facing.z()), 0).times(level);
    }

    /** For photos of which nothing is known but how they were held. */
    public static Rotation guessed(List<Rotation> shown) {
        return guessed(shown, List.of(), List.of());
    }

    /** The same with the photos' centres, and with points whose observations refer to those by index. */
    public static Rotation guessed(List<Rotation> shown, List<Position> centres, List<ScenePoint> points) {
        var habits =
                new Habits(shown, centres.stream().map(Vector3::of).toList(), Habits.ofPlanes(points, centres::get));
        return of(habits.fit().worldFromModel().down().toPosition(), shown);
    }
}
