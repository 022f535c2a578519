/**
 * Consecutive frames go in, and a {@code Clip} comes out: the keyframes, and the corners that lead from each to the next.
 * Start from {@code ClipTracker} for a video, and from {@code FolderClips} for photos that turn out to be frames.
 */
@NullMarked
package org.rotacert.pipeline.shared.sequence;

import org.jspecify.annotations.NullMarked;
