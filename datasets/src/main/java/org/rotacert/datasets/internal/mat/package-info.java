/**
 * MATLAB's level 5 files: a file goes in, and the non-zero 3×3 blocks of the wanted matrices come out. Start from
 * {@link org.rotacert.datasets.internal.mat.MatFile}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.internal.mat;

import org.jspecify.annotations.NullMarked;
