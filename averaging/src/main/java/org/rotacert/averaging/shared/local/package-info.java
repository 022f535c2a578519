/** Rotations without a proof, for results that are not reported. Start from {@code LocalAveraging}. Not API. */
@NullMarked
package org.rotacert.averaging.shared.local;

import org.jspecify.annotations.NullMarked;
