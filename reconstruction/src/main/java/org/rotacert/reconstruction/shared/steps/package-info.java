/** The steps from rotations and tracks to a reconstruction. Start from {@code Mapper}, which calls them in order. Not API. */
@NullMarked
package org.rotacert.reconstruction.shared.steps;

import org.jspecify.annotations.NullMarked;
