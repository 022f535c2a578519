/** Sensors, frames and points as plain, immutable data. Start from {@code Scene}. Not API. */
@NullMarked
package org.rotacert.reconstruction.shared.scene;

import org.jspecify.annotations.NullMarked;
