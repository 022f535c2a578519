package org.rotacert.pipeline;

import java.util.List;

/** Which pairs of photos are matched. */
public sealed interface PairChoice {
    /** Every pair in a small collection; in a large one, {@link Similar} with ten neighbours. */
    record Auto() implements PairChoice {}

    /** Every pair. */
    record All() implements PairChoice {}

    /**
     * Each photo with its most similar ones, by image retrieval, and with the next two in the list. Groups that then remain
     * apart get further tries at their most similar pairs.
     */
    record Similar(int neighbours) implements PairChoice {
        public Similar {
            requirePositive(neighbours);
        }
    }

    /** Each photo with the next few in the list. */
    record Sequential(int neighbours) implements PairChoice {
        public Sequential {
            requirePositive(neighbours);
        }
    }

    /** The listed pairs. Those that name no readable photo are left out. */
    record Listed(List<Names> pairs) implements PairChoice {
        public Listed {
            pairs = List.copyOf(pairs);
        }
    }

    /** Two photos' names, in any order. */
    record Names(String first, String second) {}

    private static void requirePositive(int neighbours) {
        if (neighbours < 1) {
            throw new IllegalArgumentException("the number of neighbours must be positive, not " + neighbours);
        }
    }
}
