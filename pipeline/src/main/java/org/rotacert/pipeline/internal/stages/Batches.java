package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Cuts a list of links into runs whose matches fit the heap together. On a cluster, each run is one job. */
final class Batches {
    /** Some tens of megabytes. */
    private static final int MATCHES = 1_000_000;

    private Batches() {}

    static List<List<Link>> of(List<Link> links, ToIntFunction<Link> matches) {
        List<List<Link>> batches = new ArrayList<>();
        for (int from = 0, to = 0; from < links.size(); from = to) {
            for (long held = 0; to < links.size() && held < MATCHES; to++) {
                held += matches.applyAsInt(links.get(to));
            }
            batches.add(links.subList(from, to));
        }
        return batches;
    }
}
