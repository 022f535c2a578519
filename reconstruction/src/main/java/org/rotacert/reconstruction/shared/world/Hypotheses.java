package org.rotacert.reconstruction.shared.world;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.shared.Mat3;

/** Frames from a few readings each, as in RANSAC. One whose readings are all right lies near the answer. */
final class Hypotheses {
    private static final int SAMPLES = 240, MAX_DOWNS_OF_A_KIND = 12;
    private static final Vector3 DOWN = new Vector3(0, 0, -1);

    private final List<Rotation> levels = new ArrayList<>(), turns = new ArrayList<>();

    /** By kind, so that a few control points are drawn as often as many fixes. */
    private final List<List<Reading.Anchor>> anchors = new ArrayList<>();

    private final Random random = new Random(0);

    private Hypotheses(Collection<List<Reading>> kinds) {
        for (List<Reading> readings : kinds) {
            Thinning.evenly(
                            readings.stream()
                                    .flatMap(one -> one.downs().stream())
                                    .toList(),
                            MAX_DOWNS_OF_A_KIND)
                    .stream()
                    .filter(down -> down.norm() > 0)
                    .forEach(down -> levels.add(down.turnTo(DOWN)));
            Thinning.evenly(readings, MAX_DOWNS_OF_A_KIND)
                    .forEach(one -> one.turn().ifPresent(turns::add));
            anchors.add(readings.stream().flatMap(one -> one.anchor().stream()).toList());
        }
        anchors.add(anchors.stream().flatMap(List::stream).toList());
        anchors.removeIf(some -> some.size() < 2);
    }

    static List<Similarity> of(Collection<List<Reading>> kinds) {
        var from = new Hypotheses(kinds);
        List<Similarity> frames = new ArrayList<>();
        for (int sample = 0; sample < SAMPLES && !from.anchors.isEmpty(); sample++) {
            from.draw().ifPresent(frames::add);
        }
        if (frames.isEmpty()) {
            Stream.of(from.turns, from.levels, List.of(Rotation.IDENTITY))
                    .flatMap(List::stream)
                    .forEach(rotation -> frames.add(new Similarity(1, rotation, Vector3.ZERO)));
        }
        return frames;
    }

    /** The rotation comes from a reading of it, from a direction of gravity and two places, or from three places. */
    private Optional<Similarity> draw() {
        List<Reading.Anchor> pool = any(anchors);
        int first = random.nextInt(pool.size());
        Reading.Anchor a = pool.get(first), b = pool.get((first + 1 + random.nextInt(pool.size() - 1)) % pool.size());
        Vector3 inModel = b.inModel().minus(a.inModel()), inWorld = b.inWorld().minus(a.inWorld());
        int way = random.nextInt(3);
        Rotation rotation = way == 0 && !turns.isEmpty()
                ? any(turns)
                : way == 1 && !levels.isEmpty() ? headed(any(levels), inModel, inWorld) : aligning(a, b, any(pool));
        Vector3 turned = inModel.turnedBy(rotation);
        double scale = a.hasHeight() && b.hasHeight() && random.nextBoolean()
                ? inWorld.norm() / turned.norm()
                : StrictMath.hypot(inWorld.x(), inWorld.y()) / StrictMath.hypot(turned.x(), turned.y());
        return scale > 0 && Double.isFinite(scale)
                ? Optional.of(Similarity.through(scale, rotation, a.inModel(), a.inWorld()))
                : Optional.empty();
    }

    private static Rotation headed(Rotation level, Vector3 inModel, Vector3 inWorld) {
        Vector3 turned = inModel.turnedBy(level);
        return Rotation.exp(0, 0, StrictMath.atan2(inWorld.y(), inWorld.x()) - StrictMath.atan2(turned.y(), turned.x()))
                .times(level);
    }

    private static Rotation aligning(Reading.Anchor origin, Reading.Anchor... others) {
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        for (Reading.Anchor other : others) {
            Vector3 to = other.inWorld().minus(origin.inWorld()),
                    from = other.inModel().minus(origin.inModel());
            Mat3.addOuterProduct(to.toArray(), 0, from.toArray(), 0, sum.data, 0, 1);
        }
        return Rotation.nearestTo(sum);
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
