/** Linear algebra on flat arrays: 3×3 kernels and sparse symmetric block matrices. Not API. */
@NullMarked
package org.rotacert.averaging.internal.linalg;

import org.jspecify.annotations.NullMarked;
