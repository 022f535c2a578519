/**
 * The priors of the bundle adjustment: what is known of a scene apart from its tracks, such as a lens's usual values or
 * a GPS position. Each is a {@code Term} in a file of its own, and {@code GravityPrior} is a short one. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared.terms;

import org.jspecify.annotations.NullMarked;
