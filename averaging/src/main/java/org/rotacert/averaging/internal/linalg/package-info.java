/**
 * Linear algebra on flat arrays: 3×3 kernels, and sparse symmetric matrices of 3×3 blocks with their solvers. Start from
 * {@code BlockMatrix} and {@code PositiveSystem}. Not API.
 */
@NullMarked
package org.rotacert.averaging.internal.linalg;

import org.jspecify.annotations.NullMarked;
