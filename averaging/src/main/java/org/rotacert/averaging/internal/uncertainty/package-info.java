/**
 * The error that noise on the edges leaves in each camera. Not API.
 *
 * <p>One component and its rotations go in, and a variance for each camera comes out. Start from {@link
 * org.rotacert.averaging.internal.uncertainty.CameraVariances}.
 */
@NullMarked
package org.rotacert.averaging.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
