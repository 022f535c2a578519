package org.rotacert.pipeline.internal.rig;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.local.LocalAveraging;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.Mapper;

/**
 * The groups of photos that pairs and rigs connect, the largest first, with first rotations that keep the rigs rigid.
 *
 * @param rigging its frames are the photos
 */
public record RiggedGroups(List<PhotoGroup> groups, Rigging rigging, List<String> warnings, List<Doubt> doubts) {

    /**
     * Joins the groups that the pairs alone make. The moments at which the photos do not move as a rig get a doubt. If the mounting
     * was not given, their photos are posed one by one; and all photos are, if that is so of most moments.
     */
    public static RiggedGroups of(
            List<Rig> rigs,
            MatchGraph matches,
            List<PhotoGroup> free,
            Calibration lenses,
            TrackStage tracks,
            ReconstructionConfig config) {
        if (rigs.isEmpty()) {
            return new RiggedGroups(free, Rigging.NONE, List.of(), List.of());
        }
        List<String> names =
                matches.graph().cameras().stream().map(Camera::name).toList();
        FirstMountings first = new FirstMountings(rigs, names, free);
        Rigging rigging = first.rigging();
        List<String> warnings = first.unmounted().isEmpty()
                ? List.of()
                : List.of(
                        "the photos do not show where " + Names.some(first.unmounted())
                                + " sits on the rig, so it is posed apart; give its mounting, or turn the rig while it moves, and check that equal names are one moment.");
        List<PhotoGroup> groups = joined(matches, free, rigging);
        SortedSet<Integer> slipped = new TreeSet<>();
        try (Mapper mapper = new Mapper(config)) {
            groups.forEach(group -> slipped.addAll(slipped(group, free, rigging, lenses, tracks, mapper)));
        }
        if (slipped.isEmpty()) {
            return new RiggedGroups(groups, rigging, warnings, List.of());
        }
        Rigging kept = without(slipped, rigging);
        Doubt doubt = new Doubt(
                Doubt.RIG,
                "the photos do not move as a rig: "
                        + Names.some(slipped.stream().map(names::get).toList())
                        + " fit far better off it; check that the photos of a moment were taken at the same time, that the mounts are firm, and any given mounting and intrinsics.");
        return new RiggedGroups(joined(matches, free, kept), kept, warnings, List.of(doubt));
    }

    /** The rigging among one group's views. */
    public Rigging of(PhotoGroup group) {
        return rigging.renumbered(group::viewOf);
    }

    private static List<PhotoGroup> joined(MatchGraph matches, List<PhotoGroup> free, Rigging rigging) {
        List<Link> links = free.stream()
                .flatMap(group -> group.links().stream())
                .sorted(Comparator.comparing(Link::pair))
                .toList();
        Set<PhotoPair> accepted = links.stream().map(Link::pair).collect(Collectors.toSet());
        ViewGraph all = matches.graph();
        ViewGraph.Builder graph = ViewGraph.builder();
        all.cameras().forEach(camera -> graph.addCamera(camera.id(), camera.name()));
        RigEdges.added(
                        all.edges().stream()
                                .filter(edge -> accepted.contains(new PhotoPair(edge.first(), edge.second())))
                                .toList(),
                        rigging)
                .forEach(graph::addEdge);
        List<List<String>> moments = rigging.moments().stream()
                .map(seats -> seats.stream()
                        .map(seat -> all.camera(seat.frame()).name())
                        .toList())
                .toList();
        return PhotoGroup.of(
                LocalAveraging.solve(RigEdges.reweight(graph.build(), moments)).components(), links);
    }

    /** Reconstructs a group roughly, with its rigs and without. The second begins at the rotations that the pairs alone gave. */
    private static List<Integer> slipped(
            PhotoGroup group,
            List<PhotoGroup> free,
            Rigging rigging,
            Calibration lenses,
            TrackStage tracks,
            Mapper mapper) {
        Rigging own = rigging.renumbered(group::viewOf);
        if (own.isEmpty()) {
            return List.of();
        }
        List<Rotation> rotations = new ArrayList<>(group.rotations());
        for (PhotoGroup part : free) {
            part.photos().stream()
                    .filter(photo -> group.viewOf(photo) >= 0)
                    .forEach(photo ->
                            rotations.set(group.viewOf(photo), part.rotations().get(part.viewOf(photo))));
        }
        TrackTable seen = TrackTable.of(tracks.joined(group));
        Fit rigid = mapper.initialise(Scene.of(lenses.viewsOf(group)).withRigging(own), seen),
                loose =
                        mapper.initialise(
                                Scene.of(lenses.viewsOf(
                                        new PhotoGroup(group.photos(), group.names(), rotations, group.links()))),
                                seen);
        return mapper.offRig(rigid, loose).stream()
                .mapToObj(group.photos()::get)
                .toList();
    }

    /** A given mounting stays, since it may be all that holds the cameras together. */
    private static Rigging without(Set<Integer> slipped, Rigging rigging) {
        Predicate<List<Rigging.Seat>> isGiven = seats -> seats.stream()
                .allMatch(seat -> rigging.mounts().get(seat.mount()).isKnown());
        List<List<Rigging.Seat>> firm = rigging.moments().stream()
                .filter(seats -> seats.stream().map(Rigging.Seat::frame).noneMatch(slipped::contains))
                .toList();
        return new Rigging(
                rigging.mounts(),
                2 * firm.size() > rigging.moments().size()
                        ? firm
                        : rigging.moments().stream().filter(isGiven).toList(),
                0);
    }
}
