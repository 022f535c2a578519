/**
 * The files that say more about a set of photos. {@link org.rotacert.datasets.photos.IntrinsicsFile} gives each photo its
 * calibration, and {@link org.rotacert.datasets.photos.PairsFile} the pairs to match.
 */
@NullMarked
package org.rotacert.datasets.photos;

import org.jspecify.annotations.NullMarked;
