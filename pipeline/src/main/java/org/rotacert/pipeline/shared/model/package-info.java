/**
 * A result or a reconstruction goes in, and the model that the file formats take comes out. Start from {@link
 * org.rotacert.pipeline.shared.model.ExportedViews}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.pipeline.shared.model;

import org.jspecify.annotations.NullMarked;
