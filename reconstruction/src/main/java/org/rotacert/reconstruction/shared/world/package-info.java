/**
 * Finds the {@link Similarity} that takes a reconstruction into the world, where z is up. Each {@link Reading}, such as
 * a GPS position, gives its residual under a similarity. Start from {@link FrameFit}, which finds the similarity that
 * fits them all best. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared.world;

import org.jspecify.annotations.NullMarked;
