package org.rotacert.benchmarks;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.Features;
import org.rotacert.features.Signature;
import org.rotacert.features.SignatureIndex;
import org.rotacert.features.Vocabulary;

/** Whether retrieval finds a closed path among shuffled photos. The peer of its index is the comparison of all signatures. */
final class RetrievalRecall implements Benchmark {
    private static final int PHOTOS = 5000, WIDTH = 240;

    /** As in a run. */
    private static final int TRAINING_PHOTOS = 128, NEIGHBOURS = 10;

    /** Photos overlap up to about so many steps apart. */
    private static final int OVERLAP = 5;

    @Override
    public void run(Setup setup) throws IOException {
        VirtualScene scene =
                Scenes.closedPath(setup.seed(), setup.scaled(PHOTOS)).withWidth(WIDTH);
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, scene.shots().size()).boxed().toList());
        Collections.shuffle(places, new Random(setup.seed()));
        List<Signature> signatures = signatures(scene, places);
        SignatureIndex index = new SignatureIndex(signatures);

        MarkdownTable.start(
                places.size() + " rendered photos along a closed path, shuffled, each paired with the " + NEIGHBOURS
                        + " most like it.",
                "search",
                "pairs found, 1 step apart %",
                "2 steps %",
                "3 steps %",
                "gaps in the loop");
        int gaps = row(
                "index",
                places,
                photo -> index.mostLike(photo, other -> true, NEIGHBOURS).stream()
                        .map(SignatureIndex.Hit::photo)
                        .toList());
        row("all signatures", places, photo -> mostLike(photo, signatures));
        if (gaps > 0) {
            throw new IOException("retrieval leaves the loop open in " + gaps + " places");
        }
    }

    private static List<Signature> signatures(VirtualScene scene, List<Integer> places) {
        List<byte[]> samples = places.subList(0, Math.min(places.size(), TRAINING_PHOTOS)).parallelStream()
                .map(place -> features(scene, place)
                        .sample(Vocabulary.TRAINING_FEATURES / TRAINING_PHOTOS)
                        .descriptors())
                .toList();
        Vocabulary vocabulary = Vocabulary.learn(samples);
        return places.parallelStream()
                .map(place -> vocabulary.signatureOf(features(scene, place)))
                .toList();
    }

    private static Features features(VirtualScene scene, int place) {
        BufferedImage colours = scene.render(scene.shots().get(place));
        GrayU8 photo = new GrayU8(colours.getWidth(), colours.getHeight());
        photo.forEachPixel((x, y, unset) -> photo.set(x, y, (colours.getRGB(x, y) >> 8) & 0xFF));
        return new FeatureExtractor(FeatureConfig.defaults()).extract(photo);
    }

    private static List<Integer> mostLike(int photo, List<Signature> signatures) {
        double[] similarities = signatures.stream()
                .mapToDouble(signatures.get(photo)::similarity)
                .toArray();
        return IntStream.range(0, similarities.length)
                .filter(other -> other != photo)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> -similarities[other]))
                .limit(NEIGHBOURS)
                .toList();
    }

    /** Returns the number of steps of the path that no pair of overlapping photos spans. */
    private static int row(String name, List<Integer> places, IntFunction<List<Integer>> search) {
        int count = places.size();
        List<List<Integer>> hits =
                IntStream.range(0, count).parallel().mapToObj(search).toList();
        List<BitSet> foundFrom = IntStream.rangeClosed(0, OVERLAP)
                .mapToObj(steps -> new BitSet())
                .toList();
        BitSet spanned = new BitSet();
        for (int photo = 0; photo < count; photo++) {
            for (int other : hits.get(photo)) {
                int ahead = Math.floorMod(places.get(other) - places.get(photo), count);
                int steps = Math.min(ahead, count - ahead), from = places.get(steps == ahead ? photo : other);
                if (steps <= OVERLAP) {
                    foundFrom.get(steps).set(from);
                    IntStream.range(from, from + steps).forEach(step -> spanned.set(step % count));
                }
            }
        }
        IntFunction<Double> percent = steps -> 100.0 * foundFrom.get(steps).cardinality() / count;
        MarkdownTable.row(name, percent.apply(1), percent.apply(2), percent.apply(3), count - spanned.cardinality());
        return count - spanned.cardinality();
    }
}
