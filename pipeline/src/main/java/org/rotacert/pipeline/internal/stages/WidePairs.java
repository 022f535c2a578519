package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotacert.pipeline.shared.work.EvenSample;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;

/**
 * Pairs that tracks join although their photos were too far apart to match. A wide baseline tells a turn from a move far
 * better than a short one, most of all in a narrow field.
 */
public final class WidePairs {
    private static final int PER_PHOTO = 4;

    private WidePairs() {}

    /** For each placed photo, a few later ones that share enough of the model's tracks with it, and are not linked yet. */
    public static List<PhotoPair> beside(
            Set<PhotoPair> linked, PhotoGroup group, Reconstruction model, SharedTracks shared, int fewestTracks) {
        List<AdjustedView> views = model.views();
        List<PhotoPair> added = new ArrayList<>();
        for (int view = 0; view < group.photos().size(); view++) {
            List<PhotoPair> candidates = new ArrayList<>();
            for (Map.Entry<Integer, Integer> partner :
                    shared.laterPartners(view).headMap(group.photos().size()).entrySet()) {
                PhotoPair pair =
                        new PhotoPair(group.photos().get(view), group.photos().get(partner.getKey()));
                if (partner.getValue() >= fewestTracks
                        && views.get(view).isPlaced()
                        && views.get(partner.getKey()).isPlaced()
                        && !linked.contains(pair)) {
                    candidates.add(pair);
                }
            }
            added.addAll(EvenSample.of(candidates, PER_PHOTO));
        }
        return added;
    }
}
