/**
 * What the other modules need of a pair's Schur complement. {@link org.rotacert.marginalize.shared.TolerantRotation}
 * gives an edge's rotation and Hessian, with an allowance for errors that the matches share. {@code CostProfile} gives
 * the true cost that the Hessian approximates. Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.marginalize.shared;

import org.jspecify.annotations.NullMarked;
