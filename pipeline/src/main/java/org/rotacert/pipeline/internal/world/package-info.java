/**
 * Puts a result into the frame that a {@code WorldChoice} asks for. Start from {@link WorldSolution}, which solves the
 * graph in that frame. A {@link Survey} holds all readings of GPS, gravity and targets, and a {@link GroupFit} finds
 * one group's frame from them. {@link ReadingPriors} puts the same readings into the bundle adjustment. Not API.
 */
@NullMarked
package org.rotacert.pipeline.internal.world;

import org.jspecify.annotations.NullMarked;
