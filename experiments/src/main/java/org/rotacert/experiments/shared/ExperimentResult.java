package org.rotacert.experiments.shared;

import org.rotacert.experiments.internal.plot.Figure;

/**
 * What an experiment found.
 *
 * @param table every measurement
 * @param summary the few figures that a reader wants first
 */
public record ExperimentResult(Table table, Table summary, Figure figure) {
    /** How every plot begins, by which one from an earlier run is known. */
    public static final String SVG_SIGNATURE = Figure.SIGNATURE;

    /** The plot as an SVG document. */
    public String svg() {
        return figure.toSvg();
    }
}
