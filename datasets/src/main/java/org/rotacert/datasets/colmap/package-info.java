/**
 * Exchange with COLMAP. {@link org.rotacert.datasets.colmap.ColmapDatabase} reads its cameras, keypoints and verified
 * matches, and {@link org.rotacert.datasets.colmap.ColmapExport} writes rotations as a model that it opens. Both convert
 * between its pixel coordinates and ours, in which the centre of the top-left pixel is (0, 0).
 */
@NullMarked
package org.rotacert.datasets.colmap;

import org.jspecify.annotations.NullMarked;
