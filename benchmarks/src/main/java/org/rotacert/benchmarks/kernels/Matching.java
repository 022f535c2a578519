package org.rotacert.benchmarks.kernels;

import boofcv.abst.feature.associate.ScoreAssociateEuclideanSq;
import boofcv.abst.feature.associate.ScoreAssociation;
import boofcv.alg.descriptor.DescriptorDistance;
import boofcv.alg.feature.associate.AssociateGreedyDesc;
import boofcv.struct.feature.MatchScoreType;
import boofcv.struct.feature.TupleDesc_F64;
import boofcv.struct.feature.TupleDesc_U8;
import java.util.Arrays;
import org.ddogleg.struct.DogArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Matches;

/**
 * Matching two photos' features against BoofCV's greedy associator, each on one thread. Both must find the same matches.
 * The peer takes the descriptors as doubles, the type of BoofCV's own SIFT, or as bytes.
 */
@State(Scope.Thread)
public class Matching {
    private static final double RATIO = 0.8;
    private static final int LENGTH = Features.DESCRIPTOR_LENGTH;

    @Param({"F64", "U8"})
    public String peerType = "";

    private final Features first = features(0), second = features(1);
    private final DogArray<TupleDesc_F64> firstDoubles = doubles(first), secondDoubles = doubles(second);
    private final DogArray<TupleDesc_U8> firstBytes = bytes(first), secondBytes = bytes(second);
    private final AssociateGreedyDesc<TupleDesc_F64> onDoubles = greedy(new ScoreAssociateEuclideanSq.F64());
    private final AssociateGreedyDesc<TupleDesc_U8> onBytes = greedy(new ByteDistance());

    /** BoofCV has this distance for bytes, but no score that uses it. */
    private static final class ByteDistance implements ScoreAssociation<TupleDesc_U8> {
        @Override
        public double score(TupleDesc_U8 a, TupleDesc_U8 b) {
            return DescriptorDistance.euclideanSq(a, b);
        }

        @Override
        public MatchScoreType getScoreType() {
            return MatchScoreType.NORM_ERROR;
        }

        @Override
        public Class<TupleDesc_U8> getDescriptorType() {
            return TupleDesc_U8.class;
        }
    }

    @Setup
    public void requireSameMatches() {
        Matches matches = ours();
        int[] partners = new int[first.size()];
        Arrays.fill(partners, -1);
        for (int i = 0; i < matches.size(); i++) {
            partners[matches.first(i)] = matches.second(i);
        }
        if (matches.size() == 0 || !Arrays.equals(partners, peer())) {
            throw new IllegalStateException("the two matchers disagree, or find nothing");
        }
        if (first.size() + second.size() != 2 * FeatureConfig.defaults().maxFeatures()) {
            throw new IllegalStateException("the photos have too few features");
        }
    }

    @Benchmark
    public Matches ours() {
        return FeatureMatcher.match(first, second, RATIO);
    }

    @Benchmark
    public int[] peer() {
        if (peerType.equals("U8")) {
            onBytes.associate(firstBytes, secondBytes);
            return onBytes.getPairs().toArray();
        }
        onDoubles.associate(firstDoubles, secondDoubles);
        return onDoubles.getPairs().toArray();
    }

    private static Features features(int shot) {
        return new FeatureExtractor(FeatureConfig.defaults()).extract(RenderedPhotos.grey(shot));
    }

    private static <D> AssociateGreedyDesc<D> greedy(ScoreAssociation<D> squaredDistance) {
        AssociateGreedyDesc<D> greedy = new AssociateGreedyDesc<>(squaredDistance);
        greedy.setBackwardsValidation(true);
        greedy.setRatioTest(RATIO * RATIO);
        return greedy;
    }

    private static DogArray<TupleDesc_U8> bytes(Features features) {
        DogArray<TupleDesc_U8> tuples = new DogArray<>(() -> new TupleDesc_U8(LENGTH));
        byte[] all = features.descriptors();
        for (int at = 0; at < all.length; at += LENGTH) {
            System.arraycopy(all, at, tuples.grow().data, 0, LENGTH);
        }
        return tuples;
    }

    private static DogArray<TupleDesc_F64> doubles(Features features) {
        DogArray<TupleDesc_F64> tuples = new DogArray<>(() -> new TupleDesc_F64(LENGTH));
        for (TupleDesc_U8 tuple : bytes(features).toList()) {
            Arrays.setAll(tuples.grow().data, tuple::getDouble);
        }
        return tuples;
    }
}
