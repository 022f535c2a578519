/** The Schur complement that leaves a pair's rotation Hessian. */
@NullMarked
package org.rotacert.marginalize;

import org.jspecify.annotations.NullMarked;
