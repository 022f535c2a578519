package org.rotacert.reconstruction.shared.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;

/**
 * Which of a scene's frames move as one rigid body. The first frame of a moment leads it, and the poses of the others follow
 * from that frame's and from the mounts.
 *
 * @param mounts the first of each rig is its reference
 * @param moments each has two or more seats, in the order of their frames
 * @param unitsPerMetre the scale at which the known mounts stand in the scene
 */
public record Rigging(List<Mount> mounts, List<List<Seat>> moments, double unitsPerMetre) {
    public static final Rigging NONE = new Rigging(List.of(), List.of(), 0);

    /** A frame and the mount that it was taken from, by their indices. */
    public record Seat(int frame, int mount) {}

    /** A frame whose pose follows from that of its moment's leader. */
    public record Follower(Seat leader, Seat own) {}

    /** Drops the moments that have fewer than two frames. */
    public Rigging {
        mounts = List.copyOf(mounts);
        moments = moments.stream()
                .filter(seats -> seats.size() > 1)
                .map(seats -> seats.stream()
                        .sorted(Comparator.comparingInt(Seat::frame))
                        .toList())
                .toList();
    }

    public boolean isEmpty() {
        return moments.isEmpty();
    }

    public List<Follower> followers() {
        return moments.stream()
                .flatMap(seats -> seats.stream().skip(1).map(own -> new Follower(seats.get(0), own)))
                .toList();
    }

    /** The same among other frames, given each present frame's index there; negative for one that is left out. */
    public Rigging renumbered(IntUnaryOperator newIndex) {
        return new Rigging(
                mounts,
                moments.stream()
                        .map(seats -> seats.stream()
                                .map(seat -> new Seat(newIndex.applyAsInt(seat.frame), seat.mount))
                                .filter(seat -> seat.frame >= 0)
                                .toList())
                        .toList(),
                unitsPerMetre);
    }

    /** The same rotations, with the scale and the unknown centres at zero, where positioning begins. */
    public Rigging unplaced() {
        return new Rigging(
                mounts.stream()
                        .map(mount -> mount.isKnown()
                                ? mount
                                : mount.withPose(mount.pose().scaledBy(0)))
                        .toList(),
                moments,
                0);
    }

    /** Whether two frames of some moment are a known distance apart. */
    public boolean hasKnownBaseline() {
        return moments.stream()
                .anyMatch(seats -> seats.stream()
                        .map(seat -> mounts.get(seat.mount))
                        .filter(Mount::isKnown)
                        .map(mount -> mount.pose().centre())
                        .flatMap(one -> seats.stream()
                                .map(seat -> mounts.get(seat.mount))
                                .filter(other -> other.isKnown()
                                        && Vectors3.length(Vectors3.from(
                                                        one, other.pose().centre()))
                                                > 0))
                        .findAny()
                        .isPresent());
    }

    /** A mount's pose in the scene's unit. */
    public Mounting pose(int mount) {
        Mount own = mounts.get(mount);
        return own.isKnown() ? own.pose().scaledBy(unitsPerMetre) : own.pose();
    }

    /** A follower's pose in the frame of its leader. */
    public Mounting poseOf(Follower follower) {
        return pose(follower.own.mount).relativeTo(pose(follower.leader.mount));
    }

    /** This rigging after a step in the scale, and in each unknown mount's rotation and centre. */
    public Rigging stepped(double scaleStep, IntFunction<double[]> turns, IntFunction<double[]> moves) {
        List<Mount> moved = new ArrayList<>();
        for (Mount mount : mounts) {
            if (mount.isKnown()) {
                moved.add(mount);
                continue;
            }
            double[] turn = turns.apply(moved.size()), move = moves.apply(moved.size());
            moved.add(mount.withPose(new Mounting(
                    Rotation.exp(turn[0], turn[1], turn[2]).times(mount.pose().sensorFromRig()),
                    plus(mount.pose().centre(), move))));
        }
        return new Rigging(moved, moments, unitsPerMetre + scaleStep);
    }

    /** The frames with each follower where its leader and the mounts put it. */
    List<Frame> seated(List<Frame> frames, boolean oneSpot) {
        List<Frame> seated = new ArrayList<>(frames);
        for (Follower follower : followers()) {
            Frame leader = frames.get(follower.leader.frame);
            Mounting pose = poseOf(follower);
            Position offset = oneSpot ? Position.ORIGIN : pose.centre();
            seated.set(
                    follower.own.frame,
                    frames.get(follower.own.frame)
                            .withPose(
                                    pose.sensorFromRig().times(leader.cameraFromWorld()),
                                    plus(
                                            leader.centre(),
                                            leader.cameraFromWorld()
                                                    .inverse()
                                                    .apply(offset.x(), offset.y(), offset.z()))));
        }
        return seated;
    }

    private static Position plus(Position start, double[] move) {
        return new Position(start.x() + move[0], start.y() + move[1], start.z() + move[2]);
    }
}
