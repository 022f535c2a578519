/**
 * The steps from rotations and tracks to a reconstruction. Start from {@code Mapper}, whose methods stand in the order
 * in which they are called. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared.steps;

import org.jspecify.annotations.NullMarked;
