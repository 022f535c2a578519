package org.rotacert.pipeline.internal.rig;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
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
import org.rotacert.pipeline.internal.stages.ScenePoses;
import org.rotacert.pipeline.internal.stages.TrackStage;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.Mapper;

/**
 * The groups of photos that pairs and rigs connect, the largest first, with first rotations that keep the rigs rigid.
 *
 * @param riggings one for each group, among its views
 * @param lenses as a rough reconstruction of the rigs has improved them
 * @param evidence how well that reconstruction explains the tracks
 */
public record RiggedGroups(
        List<PhotoGroup> groups,
        List<Rigging> riggings,
        Calibration lenses,
        double evidence,
        List<String> warnings,
        List<Doubt> doubts) {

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
            return new RiggedGroups(
                    free, Collections.nCopies(free.size(), Rigging.NONE), lenses, 0, List.of(), List.of());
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
        List<PhotoGroup> groups = new ArrayList<>();
        List<Rigging> riggings = new ArrayList<>();
        Calibration found = lenses;
        double evidence = 0;
        SortedSet<Integer> slipped = new TreeSet<>();
        try (Mapper mapper = new Mapper(config)) {
            for (PhotoGroup group : joined(matches, free, rigging)) {
                Rigging own = rigging.renumbered(group::viewOf);
                if (own.isEmpty()) {
                    groups.add(group);
                    riggings.add(Rigging.NONE);
                    continue;
                }
                TrackTable seen = TrackTable.of(tracks.joined(group));
                Fit
                        rigid =
                                mapper.initialiseRigs(
                                        Scene.of(lenses.viewsOf(group)).withRigging(own), seen),
                        loose = mapper.initialise(Scene.of(lenses.viewsOf(unrigged(group, free))), seen);
                BitSet off = mapper.offRig(rigid, loose);
                off.stream().forEach(view -> slipped.add(group.photos().get(view)));
                // Pairs that barely overlap turn far under a wrong focal length, and positions from such rotations lie
                // in another valley.
                groups.add(turned(
                        group,
                        rigid.scene().frames().stream()
                                .map(Frame::cameraFromWorld)
                                .toList()));
                riggings.add(rigid.scene().rigging().unplaced());
                evidence += mapper.evidence(rigid, seen);
                found = found.updated(
                        group.photos(),
                        new ScenePoses(group, (off.isEmpty() ? rigid : loose).scene()).intrinsics(),
                        /* spreads= */ false);
            }
        }
        if (slipped.isEmpty()) {
            return new RiggedGroups(groups, riggings, found, evidence, warnings, List.of());
        }
        Rigging kept = without(slipped, rigging);
        Doubt doubt = new Doubt(
                Doubt.RIG,
                "the photos do not move as a rig: "
                        + Names.some(slipped.stream().map(names::get).toList())
                        + " fit far better off it; check that the photos of a moment were taken at the same time, that the mounts are firm, and any given mounting and intrinsics.",
                slipped.stream().map(names::get).toList());
        List<PhotoGroup> rest = joined(matches, free, kept);
        return new RiggedGroups(
                rest,
                rest.stream().map(group -> kept.renumbered(group::viewOf)).toList(),
                found,
                evidence,
                warnings,
                List.of(doubt));
    }

    public boolean hasRig() {
        return !riggings.stream().allMatch(Rigging::isEmpty);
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

    /** A group with the rotations that the pairs alone gave. Its parts share no track, so they need no common frame. */
    private static PhotoGroup unrigged(PhotoGroup group, List<PhotoGroup> free) {
        List<Rotation> rotations = new ArrayList<>(group.rotations());
        for (PhotoGroup part : free) {
            part.photos().stream()
                    .filter(photo -> group.viewOf(photo) >= 0)
                    .forEach(photo ->
                            rotations.set(group.viewOf(photo), part.rotations().get(part.viewOf(photo))));
        }
        return turned(group, rotations);
    }

    private static PhotoGroup turned(PhotoGroup group, List<Rotation> rotations) {
        return new PhotoGroup(group.photos(), group.names(), rotations, group.links());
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
