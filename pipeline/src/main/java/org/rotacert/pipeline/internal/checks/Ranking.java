package org.rotacert.pipeline.internal.checks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.pipeline.internal.stages.Coverage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.RoughScene;

/**
 * The likeliest {@link Hypothesis} for a group of photos, and what speaks against it.
 *
 * <p>Pairs between look-alikes agree with each other and can outvote the true ones, so robust averaging is challenged by the
 * hypothesis that follows the order of the photos, and by that of the links which the better of these two rejects. All are
 * ranked by one cost: the share of the photos' matched area that they leave unexplained, plus the number of tears in the
 * camera's path. Area counts and not matches, since a look-alike only repeats what the true neighbours show as well.
 *
 * @param rival the next best whose own links confirm each other, if there is one
 * @param isClear whether the best costs so much less than the rival that the matter is settled
 */
public record Ranking(MatchGraph pairs, Hypothesis best, Optional<Hypothesis> rival, boolean isClear) {
    /** By this factor in cost. */
    private static final double CLEAR = 4;

    /**
     * Ranks the hypotheses for connected photos. If one explains all links, no other is built.
     *
     * @param positioning gives a group its scene, or none if rotations alone are wanted
     * @param coverage finds where links' inliers lie
     */
    public static Ranking of(
            MatchGraph pairs,
            Function<PhotoGroup, Optional<RoughScene>> positioning,
            Function<List<Link>, List<Coverage>> coverage) {
        BitSet all = new BitSet();
        all.set(0, pairs.links().size());
        Hypothesis robust = new Hypothesis(pairs, all, positioning);
        List<Hypothesis> hypotheses = new ArrayList<>(List.of(robust));
        if (robust.tears() > 0) {
            hypotheses.add(grown(
                    pairs,
                    SeedLinks.preferring(
                            pairs, link -> pairs.links().get(link).pair().isStep()),
                    positioning));
        }
        BitSet leading = Collections.min(hypotheses, Comparator.comparingInt(Hypothesis::tears))
                .explained();
        if (!leading.equals(all)) {
            SeedLinks tree = SeedLinks.preferring(pairs, link -> !leading.get(link));
            if (closesLoops(pairs, tree.agreeing(), leading)) {
                hypotheses.add(grown(pairs, tree, positioning));
            }
        }
        return hypotheses.size() == 1
                ? new Ranking(pairs, robust, Optional.empty(), true)
                : of(pairs, hypotheses, coverage.apply(pairs.links()));
    }

    private static Ranking of(MatchGraph pairs, List<Hypothesis> hypotheses, List<Coverage> coverages) {
        BitSet explicable = new BitSet();
        hypotheses.forEach(hypothesis -> explicable.or(hypothesis.explained()));
        double whole = Math.max(1, area(pairs, coverages, explicable));
        // With this floor, a rival must leave most of one photo's area unexplained to be clearly worse.
        double floor = whole / pairs.graph().cameras().size() / CLEAR;
        ToDoubleFunction<Hypothesis> cost = hypothesis ->
                (floor + whole - area(pairs, coverages, hypothesis.explained())) / whole + hypothesis.tears();
        List<Hypothesis> ranked =
                hypotheses.stream().sorted(Comparator.comparingDouble(cost)).toList();
        Hypothesis best = ranked.get(0);
        Optional<Hypothesis> rival = ranked.stream()
                .filter(other -> closesLoops(pairs, other.explained(), best.explained()))
                .findFirst();
        return new Ranking(
                pairs,
                best,
                rival,
                rival.stream().allMatch(other -> cost.applyAsDouble(other) > CLEAR * cost.applyAsDouble(best)));
    }

    /** The links that only the rival explains, the strongest first. */
    public List<Link> outvoted() {
        return rival.map(other -> strongestFirst(other.beyond(best))).orElse(List.of());
    }

    /** Those that only the best explains. */
    public List<Link> decisive() {
        return rival.map(other -> strongestFirst(best.beyond(other))).orElse(List.of());
    }

    /** The photos that the rival puts elsewhere: those outside the largest part on which the two agree, or else all. */
    public List<Integer> moved() {
        DisjointSets parts = commonParts(pairs, rival.orElse(best).explained(), best.explained());
        int[] sizes = new int[pairs.graph().cameras().size()];
        IntStream.range(0, sizes.length).forEach(index -> sizes[parts.find(index)]++);
        int largest = IntStream.range(0, sizes.length).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
        return IntStream.range(0, sizes.length)
                .filter(index -> parts.count() == 1 || parts.find(index) != largest)
                .mapToObj(index -> pairs.graph().cameras().get(index).id())
                .toList();
    }

    private List<Link> strongestFirst(BitSet links) {
        return pairs.linksAt(links.stream()).stream()
                .sorted(Comparator.comparingInt(link -> -link.inliers().cardinality()))
                .toList();
    }

    /** The hypothesis of all links that agree with the scene of a tree. A look-alike may shift photos without turning them. */
    private static Hypothesis grown(
            MatchGraph pairs, SeedLinks tree, Function<PhotoGroup, Optional<RoughScene>> positioning) {
        BitSet trusted = new Hypothesis(pairs, tree.links(), positioning).explained();
        trusted.or(tree.links());
        return new Hypothesis(pairs, trusted, positioning);
    }

    /** The number of cells, over all photos, that hold inliers of some links. */
    private static int area(MatchGraph pairs, List<Coverage> coverages, BitSet links) {
        Map<Integer, BitSet> cells = new HashMap<>();
        links.stream().forEach(link -> {
            PhotoPair pair = pairs.links().get(link).pair();
            cells.computeIfAbsent(pair.first(), photo -> new BitSet())
                    .or(coverages.get(link).first());
            cells.computeIfAbsent(pair.second(), photo -> new BitSet())
                    .or(coverages.get(link).second());
        });
        return cells.values().stream().mapToInt(BitSet::cardinality).sum();
    }

    /** Whether a rival's own links confirm each other. Any wrong links make a hypothesis if each only joins two parts. */
    private static boolean closesLoops(MatchGraph pairs, BitSet rival, BitSet held) {
        DisjointSets parts = commonParts(pairs, rival, held);
        int own = 0, loops = 0;
        for (int link : rival.stream().filter(link -> !held.get(link)).toArray()) {
            own++;
            loops += parts.join(pairs.graph().firstIndex(link), pairs.graph().secondIndex(link)) ? 0 : 1;
        }
        return own > 1 && 2 * loops >= own;
    }

    private static DisjointSets commonParts(MatchGraph pairs, BitSet one, BitSet other) {
        DisjointSets parts = new DisjointSets(pairs.graph().cameras().size());
        one.stream()
                .filter(other::get)
                .forEach(link ->
                        parts.join(pairs.graph().firstIndex(link), pairs.graph().secondIndex(link)));
        return parts;
    }
}
