/**
 * Finds the {@link Similarity} that takes a reconstruction into the world, where z is up. Each {@link Reading} says how
 * far a similarity misses it, and {@link FrameFit} weighs them all. Start there.
 */
@NullMarked
package org.rotacert.reconstruction.shared.world;

import org.jspecify.annotations.NullMarked;
