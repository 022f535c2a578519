/**
 * Judges all pairs together, where each alone looks sound. A group's links go in, and {@code Ranking} gives the likeliest
 * {@code Hypothesis} with its closest rival; start there. {@code SecondMotion} looks for two motions within one pair. Not part
 * of the API.
 */
@NullMarked
package org.rotacert.pipeline.internal.checks;

import org.jspecify.annotations.NullMarked;
