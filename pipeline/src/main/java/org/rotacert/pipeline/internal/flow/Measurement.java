package org.rotacert.pipeline.internal.flow;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.PhotoCamera;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.rig.RigEdges;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.shared.scene.Readout;

/**
 * What the pairs of a collection came to. Photos are known by their indices.
 *
 * @param undecided flat pairs whose pose the loops did not settle
 */
record Measurement(
        List<PhotoCamera> cameras,
        List<Edge> edges,
        List<FrameEdge> frames,
        List<PhotoPair> undecided,
        List<Reconstruction> models,
        List<AdjustedRig> rigs,
        Findings findings)
        implements Serializable {
    /** Pairs that the first rotations have refuted, and that no scene has taken back, stay in the graph without weight. */
    static Measurement of(
            PairFlow run, Calibration lenses, List<MeasuredGroup> groups, Set<PhotoPair> refuted, Findings findings) {
        MatchGraph graph = MatchGraph.of(
                run.views(),
                groups.stream().flatMap(group -> group.pairs().stream()).toList());
        Set<PhotoPair> rejected = new HashSet<>(run.config().robust() ? refuted : Set.of());
        Map<Integer, Readout> readouts = new HashMap<>();
        for (MeasuredGroup group : groups) {
            group.links().forEach(link -> rejected.remove(link.pair()));
            readouts.putAll(group.readouts());
        }
        List<Edge> edges = graph.graph().edges().stream()
                .map(edge -> rejected.contains(new PhotoPair(edge.first(), edge.second())) ? edge.withWeight(0) : edge)
                .toList();
        for (MeasuredGroup group : groups) {
            edges = group.rigging().isEmpty() ? edges : List.copyOf(RigEdges.added(edges, group.rigging()));
        }
        return new Measurement(
                IntStream.range(0, run.views().size())
                        .mapToObj(photo -> new PhotoCamera(
                                run.views().get(photo).width(),
                                run.views().get(photo).height(),
                                lenses.intrinsics().get(photo),
                                source(run.hints().get(photo), lenses.keepsPrior(photo)),
                                readouts.getOrDefault(photo, Readout.NONE).seconds(),
                                readouts.getOrDefault(photo, Readout.NONE).angleRad()))
                        .toList(),
                edges,
                groups.stream().flatMap(group -> group.frames().stream()).toList(),
                graph.undecided(),
                groups.stream()
                        .flatMap(group -> group.model().stream())
                        .filter(model -> !run.config().rotationsOnly())
                        .toList(),
                groups.stream().flatMap(group -> group.rigs().stream()).toList(),
                findings.plusWarnings(groups.stream()
                        .flatMap(group -> group.warnings().stream())
                        .toList()));
    }

    private static PhotoCamera.Source source(CameraHint hint, boolean keepsPrior) {
        return switch (hint.knowledge()) {
            case ALL, FOCAL -> PhotoCamera.Source.GIVEN;
            case FOCAL_FROM_EXIF -> keepsPrior ? PhotoCamera.Source.EXIF : PhotoCamera.Source.ESTIMATED;
            case NOTHING -> keepsPrior ? PhotoCamera.Source.GUESSED : PhotoCamera.Source.ESTIMATED;
        };
    }

    /**
     * Names the photos and the frames, and says what is amiss with them.
     *
     * @param order the names of all of them, which are numbered in this order
     * @param unreadable the reasons for the photos that are not among the views
     * @param excuses better reasons than the lack of overlap, for photos that may have no edge
     */
    PhotoGraph toPhotoGraph(
            List<String> order,
            List<ReadablePhoto> views,
            Map<String, String> unreadable,
            Map<String, String> excuses,
            Map<String, Double> sharpness,
            Map<Stage, Double> seconds) {
        Map<String, PhotoCamera> known = camerasByName(views), named = new LinkedHashMap<>();
        Map<String, Integer> ids = new HashMap<>();
        Map<String, String> skipped = new LinkedHashMap<>(unreadable);
        ViewGraph.Builder graph = ViewGraph.builder();
        for (String name : order) {
            PhotoCamera camera = known.get(name);
            if (camera == null) {
                skipped.putIfAbsent(name, "it is blank, or its tracks fit no single pose");
            } else {
                graph.addCamera(ids.size(), name);
                ids.put(name, ids.size());
                named.put(name, camera);
                skipped.put(name, excuses.getOrDefault(name, "it shares too few matches with any other photo"));
            }
        }
        int[] idOfPhoto = views.stream()
                .mapToInt(view -> Objects.requireNonNull(ids.get(view.name())))
                .toArray();
        List<String> names = List.copyOf(named.keySet());
        Stream.concat(
                        edges.stream()
                                .map(edge -> new Edge(
                                        idOfPhoto[edge.first()],
                                        idOfPhoto[edge.second()],
                                        edge.secondFromFirst(),
                                        edge.hessian(),
                                        edge.weight(),
                                        edge.inliers())),
                        frames.stream()
                                .map(own -> own.toEdge(
                                        idOfPhoto[own.keyframe()],
                                        Objects.requireNonNull(
                                                ids.get(own.frame().name())))))
                .forEach(edge -> {
                    graph.addEdge(edge);
                    skipped.remove(names.get(edge.first()));
                    skipped.remove(names.get(edge.second()));
                });
        return new PhotoGraph(
                graph.build(),
                named,
                skipped,
                warnings(views, skipped.keySet()),
                seconds,
                models,
                findings.doubts(),
                frames.stream().map(FrameEdge::frame).toList(),
                WorldChoice.first(),
                rigs,
                sharpness);
    }

    private Map<String, PhotoCamera> camerasByName(List<ReadablePhoto> views) {
        Map<String, PhotoCamera> known = new HashMap<>();
        IntStream.range(0, views.size())
                .forEach(photo -> known.put(views.get(photo).name(), cameras.get(photo)));
        for (FrameEdge own : frames) {
            PhotoCamera key = cameras.get(own.keyframe());
            known.put(
                    own.frame().name(),
                    new PhotoCamera(
                            key.width(),
                            key.height(),
                            own.intrinsics(),
                            key.source(),
                            key.readoutSeconds(),
                            key.readoutAngleRad()));
        }
        return known;
    }

    private List<String> warnings(List<ReadablePhoto> views, Set<String> skipped) {
        List<String> warnings = new ArrayList<>(findings.warnings());
        for (PhotoCamera.Source kept : List.of(PhotoCamera.Source.EXIF, PhotoCamera.Source.GUESSED)) {
            List<String> names = IntStream.range(0, views.size())
                    .filter(photo -> cameras.get(photo).source() == kept)
                    .mapToObj(photo -> views.get(photo).name())
                    .filter(name -> !skipped.contains(name))
                    .toList();
            if (!names.isEmpty()) {
                warnings.add("the camera's motion does not determine the focal length of " + Names.some(names) + ", so "
                        + (kept == PhotoCamera.Source.EXIF ? "EXIF's value" : "a guess from the photo's size")
                        + " is kept, and its error scales the turns; give the intrinsics, or add photos that turn the camera"
                        + " about two axes.");
            }
        }
        if (!undecided.isEmpty() && 2 * undecided.size() >= edges.size()) {
            warnings.add(
                    "the scene is so flat that " + undecided.size() + " of " + edges.size() + " pairs, such as "
                            + views.get(undecided.get(0).first()).name() + " and "
                            + views.get(undecided.get(0).second()).name()
                            + ", fit two rotations, and too few loops tell which is right; add photos from other angles, or with more depth.");
        }
        return warnings;
    }
}
