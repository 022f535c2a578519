/**
 * Lets the modules above this one make a run with a video's frames, or on workers of their own, such as Spark's. Start
 * from {@code Engine}. Not API.
 */
@NullMarked
package org.rotacert.pipeline.shared;

import org.jspecify.annotations.NullMarked;
