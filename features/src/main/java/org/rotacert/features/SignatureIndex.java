package org.rotacert.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the photos of a collection that are most like one of them, at a cost that hardly grows with the collection.
 *
 * <p>For each word, the photos are sorted by their bits of that word. Photos that show the same thing tend to agree in
 * the leading bits, and so to stand close in many of these lists (Charikar, STOC 2002). Only those that agree best there are
 * compared in full. Immutable.
 */
public final class SignatureIndex implements Serializable {
    private static final long serialVersionUID = 1;

    /** How many places to either side count as close. */
    private static final int REACH = 8;

    /** The lists miss some photos that overlap, and so many comparisons cost less than matching a few pairs. */
    private static final int MIN_COMPARED = 8192;

    private static final int FULL_VOTE = 1 << 16;

    private final Signature[] signatures;
    private final int minCompared;

    /** For each word, the photos that have it: their leading bits above their numbers, sorted. None if all are compared. */
    private final long[][] lists;

    /** A photo by its place in the collection, and its {@link Signature#similarity} to the one asked for. */
    public record Hit(int photo, double similarity) implements Serializable {}

    /** From signatures of one vocabulary. */
    public SignatureIndex(List<Signature> collection) {
        this(collection, MIN_COMPARED);
    }

    SignatureIndex(List<Signature> collection, int minCompared) {
        this.minCompared = minCompared;
        signatures = collection.toArray(Signature[]::new);
        lists = new long[signatures.length <= minCompared ? 0 : signatures[0].words()][];
        collection.forEach(signature -> signature.requireSameVocabulary(signatures[0]));
        Arrays.setAll(
                lists,
                word -> IntStream.range(0, signatures.length)
                        .filter(photo -> signatures[photo].has(word))
                        .mapToLong(photo -> entry(photo, word))
                        .sorted()
                        .toArray());
    }

    /** At most {@code count} of the other photos that are eligible, the most similar first. Exact up to 8192 photos. */
    public List<Hit> mostLike(int photo, IntPredicate eligible, int count) {
        int compared = Math.max(minCompared, count);
        IntStream candidates =
                signatures.length <= compared ? IntStream.range(0, signatures.length) : oftenClose(photo);
        return candidates
                .filter(other -> other != photo && eligible.test(other))
                .limit(compared)
                .mapToObj(other -> new Hit(other, signatures[photo].similarity(signatures[other])))
                .sorted(Comparator.comparingDouble(Hit::similarity).reversed().thenComparingInt(Hit::photo))
                .limit(count)
                .toList();
    }

    private long entry(int photo, int word) {
        return (long) signatures[photo].leadingBits(word) << Integer.SIZE | photo;
    }

    /** The photos that stand close to one in any list, by falling agreement summed over those lists. */
    private IntStream oftenClose(int photo) {
        long[] votes = new long[lists.length * (2 * REACH + 1)];
        int size = 0;
        for (int word = 0; word < lists.length; word++) {
            long[] list = lists[word];
            int place = Arrays.binarySearch(list, entry(photo, word));
            for (int i = Math.max(0, place - REACH); place >= 0 && i < Math.min(list.length, place + REACH + 1); i++) {
                int other = (int) list[i];
                votes[size++] = (long) other << Integer.SIZE
                        | (int) (FULL_VOTE * signatures[photo].agreement(signatures[other], word));
            }
        }
        Arrays.sort(votes, 0, size);
        long[] byVotes = new long[size];
        int distinct = 0;
        for (int i = 0, sum = 0; i < size; i++) {
            long other = votes[i] >> Integer.SIZE;
            sum += (int) votes[i];
            if (i + 1 == size || votes[i + 1] >> Integer.SIZE != other) {
                byVotes[distinct++] = (long) -sum << Integer.SIZE | other;
                sum = 0;
            }
        }
        Arrays.sort(byVotes, 0, distinct);
        return Arrays.stream(byVotes, 0, distinct).mapToInt(entry -> (int) entry);
    }
}
