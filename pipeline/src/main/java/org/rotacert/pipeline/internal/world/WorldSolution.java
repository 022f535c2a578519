package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.local.LocalAveraging;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldException;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.pipeline.shared.model.LevelFrame;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.shared.world.FrameFit;
import org.rotacert.reconstruction.shared.world.Similarity;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * A graph solved in the world's frame.
 *
 * @param models the reconstructions, those of groups that the readings place in the world's frame and scale
 */
public record WorldSolution(
        AveragingResult averaging, List<Reconstruction> models, WorldFit frame, List<String> warnings) {
    /** A certified optimum that lies further than this from the local one is another, and gets its edge anew. */
    private static final double SAME_FRAME_RAD = 1e-5;

    /**
     * Solves a weighted graph.
     *
     * @throws WorldException if the readings do not fix the frame of the largest group
     */
    public static WorldSolution of(
            ViewGraph graph,
            List<Reconstruction> models,
            List<AdjustedRig> rigs,
            WorldChoice world,
            AveragingConfig config) {
        var survey =
                new Survey(world, graph.cameras().stream().map(Camera::name).toList());
        if (world.kind() == WorldChoice.Kind.FIRST
                || graph.rejectedEdgeCount() == graph.edges().size()) {
            return asItLies(RotationAveraging.solve(graph, config), models, survey);
        }
        if (graph.world().isPresent()) {
            throw new WorldException("the graph already has edges from " + Camera.WORLD
                    + "; give gravity as the photos' readings, or keep the first camera's frame.");
        }
        List<Placed> placed = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Component component : LocalAveraging.solve(graph).components()) {
            PosedGroup group = PosedGroup.of(component, models, rigs);
            GroupFit fit = GroupFit.of(survey, group);
            Optional<Similarity> frame = frameOf(survey, group, fit);
            if (frame.isPresent()) {
                var account = new FrameAccount(survey, fit, frame.get());
                warnings.addAll(placed.isEmpty() ? account.warnings() : account.ofReadings());
                placed.add(new Placed(group.movedBy(frame.get()), account));
            } else if (placed.isEmpty()) {
                throw FrameAccount.whyUnfixed(survey, fit);
            } else {
                warnings.add("too few readings place the group of "
                        + Names.someQuoted(group.rotations().keySet()) + ", so it keeps a frame of its own.");
            }
        }
        List<Reconstruction> moved = new ArrayList<>(models);
        Set<String> photos = new HashSet<>();
        for (Placed one : placed) {
            photos.addAll(one.group.rotations().keySet());
            PosedGroup.indexAmong(models, one.group.rotations().keySet())
                    .ifPresent(index -> moved.set(index, one.group.model().orElseThrow()));
        }
        return new WorldSolution(
                solveIn(placed, graph, config), moved, placed.get(0).account.frame(photos), warnings);
    }

    /** A group in the world's frame. */
    private record Placed(PosedGroup group, FrameAccount account) {
        FrameFit fit() {
            return account.fit().fit();
        }

        /** Its part of a solved graph, and the turn that brings that into the world's frame. */
        WorldEdges.Tie tieOf(List<Component> components) {
            Component own = components.stream()
                    .filter(component -> group.rotations()
                            .containsKey(component
                                    .rotations()
                                    .keySet()
                                    .iterator()
                                    .next()
                                    .name()))
                    .findFirst()
                    .orElseThrow();
            return new WorldEdges.Tie(own, group.turnFrom(own), fit().tiltSigmaRad());
        }
    }

    /** The frame stays, and is only told where down is. Gravity in the graph has made that y. */
    private static WorldSolution asItLies(AveragingResult result, List<Reconstruction> models, Survey survey) {
        boolean hasGravity = result.graph().world().isPresent();
        Set<String> photos = new HashSet<>();
        result.components().stream()
                .limit(1)
                .forEach(largest -> largest.rotations().keySet().forEach(camera -> photos.add(camera.name())));
        WorldFit frame = photos.isEmpty() || hasGravity
                ? FrameAccount.ofGraph(result.graph(), photos)
                : new FrameAccount(
                                survey,
                                GroupFit.of(
                                        survey,
                                        PosedGroup.of(result.components().get(0), models, List.of())),
                                Similarity.IDENTITY)
                        .frame(photos);
        return new WorldSolution(result, models, frame, List.of());
    }

    private static Optional<Similarity> frameOf(Survey survey, PosedGroup group, GroupFit fit) {
        if (survey.world().kind() == WorldChoice.Kind.UPRIGHT) {
            Map.Entry<String, Rotation> first =
                    group.rotations().entrySet().iterator().next();
            Rotation shown = Attitudes.shown(
                    first.getValue(), survey.readings(first.getKey()).orientation());
            return Optional.of(new Similarity(1, LevelFrame.of(fit.down().toPosition(), List.of(shown)), Vector3.ZERO));
        }
        // An earlier result without positions has no scale to keep.
        boolean onlyTurns = survey.world().kind() == WorldChoice.Kind.RESULT
                && survey.world().earlier().values().stream()
                                .map(WorldChoice.Pose::centre)
                                .distinct()
                                .count()
                        == 1;
        return Optional.of(fit.fit().worldFromModel())
                .filter(frame ->
                        fit.isFixed() || (onlyTurns && !fit.fit().kinds().isEmpty()));
    }

    /** The edges from the world are made for a local optimum, which the certified one then confirms. */
    private static AveragingResult solveIn(List<Placed> groups, ViewGraph pairs, AveragingConfig config) {
        ViewGraph graph =
                WorldEdges.withGravity(pairs, groups.stream().map(Placed::fit).toList());
        Function<List<Component>, List<WorldEdges.Tie>> ties = components ->
                groups.stream().map(group -> group.tieOf(components)).toList();
        AveragingResult result = RotationAveraging.solve(
                WorldEdges.tied(graph, ties.apply(LocalAveraging.solve(graph).components())), config);
        if (ties.apply(result.components()).stream().allMatch(tie -> tie.turn().angleRad() < SAME_FRAME_RAD)) {
            return result;
        }
        return RotationAveraging.solve(
                WorldEdges.tied(
                        graph, ties.apply(RotationAveraging.solve(graph, config).components())),
                config);
    }
}
