/**
 * Photos in, certified rotations out. Start at {@link org.rotacert.pipeline.Rotacert#run}, which takes
 * {@link org.rotacert.pipeline.PhotoInput}s and returns a {@link org.rotacert.pipeline.PhotoResult}.
 */
@NullMarked
package org.rotacert.pipeline;

import org.jspecify.annotations.NullMarked;
