/**
 * Whose features a run finds and matches: rotacert's own, or those of any of BoofCV's detectors. Start from {@code
 * Detector}.
 */
@NullMarked
package org.rotacert.features.shared.detection;

import org.jspecify.annotations.NullMarked;
