/** File formats, error metrics and the rendered scene. */
@NullMarked
package org.rotacert.datasets;

import org.jspecify.annotations.NullMarked;
