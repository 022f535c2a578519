package org.rotacert.pipeline.internal.flow;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rotacert.features.Signature;
import org.rotacert.features.SignatureIndex;
import org.rotacert.features.Vocabulary;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.internal.stages.PhotoOrder;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.pipeline.shared.work.Workers;
import org.rotacert.pipeline.shared.work.Workspace;

/** Finds the pairs that look alike, with a vocabulary learned from the collection itself. */
final class Retrieval {
    private static final int TRAINING_PHOTOS = 128;

    /** In one round a group gets this many tries at joining another, and each of its photos at most so many. */
    private static final int TRIES_PER_GROUP = 20, TRIES_PER_PHOTO = 5;

    private static final int FARTHER_PER_PHOTO = 6;

    private final StepRunner steps;
    private final SignatureIndex index;
    private final int photoCount;

    private record Scored(PhotoPair pair, double similarity) implements Serializable {
        static final Comparator<Scored> BEST_FIRST =
                Comparator.comparingDouble(Scored::similarity).reversed().thenComparing(Scored::pair);
    }

    /** For a photo, its pairs with those that stand at the given rising places when all are ranked by similarity. */
    private record Query(SignatureIndex index, List<Integer> places) implements Workers.Task<Integer, List<Scored>> {
        @Override
        public List<Scored> run(Workspace workspace, Integer photo) {
            List<Scored> ranked =
                    best(index, photo, other -> true, places.isEmpty() ? 0 : places.get(places.size() - 1) + 1);
            return places.stream()
                    .filter(place -> place < ranked.size())
                    .map(ranked::get)
                    .toList();
        }
    }

    private Retrieval(StepRunner steps, List<Signature> signatures) {
        this.steps = steps;
        index = new SignatureIndex(signatures);
        photoCount = signatures.size();
    }

    static Retrieval of(List<ReadablePhoto> views, StepRunner steps) {
        int count = Math.min(TRAINING_PHOTOS, views.size()), each = Vocabulary.TRAINING_FEATURES / Math.max(1, count);
        List<ReadablePhoto> training = IntStream.range(0, count)
                .mapToObj(i -> views.get(i * views.size() / count))
                .toList();
        Vocabulary vocabulary = Vocabulary.learn(steps.map(
                Step.RETRIEVAL,
                training,
                (workspace, view) ->
                        FeatureStage.of(workspace, view).sample(each).descriptors()));
        return new Retrieval(
                steps,
                steps.map(
                        Step.RETRIEVAL,
                        views,
                        (workspace, view) -> vocabulary.signatureOf(FeatureStage.of(workspace, view))));
    }

    /** Each photo's pairs with the ones most like it. */
    List<PhotoPair> mostSimilar(int count) {
        return query(
                IntStream.range(0, photoCount).boxed().toList(),
                IntStream.range(0, count).boxed().toList());
    }

    /** For each of some photos, a few pairs with ever less similar ones, from beyond the {@code count} most like it. */
    List<PhotoPair> farther(List<Integer> photos, int count) {
        List<Integer> places = IntStream.iterate(2 * count, place -> place < photoCount, place -> place + place / 2)
                .limit(FARTHER_PER_PHOTO)
                .boxed()
                .toList();
        return steps.timed(Step.RETRIEVAL, () -> query(photos, places));
    }

    private List<PhotoPair> query(List<Integer> photos, List<Integer> places) {
        return steps.map(Step.RETRIEVAL, photos, new Query(index, places)).stream()
                .flatMap(List::stream)
                .map(Scored::pair)
                .toList();
    }

    /** For each group but the largest, its most similar untried pairs with photos of other groups. */
    List<PhotoPair> across(PhotoOrder groups, Set<PhotoPair> tried) {
        Map<Integer, List<Integer>> members = new HashMap<>();
        IntStream.range(0, photoCount)
                .forEach(photo -> members.computeIfAbsent(groups.group(photo), group -> new ArrayList<>())
                        .add(photo));
        return steps.timed(
                Step.RETRIEVAL,
                () -> members.values().stream()
                        .sorted(Comparator.<List<Integer>>comparingInt(group -> -group.size())
                                .thenComparing(group -> group.get(0)))
                        .skip(1)
                        .flatMap(group -> group.stream()
                                .flatMap(photo -> outside(photo, groups, tried).stream())
                                .sorted(Scored.BEST_FIRST)
                                .limit(TRIES_PER_GROUP))
                        .map(Scored::pair)
                        .distinct()
                        .toList());
    }

    private List<Scored> outside(int photo, PhotoOrder groups, Set<PhotoPair> tried) {
        IntPredicate open =
                other -> groups.group(other) != groups.group(photo) && !tried.contains(PhotoPair.of(photo, other));
        return best(index, photo, open, TRIES_PER_PHOTO);
    }

    private static List<Scored> best(SignatureIndex index, int photo, IntPredicate eligible, int count) {
        return index.mostLike(photo, eligible, count).stream()
                .map(hit -> new Scored(PhotoPair.of(photo, hit.photo()), hit.similarity()))
                .toList();
    }
}
