/**
 * Puts a result into the {@code WorldChoice} that was asked for. A {@link Survey} holds all that is known, a {@link GroupFit}
 * finds one group's frame from it, and {@link WorldSolution} solves the graph in that frame. Start with the last.
 */
@NullMarked
package org.rotacert.pipeline.internal.world;

import org.jspecify.annotations.NullMarked;
