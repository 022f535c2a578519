/**
 * The one bundle adjustment: a scene and a list of {@code Term}s go in, and a {@code Fit} comes out. The reprojection errors
 * of the scene's tracks always count. Start from {@code Adjustment}. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared.adjust;

import org.jspecify.annotations.NullMarked;
