package org.rotacert.pipeline.internal.stages;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.CandidateChoice;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.pipeline.shared.work.ReadablePhoto;

/**
 * Measured pairs with their poses and inliers, and the view graph that they make. Each flat pair's pose is chosen by the
 * loops. A camera's id is its photo's index.
 *
 * @param links one for each edge, with the chosen pose
 * @param undecided the pairs whose choice the loops did not settle
 */
public record MatchGraph(ViewGraph graph, List<Link> links, List<PhotoPair> undecided) {
    public static MatchGraph of(List<ReadablePhoto> views, List<MeasuredPair> pairs) {
        ViewGraph.Builder favourites = camerasOf(views);
        Map<Integer, Edge> alternatives = new HashMap<>();
        for (int index = 0; index < pairs.size(); index++) {
            favourites.addEdge(pairs.get(index).edge(0));
            if (pairs.get(index).candidates().size() > 1) {
                alternatives.put(index, pairs.get(index).edge(1));
            }
        }
        CandidateChoice choice = CandidateChoice.of(favourites.build(), alternatives);
        List<Link> links = IntStream.range(0, pairs.size())
                .mapToObj(index -> {
                    MeasuredPair pair = pairs.get(index);
                    return pair.link()
                            .withPose(pair.candidates()
                                    .get(choice.switched().contains(index) ? 1 : 0)
                                    .pose());
                })
                .toList();
        return new MatchGraph(
                choice.graph(),
                links,
                choice.undecided().stream()
                        .map(index -> links.get(index).pair())
                        .toList());
    }

    /** The graphs of the groups of connected photos, the largest first. */
    public List<MatchGraph> parts() {
        PhotoOrder order = PhotoOrder.along(graph.cameras().size(), links);
        return IntStream.range(0, links.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        link -> order.group(links.get(link).pair().first()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::part)
                .sorted(Comparator.comparingInt(part -> -part.graph.cameras().size()))
                .toList();
    }

    private MatchGraph part(List<Integer> indices) {
        List<Link> own = indices.stream().map(links::get).toList();
        ViewGraph.Builder part = ViewGraph.builder();
        own.stream()
                .flatMap(link -> Stream.of(link.pair().first(), link.pair().second()))
                .distinct()
                .sorted()
                .forEach(photo -> part.addCamera(photo, graph.camera(photo).name()));
        indices.forEach(index -> part.addEdge(graph.edges().get(index)));
        return new MatchGraph(
                part.build(),
                own,
                undecided.stream().filter(pair -> part.hasCamera(pair.first())).toList());
    }

    public List<Link> linksAt(IntStream indices) {
        return indices.mapToObj(links::get).toList();
    }

    /** A graph that has the photos' cameras and as yet no edges. */
    public static ViewGraph.Builder camerasOf(List<ReadablePhoto> views) {
        ViewGraph.Builder builder = ViewGraph.builder();
        IntStream.range(0, views.size())
                .forEach(photo -> builder.addCamera(photo, views.get(photo).name()));
        return builder;
    }
}
