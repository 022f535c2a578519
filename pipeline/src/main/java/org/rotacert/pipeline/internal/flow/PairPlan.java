package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PairRunner;
import org.rotacert.pipeline.internal.stages.PhotoOrder;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.reconstruction.Rig;

/** The pairs that a {@link PairChoice} asks for, and further ones where those of retrieval fall short. */
final class PairPlan {
    /** Up to this many photos, matching all pairs costs at most twice as much as matching the similar ones. */
    private static final int SMALL_COLLECTION = 30;

    private static final int AUTO_NEIGHBOURS = 10;
    private static final int NEXT_IN_LIST = 2;
    private static final int JOINING_ROUNDS = 4;

    private final int photoCount;
    private final SortedSet<PhotoPair> tried = new TreeSet<>();
    private @Nullable Retrieval retrieval;
    private int neighbours;

    private PairPlan(int photoCount) {
        this.photoCount = photoCount;
    }

    static PairPlan of(PairChoice choice, List<ReadablePhoto> views, Survey survey, StepRunner steps) {
        PairPlan plan = new PairPlan(views.size());
        if (choice instanceof PairChoice.Listed listed) {
            plan.addListed(listed, views);
        } else if (choice instanceof PairChoice.Sequential sequential) {
            plan.addFollowing(sequential.neighbours());
        } else if (choice instanceof PairChoice.Similar similar) {
            plan.addSimilar(similar.neighbours(), views, steps);
        } else if (choice instanceof PairChoice.Auto && views.size() > SMALL_COLLECTION) {
            plan.addSimilar(AUTO_NEIGHBOURS, views, steps);
            plan.tried.addAll(
                    NearbyPairs.of(views.stream().map(ReadablePhoto::name).toList(), survey, AUTO_NEIGHBOURS));
        } else {
            plan.addFollowing(views.size());
        }
        return plan;
    }

    /** Adds the pairs within each moment of some rigs, which measure their baselines. */
    void addMoments(List<Rig> rigs, List<ReadablePhoto> views) {
        List<PairChoice.Names> pairs = new ArrayList<>();
        rigs.forEach(rig -> rig.moments()
                .forEach(photos ->
                        photos.forEach(one -> photos.forEach(other -> pairs.add(new PairChoice.Names(one, other))))));
        addListed(new PairChoice.Listed(pairs), views);
    }

    List<PhotoPair> pairs() {
        return List.copyOf(tried);
    }

    /** The links, and where retrieval chose them, those of longer reach and those that join groups. */
    List<Link> extend(PairRunner runner, List<Link> found) {
        if (retrieval == null) {
            return found;
        }
        List<Link> links = new ArrayList<>(found);
        links.addAll(attempt(runner, retrieval.farther(crowded(found), neighbours)));
        for (int round = 0, before = -1; round < JOINING_ROUNDS && links.size() > before; round++) {
            before = links.size();
            links.addAll(attempt(runner, retrieval.across(PhotoOrder.along(photoCount, links), tried)));
        }
        links.sort(Comparator.comparing(Link::pair));
        return links;
    }

    private List<Link> attempt(PairRunner runner, List<PhotoPair> pairs) {
        List<PhotoPair> fresh =
                pairs.stream().distinct().filter(pair -> !tried.contains(pair)).toList();
        tried.addAll(fresh);
        return runner.verify(List.copyOf(runner.match(fresh).keySet()));
    }

    /**
     * The photos whose most similar ones all show much the same view, as a video's frames do. Such short steps alone drift,
     * and can hardly tell a plane's two motions apart.
     */
    private List<Integer> crowded(List<Link> links) {
        List<List<Integer>> inliers = IntStream.range(0, photoCount)
                .<List<Integer>>mapToObj(photo -> new ArrayList<>())
                .toList();
        for (Link link : links) {
            inliers.get(link.pair().first()).add(link.inliers().cardinality());
            inliers.get(link.pair().second()).add(link.inliers().cardinality());
        }
        inliers.forEach(counts -> counts.sort(Comparator.reverseOrder()));
        return IntStream.range(0, photoCount)
                .filter(photo -> inliers.get(photo).size() >= neighbours
                        && 2 * inliers.get(photo).get(neighbours - 1)
                                >= inliers.get(photo).get(0))
                .boxed()
                .toList();
    }

    private void addFollowing(int count) {
        for (int first = 0; first < photoCount; first++) {
            for (int second = first + 1; second < photoCount && second - first <= count; second++) {
                tried.add(new PhotoPair(first, second));
            }
        }
    }

    private void addSimilar(int count, List<ReadablePhoto> views, StepRunner steps) {
        neighbours = count;
        addFollowing(NEXT_IN_LIST);
        retrieval = steps.asOneStep(Step.RETRIEVAL, () -> {
            Retrieval index = Retrieval.of(views, steps);
            tried.addAll(index.mostSimilar(neighbours));
            return index;
        });
    }

    private void addListed(PairChoice.Listed listed, List<ReadablePhoto> views) {
        Map<String, Integer> indexOfName = new HashMap<>();
        IntStream.range(0, photoCount)
                .forEach(photo -> indexOfName.put(views.get(photo).name(), photo));
        for (PairChoice.Names names : listed.pairs()) {
            Integer first = indexOfName.get(names.first()), second = indexOfName.get(names.second());
            if (first != null && second != null && !first.equals(second)) {
                tried.add(PhotoPair.of(first, second));
            }
        }
    }
}
