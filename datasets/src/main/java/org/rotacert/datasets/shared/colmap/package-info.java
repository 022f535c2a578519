/**
 * Exchange with COLMAP. {@link org.rotacert.datasets.shared.colmap.ColmapDatabase} reads a database's cameras,
 * keypoints, verified matches, rigs and pose priors. {@link org.rotacert.datasets.shared.colmap.ColmapExport} writes
 * cameras and points as a model, and {@link org.rotacert.datasets.shared.colmap.ColmapImport} reads one. They convert
 * between COLMAP's pixel coordinates and rotacert's, in which the centre of the top-left pixel is (0, 0). Not part of
 * the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.shared.colmap;

import org.jspecify.annotations.NullMarked;
