/**
 * Finds wrong pairs that look right when each is taken alone, such as those between look-alikes. Start from
 * {@code Ranking}, which takes a group's links and gives the likeliest {@code Hypothesis} with its closest rival.
 * {@code SecondMotion} looks for two motions within one pair. Not part of the API.
 */
@NullMarked
package org.rotacert.pipeline.internal.checks;

import org.jspecify.annotations.NullMarked;
