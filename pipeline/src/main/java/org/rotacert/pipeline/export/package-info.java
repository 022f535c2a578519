/**
 * Turns a finished result into a folder for training Gaussian splats, or into a glTF scene. Read it as a {@link
 * org.rotacert.pipeline.export.StoredResult}, and hand that to {@link org.rotacert.pipeline.export.Export}.
 */
@NullMarked
package org.rotacert.pipeline.export;

import org.jspecify.annotations.NullMarked;
