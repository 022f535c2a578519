package org.rotacert.reconstruction.shared.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.internal.solve.BlockTie;
import org.rotacert.reconstruction.shared.scene.Mount;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;

/**
 * How a rig's followers move with their leaders and the mounts, to first order. For a follower f, its leader l, and mounts with
 * rotations E ← exp([e]×) E and centres p:
 *
 * <pre>
 * δ_f  = e_f + R_f R_lᵀ (δ_l − e_l)
 * dc_f = dc_l + R_lᵀ [R_l (c_f − c_l)]× (δ_l − e_l) + R_lᵀ E_l (dp_f − dp_l)
 * </pre>
 *
 * A known mount has e = 0, and its centre moves only with the scale.
 */
public final class RigTies {
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    private final Scene scene;
    private final ToIntFunction<Unknown> rows;
    private final List<BlockTie> ties = new ArrayList<>();

    private RigTies(Scene scene, ToIntFunction<Unknown> rows) {
        this.scene = scene;
        this.rows = rows;
    }

    /** Takes each unknown's row, which is negative if it is held. */
    public static List<BlockTie> of(Scene scene, ToIntFunction<Unknown> rows) {
        RigTies all = new RigTies(scene, rows);
        scene.rigging().followers().forEach(all::add);
        return all.ties;
    }

    private void add(Rigging.Follower follower) {
        Rigging.Seat own = follower.own(), leader = follower.leader();
        Rotation
                worldFromLeader =
                        scene.frames().get(leader.frame()).cameraFromWorld().inverse(),
                worldFromRig =
                        worldFromLeader.times(
                                scene.rigging().pose(leader.mount()).sensorFromRig());
        Mounting pose = scene.rigging().poseOf(follower);
        Position v = pose.centre();
        double[] turn = pose.sensorFromRig().toMatrix().data,
                lever = {0, -v.z(), v.y(), v.z(), 0, -v.x(), -v.y(), v.x(), 0};
        Mat3.multiply(worldFromLeader.toMatrix().data, 0, lever, 0, lever, 0);

        int rotation = row(Unknown.Kind.ROTATION, own.frame()), centre = row(Unknown.Kind.CENTRE, own.frame());
        tie(rotation, row(Unknown.Kind.MOUNT_ROTATION, own.mount()), 1, IDENTITY);
        tie(rotation, row(Unknown.Kind.ROTATION, leader.frame()), 1, turn);
        tie(rotation, row(Unknown.Kind.MOUNT_ROTATION, leader.mount()), -1, turn);
        tie(centre, row(Unknown.Kind.CENTRE, leader.frame()), 1, IDENTITY);
        tie(centre, row(Unknown.Kind.ROTATION, leader.frame()), 1, lever);
        tie(centre, row(Unknown.Kind.MOUNT_ROTATION, leader.mount()), -1, lever);
        tieToMount(centre, own.mount(), 1, worldFromRig);
        tieToMount(centre, leader.mount(), -1, worldFromRig);
    }

    private void tieToMount(int centre, int index, double sign, Rotation worldFromRig) {
        Mount mount = scene.rigging().mounts().get(index);
        if (mount.isKnown()) {
            Position metres = mount.pose().centre();
            double[] arm = worldFromRig.apply(metres.x(), metres.y(), metres.z());
            tie(centre, row(Unknown.Kind.RIG_SCALE, 0), sign, new double[] {arm[0], 0, 0, arm[1], 0, 0, arm[2], 0, 0});
        } else {
            tie(centre, row(Unknown.Kind.MOUNT_CENTRE, index), sign, worldFromRig.toMatrix().data);
        }
    }

    private void tie(int row, int sourceRow, double sign, double[] matrix) {
        if (row >= 0 && sourceRow >= 0) {
            ties.add(new BlockTie(
                    row / 3,
                    sourceRow / 3,
                    Arrays.stream(matrix).map(entry -> sign * entry).toArray()));
        }
    }

    private int row(Unknown.Kind kind, int index) {
        return rows.applyAsInt(new Unknown(kind, index, 0));
    }
}
