package org.rotacert.pipeline.internal.experiments;

import org.rotacert.pipeline.internal.experiments.plot.Figure;

/**
 * What an experiment found.
 *
 * @param table every measurement
 * @param summary the few figures that a reader wants first
 */
public record Findings(Table table, Table summary, Figure figure) {}
