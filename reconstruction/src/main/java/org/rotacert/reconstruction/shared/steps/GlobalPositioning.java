package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rotacert.reconstruction.internal.solve.SchurSystem;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.internal.solve.Visibility;
import org.rotacert.reconstruction.shared.adjust.Cameras;
import org.rotacert.reconstruction.shared.adjust.RigTies;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.reconstruction.shared.terms.MountPrior;

/**
 * Camera centres from known rotations, with no first guess. Centres c and points X are found together from the rays u, as
 * in GLOMAP (Pan et al., ECCV 2024), so a straight path is as good as any other.
 *
 * <p>Each round solves the linear problem Σ w (|u × (X − c)|² + η (u · (X − c) − d)²) / d², the pseudo object space error
 * of Hong and Zach (CVPR 2018). Its second term holds each depth near d, which rules out the collapsed and the mirrored
 * solution. All d begin at 1 and then follow the solution, while η fades and w takes the weight from rays that miss.
 */
final class GlobalPositioning {
    private static final int ROUNDS = 10;
    private static final double FIRST_ETA = 0.02, LAST_ETA = 1e-5;

    /** Only fixes where the whole scene stands. */
    private static final double DAMPING = 1e-10;

    /** In units of the median depth. A point that is drawn into a camera must not gain all the weight. */
    private static final double MIN_DEPTH = 0.05;

    /** In radians: rotations are never trusted to be better than this. */
    private static final double MIN_MISS = 1e-3;

    private final TrackTable tracks;
    private final int frameCount;
    private final SchurSystem system;
    private final double[] rays, depths, weights;
    private double[] centres, points;

    private GlobalPositioning(Scene scene, TrackTable tracks, Threads threads) {
        Cameras cameras = new Cameras(scene);
        this.tracks = tracks;
        frameCount = scene.frames().size();
        int blocks = frameCount
                + (scene.rigging().isEmpty() ? 0 : 1 + scene.rigging().mounts().size());
        system = new SchurSystem(new Visibility(blocks, tracks.start, tracks.frames), threads);
        system.tie(RigTies.of(scene, this::row));
        rays = new double[3 * tracks.observationCount()];
        depths = new double[tracks.observationCount()];
        weights = new double[tracks.observationCount()];
        Arrays.fill(depths, 1);
        Arrays.setAll(weights, observation -> cameras.worldRay(tracks, observation, rays, 3 * observation) ? 1 : 0);
        centres = new double[3 * blocks];
        points = new double[3 * tracks.size()];
    }

    /** The frames at their centres, in a unit that is about the median depth. */
    static Scene place(Scene scene, TrackTable tracks, Threads threads) {
        GlobalPositioning positioning = new GlobalPositioning(scene, tracks, threads);
        for (int round = 0; round < ROUNDS && tracks.size() > 0; round++) {
            positioning.solve(FIRST_ETA * StrictMath.pow(LAST_ETA / FIRST_ETA, round / (ROUNDS - 1.0)));
            positioning.reweight();
        }
        List<Frame> frames = new ArrayList<>();
        for (Frame frame : scene.frames()) {
            int at = 3 * frames.size();
            frames.add(frame.withPose(
                    frame.cameraFromWorld(), Vectors3.position(Arrays.copyOfRange(positioning.centres, at, at + 3))));
        }
        Scene placed = scene.withFrames(frames);
        return scene.rigging().isEmpty()
                ? placed
                : placed.withRigging(scene.rigging()
                        .stepped(
                                Math.abs(positioning.solved(Unknown.Kind.RIG_SCALE, 0)[0]),
                                mount -> new double[3],
                                mount -> positioning.solved(Unknown.Kind.MOUNT_CENTRE, mount)));
    }

    /** After the frames' centres come a rig's scale and its mounts' centres, all of which begin at zero. */
    private int row(Unknown unknown) {
        return switch (unknown.kind()) {
            case CENTRE -> 3 * unknown.index();
            case RIG_SCALE -> 3 * frameCount;
            case MOUNT_CENTRE -> 3 * (frameCount + 1 + unknown.index());
            default -> -1;
        };
    }

    private double[] solved(Unknown.Kind kind, int index) {
        int at = row(new Unknown(kind, index, 0));
        return Arrays.copyOfRange(centres, at, at + 3);
    }

    private void solve(double eta) {
        system.clear();
        double[] blocks = new double[3 * centres.length];
        for (int track = 0; track < tracks.size(); track++) {
            for (int observation = tracks.start[track]; observation < tracks.start[track + 1]; observation++) {
                add(track, observation, eta, blocks);
            }
        }
        for (int row = 0; row < centres.length; row++) {
            for (int column = 0; column <= row % 3; column++) {
                system.addToCameras(row, row - row % 3 + column, blocks[3 * row + column]);
            }
        }
        for (int row = 3 * frameCount; row < centres.length; row++) {
            // A mount that the rays do not place stays in the rig's middle. The first rounds pull on it as hard as η.
            system.addToCameras(row, row, eta + MIN_MISS * MIN_MISS / (MountPrior.SIGMA * MountPrior.SIGMA));
        }
        system.factorize(DAMPING).ifPresent(factor -> {
            centres = factor.cameraStep();
            points = factor.pointStep(centres);
        });
    }

    /** One ray's quadratic in X − c, expanded about zero. */
    private void add(int track, int observation, double eta, double[] cameraBlocks) {
        int view = tracks.frames[observation], ray = 3 * observation;
        double depth = depths[observation], weight = weights[observation] / (depth * depth);
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double entry = weight * ((row == column ? 1 : 0) - (1 - eta) * rays[ray + row] * rays[ray + column]);
                system.pointHessians[9 * track + 3 * row + column] += entry;
                cameraBlocks[9 * view + 3 * row + column] += entry;
                system.couplings[9 * observation + 3 * row + column] = -entry;
            }
            double push = weight * eta * depth * rays[ray + row];
            system.pointGradients[3 * track + row] -= push;
            system.cameraGradient[3 * view + row] += push;
        }
    }

    /** Takes the new depths, and Cauchy weights on the chords between the rays and the directions to their points. */
    private void reweight() {
        double[] misses = new double[depths.length];
        for (int track = 0; track < tracks.size(); track++) {
            for (int observation = tracks.start[track]; observation < tracks.start[track + 1]; observation++) {
                double length2 = Double.MIN_NORMAL, along = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double offset = points[3 * track + axis] - centres[3 * tracks.frames[observation] + axis];
                    length2 += offset * offset;
                    along += offset * rays[3 * observation + axis];
                }
                depths[observation] = Math.sqrt(length2);
                misses[observation] = Math.max(0, 2 - 2 * along / depths[observation]);
            }
        }
        double unit = median(depths), tolerance = Math.max(MIN_MISS * MIN_MISS, 9 * median(misses));
        Arrays.setAll(centres, k -> centres[k] / unit);
        for (int observation = 0; observation < depths.length; observation++) {
            depths[observation] = Math.max(MIN_DEPTH, depths[observation] / unit);
            weights[observation] = weights[observation] > 0 ? 1 / (1 + misses[observation] / tolerance) : 0;
        }
    }

    /** Of an evenly spaced sample. */
    private static double median(double[] values) {
        double[] sample = new double[Math.min(values.length, 1001)];
        Arrays.setAll(sample, k -> values[(int) ((long) k * values.length / sample.length)]);
        Arrays.sort(sample);
        return sample[sample.length / 2];
    }
}
