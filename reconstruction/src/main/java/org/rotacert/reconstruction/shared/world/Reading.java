package org.rotacert.reconstruction.shared.world;

import java.util.List;
import java.util.Optional;
import org.rotacert.averaging.Rotation;

/** One thing that is known of where a model lies in the world. */
public interface Reading {
    ReadingKind kind();

    /** The photo or the target that it belongs to; empty if it is about the whole capture. */
    String name();

    /** The stated standard deviation of each component of the miss. */
    double sigma();

    /** By how much a frame misses the reading, in at most as many components as its kind has. */
    double[] miss(Similarity worldFromModel);

    /** The same place in both frames, from which a fit can start. */
    record Anchor(Vector3 inModel, Vector3 inWorld, boolean hasHeight) {}

    default Optional<Anchor> anchor() {
        return Optional.empty();
    }

    /** Directions in the model that may be down, by this reading. */
    default List<Vector3> downs() {
        return List.of();
    }

    /** The whole rotation from the model to the world, by this reading. */
    default Optional<Rotation> turn() {
        return Optional.empty();
    }
}
