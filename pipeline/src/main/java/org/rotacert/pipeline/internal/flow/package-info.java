/**
 * The stages of a run, in their order. Start from {@code PairFlow}, which leads from pairs of photos to the edges that
 * are certified. {@code GroupFlow} is its second half, which reconstructs one group and measures its pairs again.
 *
 * <p>A run enters through {@link org.rotacert.pipeline.internal.flow.PhotoFlow}, which finds the features and chooses
 * the pairs. {@link org.rotacert.pipeline.internal.flow.DatabaseFlow} hands it the matches of a COLMAP database. Not
 * part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.pipeline.internal.flow;

import org.jspecify.annotations.NullMarked;
