package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rotacert.pipeline.shared.work.EvenSample;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.twoview.Correspondences;

/** Finds the tracks that two photos of a group have in common. */
public final class SharedTracks {
    private final Tracks tracks;

    /** By view, the track above the observation in the halves of a long, ascending. */
    private final long[][] seen;

    public SharedTracks(Tracks tracks, int viewCount) {
        this.tracks = tracks;
        int[] counts = new int[viewCount], filled = new int[viewCount];
        IntStream.range(0, tracks.observationCount()).forEach(observation -> counts[tracks.view(observation)]++);
        seen = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
        for (int track = 0; track < tracks.size(); track++) {
            for (int observation = tracks.start(track); observation < tracks.end(track); observation++) {
                int view = tracks.view(observation);
                seen[view][filled[view]++] = (long) track << Integer.SIZE | observation;
            }
        }
    }

    /** The matches of at most so many common tracks, evenly spaced. Each pair begins elsewhere, so that together they use all. */
    public Correspondences between(int firstView, int secondView, int limit) {
        long[] first = seen[firstView], second = seen[secondView];
        int[] ones = new int[Math.min(first.length, second.length)], others = new int[ones.length];
        int found = 0;
        for (int i = 0, j = 0; i < first.length && j < second.length; ) {
            long order = (first[i] >> Integer.SIZE) - (second[j] >> Integer.SIZE);
            if (order == 0) {
                ones[found] = (int) first[i];
                others[found++] = (int) second[j];
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        int[] places = EvenSample.places(found, limit);
        int shift =
                found > limit ? new SplittableRandom((long) firstView * seen.length + secondView).nextInt(found) : 0;
        for (int k = 0; k < places.length; k++) {
            places[k] = (places[k] + shift) % found;
        }
        return Correspondences.of(
                places.length, k -> tracks.pixel(ones[places[k]]), k -> tracks.pixel(others[places[k]]));
    }

    /** For each later view, how many tracks it has in common with one. */
    public SortedMap<Integer, Integer> laterPartners(int view) {
        int[] common = new int[seen.length];
        List<Integer> partners = new ArrayList<>();
        for (long entry : seen[view]) {
            for (int observation = (int) entry + 1, end = tracks.end((int) (entry >> Integer.SIZE));
                    observation < end;
                    observation++) {
                if (common[tracks.view(observation)]++ == 0) {
                    partners.add(tracks.view(observation));
                }
            }
        }
        SortedMap<Integer, Integer> counts = new TreeMap<>();
        partners.forEach(partner -> counts.put(partner, common[partner]));
        return counts;
    }
}
