/**
 * Image sizes and COLMAP's camera models, as several readers and writers share them. Not part of the API: it may change in
 * any release.
 */
@NullMarked
package org.rotacert.datasets.internal.camera;

import org.jspecify.annotations.NullMarked;
