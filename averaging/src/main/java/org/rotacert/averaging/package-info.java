/** Anisotropic rotation averaging with a certificate of global optimality. */
@NullMarked
package org.rotacert.averaging;

import org.jspecify.annotations.NullMarked;
