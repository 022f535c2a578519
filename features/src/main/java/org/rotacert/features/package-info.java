/** Photos, SIFT features, matching and patch alignment. */
@NullMarked
package org.rotacert.features;

import org.jspecify.annotations.NullMarked;
