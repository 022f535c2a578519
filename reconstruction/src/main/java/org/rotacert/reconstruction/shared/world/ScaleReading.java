package org.rotacert.reconstruction.shared.world;

/** A model's unit is the metre already, to within a share σ. */
public record ScaleReading(double sigma) implements Reading {
    @Override
    public ReadingKind kind() {
        return ReadingKind.BASELINE;
    }

    @Override
    public String name() {
        return "";
    }

    @Override
    public double[] miss(Similarity worldFromModel) {
        return new double[] {StrictMath.log(worldFromModel.scale())};
    }
}
