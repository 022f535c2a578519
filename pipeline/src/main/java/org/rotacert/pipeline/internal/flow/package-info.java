/**
 * The stages in their order: {@link org.rotacert.pipeline.internal.flow.PhotoFlow} from photos and
 * {@link org.rotacert.pipeline.internal.flow.DatabaseFlow} from COLMAP's matches. Not part of the API: it may change in
 * any release.
 */
@NullMarked
package org.rotacert.pipeline.internal.flow;

import org.jspecify.annotations.NullMarked;
