package org.rotacert.cli.internal.result;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.PhotoQuality.Flaw;

/** Which photos to take again, or to add, for a better result. A doubt names its own remedy. */
public final class Reshoot {
    private Reshoot() {}

    /** Sentences with no capital at their start; none if all is well, or if the input was a graph. */
    public static List<String> advice(Summary summary) {
        List<String> advice = new ArrayList<>();
        if (summary.model().isEmpty()) {
            return advice;
        }
        Map<Flaw, List<String>> byFlaw = new EnumMap<>(Flaw.class);
        var weak = summary.weakPhotos();
        weak.forEach((name, weakness) -> byFlaw.computeIfAbsent(weakness.flaw(), flaw -> new ArrayList<>())
                .add(name));
        byFlaw.forEach((flaw, names) -> advice.add(remedy(flaw, Names.some(names))));
        List<String> unposed = summary.skipped().stream()
                .map(Summary.Skipped::name)
                .filter(name -> summary.quality().containsKey(name) && !weak.containsKey(name))
                .toList();
        if (!unposed.isEmpty()) {
            advice.add("add photos that lead from " + Names.some(unposed)
                    + " to the others, each sharing at least half its view with the next.");
        }
        List<String> heads = summary.averaging().components().stream()
                .map(group -> group.rotations().keySet().iterator().next().name())
                .toList();
        if (heads.size() > 1) {
            advice.add("add photos that join the groups of " + Names.some(heads) + ", if they show one place.");
        }
        return advice;
    }

    private static String remedy(Flaw flaw, String names) {
        return switch (flaw) {
            case BLURRED -> "take " + names + " again, in focus and with a steadier camera or a shorter exposure.";
            case FEW_OBSERVATIONS -> "add photos that show the same things as " + names + ", from close by.";
            case POOR_COVERAGE ->
                "take " + names + " again, with more of the frame on textured things that other photos show.";
            case LARGE_ERROR -> "take " + names + " again, with the zoom of the other photos and with nothing moving.";
        };
    }
}
