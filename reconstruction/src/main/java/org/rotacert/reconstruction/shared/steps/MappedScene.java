package org.rotacert.reconstruction.shared.steps;

import java.util.BitSet;
import java.util.List;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.shared.adjust.Fit;

/**
 * A finished reconstruction, with what the public type does not hold.
 *
 * @param fit all frames, with every observation that fits them
 * @param converged whether the last adjustment reached the floor of its cost
 * @param unscaled the frames that are placed, but at a scale which no point ties to that of the others
 */
public record MappedScene(
        Reconstruction reconstruction, Fit fit, boolean converged, BitSet unscaled, List<AdjustedRig> rigs) {}
