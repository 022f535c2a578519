package org.rotacert.reconstruction.shared.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.internal.solve.Cliques;
import org.rotacert.reconstruction.internal.solve.Visibility;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Mount;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.shared.Lens;

/** Where a scene's unknowns stand in the reduced system, in blocks of three. */
final class Unknowns {
    /** Marks what is not adjusted. */
    static final int HELD = -1;

    final int blockCount;
    final boolean holdsPoints;

    /** By frame, those columns of {@link Reprojection#byCamera} that are adjusted, and their rows in the system. */
    final int[][] columns, rows;

    /** By frame, the first of its rows of each kind. */
    private final int[] rotationRow, centreRow, offsetRow;

    private final int[][] sensorRows;

    /** By mount, the first of its rows of each kind. */
    private final int[] mountRotationRow, mountCentreRow;

    private final int scaleRow;

    Unknowns(Scene scene, Held held) {
        holdsPoints = held.points();
        int count = scene.frames().size(), blocks = 0;
        rotationRow = new int[count];
        centreRow = new int[count];
        offsetRow = new int[count];
        Map<List<Integer>, Integer> rowOfSetting = new HashMap<>();
        for (int frame = 0; frame < count; frame++) {
            Capture capture = scene.frames().get(frame).capture();
            boolean free = !held.frames().test(frame);
            rotationRow[frame] = free && !held.rotations() ? 3 * blocks++ : HELD;
            centreRow[frame] = free && !scene.oneSpot() ? 3 * blocks++ : HELD;
            offsetRow[frame] = HELD;
            if (free && !held.rotations() && scene.sensorOf(frame).zooms()) {
                int next = 3 * blocks;
                offsetRow[frame] =
                        rowOfSetting.computeIfAbsent(List.of(capture.sensor(), capture.setting()), absent -> next);
                blocks += offsetRow[frame] == next ? 1 : 0;
            }
        }
        sensorRows = new int[scene.sensors().size()][Sensor.PARAMETERS];
        for (int sensor = 0; sensor < sensorRows.length; sensor++) {
            int next = 3 * blocks;
            for (int parameter = 0; parameter < Sensor.PARAMETERS; parameter++) {
                sensorRows[sensor][parameter] =
                        !held.sensors() && scene.sensors().get(sensor).isAdjustable(parameter) ? next++ : HELD;
            }
            blocks = (next + 2) / 3;
        }
        List<Mount> mounts = scene.rigging().mounts();
        mountRotationRow = new int[mounts.size()];
        mountCentreRow = new int[mounts.size()];
        for (int mount = 0; mount < mounts.size(); mount++) {
            boolean free = !held.sensors() && !mounts.get(mount).isKnown();
            mountRotationRow[mount] = free ? 3 * blocks++ : HELD;
            mountCentreRow[mount] = free && !scene.oneSpot() ? 3 * blocks++ : HELD;
        }
        scaleRow = !held.sensors() && !scene.oneSpot() && !scene.rigging().isEmpty() ? 3 * blocks++ : HELD;
        blockCount = blocks;
        columns = new int[count][];
        rows = new int[count][];
        for (int frame = 0; frame < count; frame++) {
            listColumns(frame, scene.frames().get(frame).sensor());
        }
    }

    private void listColumns(int frame, int sensor) {
        int[] all = new int[Reprojection.COLUMNS];
        Arrays.setAll(all, column -> row(Reprojection.unknown(column, frame, sensor)));
        columns[frame] = IntStream.range(0, all.length)
                .filter(column -> all[column] != HELD)
                .toArray();
        rows[frame] = Arrays.stream(all).filter(row -> row != HELD).toArray();
    }

    /** An unknown's row, or {@link #HELD}. */
    int row(Unknown unknown) {
        int index = unknown.index(), component = unknown.component();
        return switch (unknown.kind()) {
            case ROTATION -> after(rotationRow[index], component);
            case CENTRE -> after(centreRow[index], component);
            case LENS_OFFSET -> after(offsetRow[index], component);
            case SENSOR -> sensorRows[index][component];
            case MOUNT_ROTATION -> after(mountRotationRow[index], component);
            case MOUNT_CENTRE -> after(mountCentreRow[index], component);
            case RIG_SCALE -> scaleRow;
        };
    }

    private static int after(int first, int component) {
        return first == HELD ? HELD : first + component;
    }

