/**
 * Redraws a photo of any lens as ideal pinhole views. {@link org.rotacert.pipeline.internal.pinhole.PinholeViews} chooses
 * the views, and {@link org.rotacert.pipeline.internal.pinhole.PinholeView} draws one.
 */
@NullMarked
package org.rotacert.pipeline.internal.pinhole;

import org.jspecify.annotations.NullMarked;
