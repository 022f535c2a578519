package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/**
 * Picks as many tracks as determine the cameras: long and precise ones first, spread over each frame, and enough between
 * any two frames that share some, so that no weak link is lost.
 */
final class TrackSelection {
    /** A frame is divided into this many cells along each side. */
    private static final int GRID = 4;

    /** A track costs the adjustment the square of its length, so a longer one is dealt out into several. */
    private static final int MAX_LENGTH = 16;

    /** Beyond this length, precision decides. */
    private static final int LONG_ENOUGH = 6;

    private static final int PER_PAIR = 12;

    private final Scene scene;
    private final TrackTable tracks;
    private final int[] inCell, inFrame;
    private final Map<Long, Integer> inPair = new HashMap<>();

    /** Some observations of a track, and how many other pieces of it come first. */
    private static final class Piece {
        final int[] observations;
        final int rank;
        boolean chosen;

        Piece(int[] observations, int rank) {
            this.observations = observations;
            this.rank = rank;
        }
    }

    private TrackSelection(Scene scene, TrackTable tracks) {
        this.scene = scene;
        this.tracks = tracks;
        inCell = new int[GRID * GRID * scene.frames().size()];
        inFrame = new int[scene.frames().size()];
    }

    /** Tracks that give every frame at least so many observations, if it has them. */
    static TrackTable of(Scene scene, TrackTable tracks, int perFrame) {
        return new TrackSelection(scene, tracks).select(perFrame, MAX_LENGTH);
    }

    /** The same with every track in one piece, so that neighbouring frames of a video rest on the same points. */
    static TrackTable whole(Scene scene, TrackTable tracks, int perFrame) {
        return new TrackSelection(scene, tracks).select(perFrame, Integer.MAX_VALUE);
    }

    private TrackTable select(int perFrame, int maxLength) {
        List<Piece> pieces = new ArrayList<>();
        Arrays.stream(bestFirst()).forEach(track -> deal(track, maxLength, pieces));
        pieces.sort(Comparator.comparingInt(piece -> piece.rank));
        int perCell = Math.max(1, perFrame / (2 * GRID * GRID));
        for (Piece piece : pieces) {
            for (int k = 0; k < piece.observations.length && !piece.chosen; k++) {
                if (inCell[cell(piece.observations[k])] < perCell) {
                    choose(piece);
                }
            }
        }
        for (Piece piece : pieces) {
            int[] seen = piece.observations;
            for (int k = 0; k < seen.length && !piece.chosen; k++) {
                if (inFrame[tracks.frames[seen[k]]] < perFrame
                        || (k > 0 && isShort(piece) && inPair.getOrDefault(pair(seen[k - 1], seen[k]), 0) < PER_PAIR)) {
                    choose(piece);
                }
            }
        }
        return tracks.regrouped(pieces.stream()
                .filter(piece -> piece.chosen)
                .map(piece -> piece.observations)
                .sorted(Comparator.comparingInt(seen -> seen[0]))
                .toList());
    }

    /** At random, so that the pieces of different tracks tie different frames together. */
    private void deal(int track, int maxLength, List<Piece> pieces) {
        int[] all = tracks.observations(track);
        int count = 1 + (all.length - 1) / maxLength;
        SplittableRandom random = new SplittableRandom(track);
        for (int k = all.length - 1; k > 0 && count > 1; k--) {
            int other = random.nextInt(k + 1), swapped = all[other];
            all[other] = all[k];
            all[k] = swapped;
        }
        for (int rank = 0; rank < count; rank++) {
            int[] some = Arrays.copyOfRange(all, rank * all.length / count, (rank + 1) * all.length / count);
            Arrays.sort(some);
            pieces.add(new Piece(some, rank));
        }
    }

    /** Only a short track can be what holds two frames together. */
    private static boolean isShort(Piece piece) {
        return piece.observations.length <= MAX_LENGTH / 2;
    }

    private void choose(Piece piece) {
        piece.chosen = true;
        int[] seen = piece.observations;
        for (int k = 0; k < seen.length; k++) {
            inCell[cell(seen[k])]++;
            inFrame[tracks.frames[seen[k]]]++;
            for (int earlier = Math.max(0, k - MAX_LENGTH); earlier < k; earlier++) {
                inPair.merge(pair(seen[earlier], seen[k]), 1, Integer::sum);
            }
        }
    }

    /** An observation's cell, numbered through all frames. */
    private int cell(int observation) {
        int frame = tracks.frames[observation];
        return GRID * GRID * frame
                + tracks.cell(observation, scene.frames().get(frame).capture(), GRID);
    }

    private long pair(int firstObservation, int secondObservation) {
        return (long) tracks.frames[firstObservation] * inFrame.length + tracks.frames[secondObservation];
    }

    /** Sorts keys that hold, from the top, a track's shortness, the area of its errors and its number. */
    private int[] bestFirst() {
        long[] keys = new long[tracks.size()];
        for (int track = 0; track < keys.length; track++) {
            float area = 0;
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                area += 1
                        / (tracks.pixels[TrackTable.PIXEL * at + TrackTable.A]
                                * tracks.pixels[TrackTable.PIXEL * at + TrackTable.C]);
            }
            long shortness = Math.max(0, LONG_ENOUGH - tracks.length(track));
            long imprecision = (long) Float.floatToIntBits(area / tracks.length(track)) >>> 8;
            keys[track] = shortness << 56 | imprecision << 32 | track;
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    }
}
