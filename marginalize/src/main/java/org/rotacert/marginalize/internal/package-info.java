/** The Schur complement and what rotacert's own modules build on it. Not part of the API: it may change in any release. */
@NullMarked
package org.rotacert.marginalize.internal;

import org.jspecify.annotations.NullMarked;
