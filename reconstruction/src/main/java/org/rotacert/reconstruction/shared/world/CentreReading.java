package org.rotacert.reconstruction.shared.world;

import java.util.Arrays;
import java.util.Optional;

/** Where a camera stood. The kind says which of the place's coordinates are meant. */
public record CentreReading(ReadingKind kind, String name, double sigma, Reading.Anchor place) implements Reading {
    @Override
    public double[] miss(Similarity worldFromModel) {
        Vector3 miss = worldFromModel.toWorld(place.inModel()).minus(place.inWorld());
        return Arrays.copyOfRange(miss.toArray(), firstAxis(), firstAxis() + kind.dimensions);
    }

    /** The first of the world's axes along which it tells the place. */
    private int firstAxis() {
        return kind.dimensions == 1 ? 2 : 0;
    }

    @Override
    public Optional<Anchor> anchor() {
        return firstAxis() == 0 ? Optional.of(place) : Optional.empty();
    }
}
