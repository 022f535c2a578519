/** From latitudes and longitudes to metres and back: {@link TangentFrame}. */
@NullMarked
package org.rotacert.datasets.shared.earth;

import org.jspecify.annotations.NullMarked;
