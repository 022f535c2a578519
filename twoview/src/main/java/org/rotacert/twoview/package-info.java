/** Relative pose of two photos: RANSAC, choice of model and bundle adjustment. */
@NullMarked
package org.rotacert.twoview;

import org.jspecify.annotations.NullMarked;
