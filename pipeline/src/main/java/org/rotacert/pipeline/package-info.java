/** Photos to certified rotations in one call, and the command line. */
@NullMarked
package org.rotacert.pipeline;

import org.jspecify.annotations.NullMarked;
