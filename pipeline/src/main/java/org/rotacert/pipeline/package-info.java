/**
 * Photos go in, and certified rotations come out, with a reconstruction beside them. Start from
 * {@link org.rotacert.pipeline.Rotacert#run}, which takes {@link org.rotacert.pipeline.PhotoInput}s and returns a
 * {@link org.rotacert.pipeline.PhotoResult}.
 *
 * <p>{@link org.rotacert.pipeline.PairEdge} is the paper's chain for one pair, from its matches to its rotation and
 * Hessian. To see the stages of a whole run in their order, read {@code internal.flow.PairFlow}.
 */
@NullMarked
package org.rotacert.pipeline;

import org.jspecify.annotations.NullMarked;
