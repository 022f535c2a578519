/**
 * The parts of the reconstruction that the pipeline calls. {@code scene} holds the data, {@code adjust} is the bundle
 * adjustment, {@code terms} has its priors, {@code steps} has the order of the work, and {@code world} fits a scene to
 * GPS, gravity and targets. Start from {@code steps.Mapper}. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared;

import org.jspecify.annotations.NullMarked;
