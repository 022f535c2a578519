package org.rotacert.pipeline;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.pipeline.PairChoice.Names;

/** What {@link FeatureSource#of} returns. */
final class MatchesInMemory implements FeatureSource.Given {
    private static final Matches NONE = new Matches(new int[0], new int[0]);

    private final Map<String, List<Keypoint>> keypoints;
    private final Map<Names, Matches> matches;

    MatchesInMemory(Map<String, List<Keypoint>> keypoints, Map<Names, Matches> matches) {
        for (Names pair : matches.keySet()) {
            if (matches.containsKey(new Names(/* first= */ pair.second(), /* second= */ pair.first()))) {
                throw new IllegalArgumentException("the matches of " + pair.first() + " and " + pair.second()
                        + " must join two photos, and be given in one order only");
            }
        }
        this.keypoints = keypoints.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, photo -> List.copyOf(photo.getValue())));
        this.matches = new LinkedHashMap<>(matches);
    }

    @Override
    public List<Names> pairs() {
        return List.copyOf(matches.keySet());
    }

    @Override
    public List<Keypoint> keypoints(String photo) {
        return keypoints.getOrDefault(photo, List.of());
    }

    @Override
    public Matches matches(String first, String second) {
        Matches reversed = matches.get(new Names(/* first= */ second, /* second= */ first));
        if (reversed == null) {
            return matches.getOrDefault(new Names(first, second), NONE);
        }
        int[] ofFirst = new int[reversed.size()], ofSecond = new int[reversed.size()];
        Arrays.setAll(ofFirst, reversed::second);
        Arrays.setAll(ofSecond, reversed::first);
        return new Matches(ofFirst, ofSecond);
    }
}
