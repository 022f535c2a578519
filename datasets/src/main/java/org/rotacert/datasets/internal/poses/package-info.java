/**
 * One class for each format of camera poses: a file goes in, and named world-to-camera rotations come out. Start from
 * {@link org.rotacert.datasets.RotationsFile}, which chooses among them.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.internal.poses;

import org.jspecify.annotations.NullMarked;