    /** The blocks that each track's point ties together. Each frame and each residual follows as a point that couples nothing. */
    Visibility visibility(TrackTable tracks, List<Residual> residuals) {
        Cliques cliques = new Cliques(blockCount);
        for (int track = 0; track < tracks.size(); track++) {
            for (int at = tracks.start[track]; at < tracks.start[track + 1] && !holdsPoints; at++) {
                cliques.add(rows[tracks.frames[at]]);
            }
            cliques.close();
        }
        for (int[] own : rows) {
            cliques.add(own);
            cliques.close();
        }
        for (Residual residual : residuals) {
            cliques.add(residual.unknowns.stream()
                    .mapToInt(this::row)
                    .filter(row -> row != HELD)
                    .toArray());
            cliques.close();
        }
        return cliques.toVisibility();
    }

    /** The scene's sensors and frames after a step. */
    Scene stepped(Scene scene, double[] step) {
        List<Sensor> sensors = new ArrayList<>();
        for (int[] own : sensorRows) {
            sensors.add(scene.sensors()
                    .get(sensors.size())
                    .stepped(Arrays.stream(own)
                            .mapToDouble(row -> row == HELD ? 0 : step[row])
                            .toArray()));
        }
        double[] depths = depths(scene);
        List<Frame> frames = new ArrayList<>();
        for (Frame frame : scene.frames()) {
            double[] turn = block(step, rotationRow[frames.size()]),
                    move = block(step, centreRow[frames.size()]),
                    zoom = block(step, offsetRow[frames.size()]);
            frames.add(moved(frame, turn, move, centreRow[frames.size()] == HELD ? 0 : depths[frames.size()])
                    .withLens(new LensOffset(
                            frame.lens().logFocal() + zoom[0], frame.lens().k1() + zoom[1])));
        }
        return scene.withSensors(sensors)
                .withFrames(frames)
                .withRigging(scene.rigging()
                        .stepped(
                                block(step, scaleRow)[0],
                                mount -> block(step, mountRotationRow[mount]),
                                mount -> block(step, mountCentreRow[mount])));
    }

    /**
     * To first order the centre just moves. Beyond that, the frame swings about the point that it looks at, and backs away from
     * it by a factor. That is how cameras must move when a narrow view changes its focal length or its relief.
     *
     * @param depth of that point; 0 for none
     */
    private static Frame moved(Frame frame, double[] turn, double[] move, double depth) {
        Rotation before = frame.cameraFromWorld(),
                after = Rotation.exp(turn[0], turn[1], turn[2]).times(before);
        double[] centre = Vectors3.of(frame.centre()),
                own = before.apply(move[0], move[1], move[2]),
                ahead = before.inverse().apply(0, 0, depth);
        double stretch = depth == 0 ? 0 : Math.min(1, -own[2] / depth);
        double[] back = after.inverse()
                .apply(
                        turn[1] * depth - own[0],
                        -turn[0] * depth - own[1],
                        depth * (StrictMath.exp(stretch) - stretch) - own[2]);
        Arrays.setAll(centre, axis -> centre[axis] + (ahead[axis] - back[axis]));
        return frame.withPose(after, Vectors3.position(centre));
    }

    /** By frame, about the harmonic mean of its points' depths; 0 if it sees none, and finite if all lie at infinity. */
    private static double[] depths(Scene scene) {
        TrackTable tracks = scene.tracks();
        double[] sums = new double[scene.frames().size()];
        int[] counts = new int[sums.length];
        for (int track = 0; track < tracks.size(); track++) {
            double rho = Math.abs(scene.points().inverseDepth(track));
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                sums[tracks.frames[at]] += rho;
                counts[tracks.frames[at]]++;
            }
        }
        Arrays.setAll(sums, frame -> counts[frame] / (sums[frame] + 1));
        return sums;
    }

    /** A frame's δ in a step. */
    double[] turn(double[] step, int frame) {
        return block(step, rotationRow[frame]);
    }

    /** The first-order move of a frame's centre in a step. */
    double[] move(double[] step, int frame) {
        return block(step, centreRow[frame]);
    }

    private static double[] block(double[] step, int row) {
        return row == HELD ? new double[3] : Arrays.copyOfRange(step, row, row + 3);
    }

    /** Whether a step is finite, and changes no focal length so much that the linear model cannot hold. */
    boolean isModest(double[] step) {
        IntStream scales = IntStream.concat(
                Arrays.stream(offsetRow),
                Arrays.stream(sensorRows).flatMapToInt(own -> IntStream.of(own[Lens.LOG_FOCAL], own[Lens.LOG_ASPECT])));
        return Arrays.stream(step).allMatch(value -> Math.abs(value) < 1e12)
                && scales.allMatch(row -> row == HELD || Math.abs(step[row]) < 1);
    }
}
