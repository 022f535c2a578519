/**
 * Saves cameras and points as a COLMAP model, and reads them back. Start from {@link
 * org.rotacert.pipeline.model.StoredModel}.
 */
@NullMarked
package org.rotacert.pipeline.model;

import org.jspecify.annotations.NullMarked;
