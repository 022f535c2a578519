/**
 * The experiments of Olsson, Lochman, Malmport and Zach, <i>Certifiably Optimal Anisotropic Rotation Averaging</i>. Sizes
 * and a seed, two photos, or graphs with references go in, and {@code ExperimentResult} come out: a table, its summary and a
 * figure. Each experiment is one class; {@code Ranks} is the shortest. Not API.
 */
@NullMarked
package org.rotacert.experiments.shared;

import org.jspecify.annotations.NullMarked;
