/** OpenDroneMap's files of places, {@link GeoFile} and {@link GcpFile}. Each opens with a {@link CoordinateSystem}. */
@NullMarked
package org.rotacert.datasets.internal.survey;

import org.jspecify.annotations.NullMarked;
