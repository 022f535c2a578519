/**
 * From a pair's geometry to the uncertainty of its rotation. {@link org.rotacert.marginalize.RotationHessian} eliminates
 * the 3D points and the translation from bundle adjustment's Hessian, and leaves the 3×3 block that weights the pair in
 * rotation averaging. {@link org.rotacert.marginalize.PoseWithHessian} goes there from raw matches in one call.
 */
@NullMarked
package org.rotacert.marginalize;

import org.jspecify.annotations.NullMarked;
