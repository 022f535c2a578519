/** The conventions that tie a camera's axes to the horizon: {@link Attitudes}. */
@NullMarked
package org.rotacert.pipeline.shared.attitude;

import org.jspecify.annotations.NullMarked;
