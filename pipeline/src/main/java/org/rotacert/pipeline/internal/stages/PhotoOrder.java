package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.pipeline.shared.work.HeapPlan;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.WorkingImage;

/** The photos in breadth-first order along their pairs, which keeps overlapping photos close whatever their names. */
public final class PhotoOrder {
    private final int[] order;
    private final int[] rank;
    private final int[] group;

    public PhotoOrder(int photos, Collection<PhotoPair> pairs) {
        List<List<Integer>> neighbours = IntStream.range(0, photos)
                .<List<Integer>>mapToObj(i -> new ArrayList<>())
                .toList();
        for (PhotoPair pair : pairs) {
            neighbours.get(pair.first()).add(pair.second());
            neighbours.get(pair.second()).add(pair.first());
        }
        order = new int[photos];
        rank = new int[photos];
        group = new int[photos];
        boolean[] seen = new boolean[photos];
        for (int root = 0, head = 0, tail = 0; root < photos; root++) {
            if (!seen[root]) {
                seen[root] = true;
                order[tail++] = root;
            }
            for (; head < tail; head++) {
                rank[order[head]] = head;
                group[order[head]] = root;
                for (int next : neighbours.get(order[head])) {
                    if (!seen[next]) {
                        seen[next] = true;
                        order[tail++] = next;
                    }
                }
            }
        }
    }

    public static PhotoOrder along(int photos, List<Link> links) {
        return new PhotoOrder(photos, links.stream().map(Link::pair).toList());
    }

    /** Takes as many photos as stay decoded at once, and all their links before those of any others. */
    static List<Link> sparingDecodes(List<ReadablePhoto> views, List<Link> links) {
        long largest = views.stream().mapToLong(WorkingImage::bytesOf).max().orElse(0);
        long block = Math.max(1, HeapPlan.current().imageBytes() / Math.max(1, largest) / 2);
        PhotoOrder order = along(views.size(), links);
        return links.stream()
                .sorted(Comparator.<Link>comparingLong(link -> Math.min(
                                        order.rank(link.pair().first()),
                                        order.rank(link.pair().second()))
                                / block)
                        .thenComparingInt(link -> Math.max(
                                order.rank(link.pair().first()),
                                order.rank(link.pair().second()))))
                .toList();
    }

    public int[] photos() {
        return order.clone();
    }

    /** A photo's place in the order. */
    public int rank(int photo) {
        return rank[photo];
    }

    /** The lowest photo that the pairs connect this one to. */
    public int group(int photo) {
        return group[photo];
    }
}
