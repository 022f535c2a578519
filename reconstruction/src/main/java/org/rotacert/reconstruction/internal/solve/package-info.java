/** Normal equations with their points eliminated, and the threads that fill them. Not part of the API. */
@NullMarked
package org.rotacert.reconstruction.internal.solve;

import org.jspecify.annotations.NullMarked;
