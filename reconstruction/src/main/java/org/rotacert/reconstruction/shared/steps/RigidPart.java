package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/**
 * The photos whose positions the points tie together at one scale. It grows as an incremental reconstruction would: a
 * point is fixed once two placed photos see it under parallax, and a photo is placed once it sees enough fixed points, or once its rig is.
 * Points that only two photos see fix the line between those, so two such lines place a photo too, as does one with a few fixed points.
 */
final class RigidPart {
    /** Of the least angle between two rays that fixes a point: one degree. */
    private static final double PARALLAX_COSINE = 0.99985;

    private static final int MIN_POINTS = 8;

    /** One point fixes a photo's place on a line, and two more check it. */
    private static final int MIN_POINTS_ON_LINE = 3;

    /** Of the least angle at which two lines fix a photo: ten degrees. */
    private static final double CROSSING_COSINE = 0.985;

    /** The photos that are placed, and the tracks whose points are fixed. */
    final BitSet frames = new BitSet(), points = new BitSet();

    private final Scene scene;
    private final int[][] tracksOfFrame;

    /** By photo, the placed photos with which it shares enough points to lie on a known line from them. */
    private final SortedMap<Integer, List<Integer>> lines = new TreeMap<>();

    private final Map<Integer, List<Rigging.Seat>> moments;

    private RigidPart(Scene scene, int[][] tracksOfFrame, Map<Integer, List<Rigging.Seat>> moments) {
        this.moments = moments;
        this.scene = scene;
        this.tracksOfFrame = tracksOfFrame;
    }

    /** The parts among some photos; none if no two photos have enough parallax. They may overlap. */
    static List<RigidPart> largestFirst(Scene scene, boolean[] eligible) {
        int[][] tracksOfFrame = tracksInFront(scene);
        Arrays.setAll(tracksOfFrame, frame -> eligible[frame] ? tracksOfFrame[frame] : new int[0]);
        Map<Integer, List<Rigging.Seat>> moments = new HashMap<>();
        scene.rigging().moments().forEach(seats -> seats.forEach(seat -> moments.put(seat.frame(), seats)));
        List<RigidPart> parts = new ArrayList<>();
        BitSet reached = new BitSet();
        List<Integer> seeds = IntStream.range(0, scene.oneSpot() ? 0 : tracksOfFrame.length)
                .boxed()
                .sorted(Comparator.comparingInt(frame -> -tracksOfFrame[frame].length))
                .toList();
        for (int seed : seeds) {
            if (!reached.get(seed)) {
                RigidPart part = new RigidPart(scene, tracksOfFrame, moments);
                part.growFrom(seed);
                reached.or(part.frames);
                parts.add(part);
            }
        }
        parts.removeIf(part -> part.frames.isEmpty());
        parts.sort(Comparator.comparingInt(part -> -part.frames.cardinality()));
        return parts;
    }

    private void growFrom(int seed) {
        TrackTable tracks = scene.tracks();
        int[] shared = new int[tracksOfFrame.length];
        for (int track : tracksOfFrame[seed]) {
            for (int observation : tracks.observations(track)) {
                shared[tracks.frames[observation]] += hasParallax(track, seed, tracks.frames[observation]) ? 1 : 0;
            }
        }
        int partner = IntStream.range(0, shared.length)
                .reduce(seed, (a, b) -> shared[b] > shared[a] && tracksOfFrame[b].length > 0 ? b : a);
        if (shared[partner] < 2 * MIN_POINTS) {
            return;
        }
        int[] fixedInFrame = new int[tracksOfFrame.length];
        Queue<Integer> waiting = new ArrayDeque<>(List.of(seed, partner));
        while (!waiting.isEmpty()) {
            int frame = waiting.remove();
            if (!frames.get(frame) && tracksOfFrame[frame].length > 0) {
                moments.getOrDefault(frame, List.of()).forEach(seat -> waiting.add(seat.frame()));
            }
            for (int track :
                    frames.get(frame) || tracksOfFrame[frame].length == 0 ? List.<Integer>of() : place(frame)) {
                for (int observation : tracks.observations(track)) {
                    if (++fixedInFrame[tracks.frames[observation]] == MIN_POINTS) {
                        waiting.add(tracks.frames[observation]);
                    }
                }
            }
            if (waiting.isEmpty()) {
                lines.keySet().removeIf(frames::get);
                lines.forEach((other, partners) -> {
                    if (fixedInFrame[other] >= MIN_POINTS_ON_LINE || cross(other, partners)) {
                        waiting.add(other);
                    }
                });
            }
        }
    }

    private boolean cross(int frame, List<Integer> partners) {
        List<double[]> directions = partners.stream()
                .map(partner -> Vectors3.from(
                        scene.frames().get(partner).centre(),
                        scene.frames().get(frame).centre()))
                .toList();
        return directions.stream()
                .anyMatch(u -> directions.stream()
                        .anyMatch(v -> Math.abs(u[0] * v[0] + u[1] * v[1] + u[2] * v[2])
                                < CROSSING_COSINE * Vectors3.length(u) * Vectors3.length(v)));
    }

    /** Places a photo, and returns the tracks that this fixes. */
    private List<Integer> place(int frame) {
        frames.set(frame);
        List<Integer> fixed = new ArrayList<>();
        TrackTable tracks = scene.tracks();
        for (int track : tracksOfFrame[frame]) {
            for (int at = tracks.start[track]; at < tracks.start[track + 1] && !points.get(track); at++) {
                if (frames.get(tracks.frames[at]) && hasParallax(track, frame, tracks.frames[at])) {
                    points.set(track);
                    fixed.add(track);
                }
            }
        }
        noteLines(frame);
        return fixed;
    }

    private void noteLines(int placed) {
        TrackTable tracks = scene.tracks();
        SortedMap<Integer, Integer> shared = new TreeMap<>();
        for (int track : tracksOfFrame[placed]) {
            for (int at = tracks.start[track]; at < tracks.start[track + 1] && !points.get(track); at++) {
                if (tracksOfFrame[tracks.frames[at]].length > 0 && hasParallax(track, placed, tracks.frames[at])) {
                    shared.merge(tracks.frames[at], 1, Integer::sum);
                }
            }
        }
        shared.values().removeIf(count -> count < MIN_POINTS);
        shared.keySet()
                .forEach(other ->
                        lines.computeIfAbsent(other, frame -> new ArrayList<>()).add(placed));
    }

    private boolean hasParallax(int track, int oneFrame, int otherFrame) {
        return scene.points()
                        .parallaxCosine(
                                track,
                                scene.frames().get(oneFrame).centre(),
                                scene.frames().get(otherFrame).centre())
                < PARALLAX_COSINE;
    }

    private static int[][] tracksInFront(Scene scene) {
        TrackTable tracks = scene.tracks();
        int[] filled = new int[scene.frames().size()];
        int[][] lists = Arrays.stream(tracks.countByFrame(filled.length))
                .mapToObj(int[]::new)
                .toArray(int[][]::new);
        for (int track = 0; track < tracks.size(); track++) {
            for (int at = tracks.start[track];
                    at < tracks.start[track + 1] && scene.points().inverseDepth(track) > 0;
                    at++) {
                lists[tracks.frames[at]][filled[tracks.frames[at]]++] = track;
            }
        }
        Arrays.setAll(lists, frame -> Arrays.copyOf(lists[frame], filled[frame]));
        return lists;
    }
}
