package org.rotacert.pipeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Reconstruction;

/**
 * All that was measured on a collection of photos, before averaging.
 *
 * @param graph a camera for each readable photo, under its name, and an edge for each pair that overlaps. Its
 *     weight is 1, or with robust weights 0 if the pair is already known to be false
 * @param cameras by name, for the same photos
 * @param skipped by name, why a photo is in no edge: a clause with no capital and no full stop
 * @param warnings sentences on what the user should look at
 * @param seconds the wall time of each stage that ran
 * @param reconstructions one for each group of connected photos, each in a frame of its own; none if they were skipped
 * @param doubts the reasons, known so far, to distrust the rotations of this graph
 * @param tracked the photos that were posed by tracking, and not by their features
 * @param world as it was asked for, with the readings that the photos brought
 * @param rigs as each group of connected photos shows them. The graph holds them as stiff edges
 * @param sharpness by name, {@linkplain PhotoQuality#sharpness that} of each photo whose features were found
 */
public record PhotoGraph(
        ViewGraph graph,
        Map<String, PhotoCamera> cameras,
        Map<String, String> skipped,
        List<String> warnings,
        Map<Stage, Double> seconds,
        List<Reconstruction> reconstructions,
        List<Doubt> doubts,
        List<TrackedFrame> tracked,
        WorldChoice world,
        List<AdjustedRig> rigs,
        Map<String, Double> sharpness) {
    public PhotoGraph {
        rigs = List.copyOf(rigs);
        sharpness = Collections.unmodifiableMap(new LinkedHashMap<>(sharpness));
        cameras = Collections.unmodifiableMap(new LinkedHashMap<>(cameras));
        skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
        warnings = List.copyOf(warnings);
        seconds = seconds.isEmpty() ? Map.of() : Collections.unmodifiableMap(new EnumMap<>(seconds));
        reconstructions = List.copyOf(reconstructions);
        doubts = List.copyOf(doubts);
        tracked = List.copyOf(tracked);
    }

    /** A graph of photos without readings or rigs. */
    public PhotoGraph(
            ViewGraph graph,
            Map<String, PhotoCamera> cameras,
            Map<String, String> skipped,
            List<String> warnings,
            Map<Stage, Double> seconds,
            List<Reconstruction> reconstructions,
            List<Doubt> doubts,
            List<TrackedFrame> tracked) {
        this(
                graph,
                cameras,
                skipped,
                warnings,
                seconds,
                reconstructions,
                doubts,
                tracked,
                WorldChoice.first(),
                List.of(),
                Map.of());
    }

    /** A graph without tracked frames. */
    public PhotoGraph(
            ViewGraph graph,
            Map<String, PhotoCamera> cameras,
            Map<String, String> skipped,
            List<String> warnings,
            Map<Stage, Double> seconds,
            List<Reconstruction> reconstructions,
            List<Doubt> doubts) {
        this(graph, cameras, skipped, warnings, seconds, reconstructions, doubts, List.of());
    }

    /** A graph without reconstructions or doubts. */
    public PhotoGraph(
            ViewGraph graph,
            Map<String, PhotoCamera> cameras,
            Map<String, String> skipped,
            List<String> warnings,
            Map<Stage, Double> seconds) {
        this(graph, cameras, skipped, warnings, seconds, List.of(), List.of());
    }

    /** The same photos with another graph of them, such as this one with gravity added. */
    public PhotoGraph withGraph(ViewGraph other) {
        return new PhotoGraph(
                other, cameras, skipped, warnings, seconds, reconstructions, doubts, tracked, world, rigs, sharpness);
    }

    /** The same graph with other readings of its photos. */
    public PhotoGraph withWorld(WorldChoice other) {
        return new PhotoGraph(
                graph, cameras, skipped, warnings, seconds, reconstructions, doubts, tracked, other, rigs, sharpness);
    }
}
