package org.rotacert.reconstruction.shared.adjust;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** A scene with the errors of its tracks, and how the adjustment that led to it ended. */
public final class Fit {
    private final Scene scene;
    private final Noise noise;
    private final boolean converged;

    /** By observation, whitened. */
    final double[] squaredErrors;

    Fit(Scene scene, double[] squaredErrors, boolean converged) {
        this.scene = scene;
        this.squaredErrors = squaredErrors;
        this.converged = converged;
        noise = Noise.of(scene, squaredErrors);
    }

    public Scene scene() {
        return scene;
    }

    public Noise noise() {
        return noise;
    }

    /** False if the adjustment ran out of steps, or could not solve for one, before it had reached the floor of its cost. */
    public boolean converged() {
        return converged;
    }

    /** Whether an observation's error is within what the noise explains. */
    public boolean fits(int observation) {
        return noise.fits(squaredErrors[observation]);
    }

    /** By frame, the median squared error, whitened. A track of two counts with its worse error, since a robust fit may meet either exactly. */
    public double[] medianErrors() {
        TrackTable tracks = scene.tracks();
        List<DoubleStream.Builder> errors = Stream.generate(DoubleStream::builder)
                .limit(scene.frames().size())
                .toList();
        for (int track = 0; track < tracks.size(); track++) {
            for (int first = tracks.start[track], at = first; at < tracks.start[track + 1]; at++) {
                errors.get(tracks.frames[at])
                        .add(
                                tracks.length(track) == 2
                                        ? Math.max(squaredErrors[first], squaredErrors[first + 1])
                                        : squaredErrors[at]);
            }
        }
        return errors.stream()
                .map(own -> own.build().sorted().toArray())
                .mapToDouble(own -> own.length == 0 ? 0 : own[own.length / 2])
                .toArray();
    }
}
