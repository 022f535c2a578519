/**
 * What is known of each photo's camera. A {@code CameraHint} holds what the metadata and the user say, {@code LensTrials}
 * chooses the lens models, and a {@code Calibration} holds the best intrinsics so far. Not part of the API.
 */
@NullMarked
package org.rotacert.pipeline.internal.calibration;

import org.jspecify.annotations.NullMarked;
