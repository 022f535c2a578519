/**
 * Finds many more points for pinhole views whose poses are final. Start from {@link
 * org.rotacert.pipeline.internal.points.MorePoints}.
 */
@NullMarked
package org.rotacert.pipeline.internal.points;

import org.jspecify.annotations.NullMarked;
