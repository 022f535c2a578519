/**
 * From pixels to matched points. {@link org.rotacert.features.FeatureExtractor} finds the SIFT features of a greyscale
 * image, {@link org.rotacert.features.FeatureMatcher} pairs those of two images, and
 * {@link org.rotacert.features.PatchAligner} refines a match to a small fraction of a pixel.
 *
 * <p>Coordinates are in the given image's pixels, with (0, 0) at the centre of the top-left one.
 */
@NullMarked
package org.rotacert.features;

import org.jspecify.annotations.NullMarked;
