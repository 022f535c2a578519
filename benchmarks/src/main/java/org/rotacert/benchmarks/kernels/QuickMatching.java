package org.rotacert.benchmarks.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Matches;

/** The matcher of a run against the exhaustive one. A photo's sketches are made once, and not timed. */
@State(Scope.Thread)
public class QuickMatching {
    private final FeatureExtractor extractor = new FeatureExtractor(FeatureConfig.defaults());
    private final Features first = extractor.extract(RenderedPhotos.grey(0));
    private final Features second = extractor.extract(RenderedPhotos.grey(1));

    @Benchmark
    public Matches ours() {
        return FeatureMatcher.matchQuickly(first, second);
    }

    @Benchmark
    public Matches peer() {
        return FeatureMatcher.match(first, second);
    }
}
