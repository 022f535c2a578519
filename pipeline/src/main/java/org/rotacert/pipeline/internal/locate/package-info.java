/**
 * Poses further photos in a finished model, which stays as it is. {@link org.rotacert.pipeline.internal.locate.LocateFlow} calls
 * the steps in order.
 */
@NullMarked
package org.rotacert.pipeline.internal.locate;

import org.jspecify.annotations.NullMarked;
