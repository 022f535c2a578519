/**
 * Intrinsics for photos that came without: grouping by camera, priors, and the rounds of self-calibration that
 * {@link org.rotacert.pipeline.internal.calibration.Calibrator} runs. Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.pipeline.internal.calibration;

import org.jspecify.annotations.NullMarked;
