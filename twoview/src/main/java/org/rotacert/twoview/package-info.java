/**
 * From matched points to the relative pose of two cameras. Start at {@link org.rotacert.twoview.PoseEstimator}, which
 * takes {@link org.rotacert.twoview.Correspondences} and each camera's {@link org.rotacert.twoview.Intrinsics}, and
 * hand its {@link org.rotacert.twoview.TwoViewGeometry} to {@link org.rotacert.twoview.BundleAdjustment}.
 *
 * <p>A camera's axes are x right, y down and z forward. Every call runs on the calling thread and is deterministic.
 */
@NullMarked
package org.rotacert.twoview;

import org.jspecify.annotations.NullMarked;
