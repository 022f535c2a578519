package org.rotacert.pipeline.internal.stages;

import org.jspecify.annotations.Nullable;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.photo.Mask;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.PhotoLayout;
import org.rotacert.features.shared.TrackedPatch;

/** The part of a working image that shows the scene: within the photo's mask, and clear of a fisheye's rim. */
record SceneRegion(
        PhotoLayout chart,
        @Nullable ImageCircle circle,
        @Nullable Mask mask) implements FeatureExtractor.Region {
    /** As a share of the radius. The rim stays where it is as the camera turns, and so would its features. */
    private static final double RIM = 0.02;

    @Override
    public boolean contains(double x, double y) {
        if (!chart.owns(x, y)) {
            return false;
        }
        if (circle == null && mask == null) {
            return true;
        }
        PatchWarp inPhoto = chart.toPhoto(new TrackedPatch(PatchWarp.IDENTITY.at(x, y), 0, 0, 0))
                .warp();
        return (circle == null || circle.depthPx(inPhoto.x(), inPhoto.y()) > RIM * circle.radiusPx())
                && (mask == null || mask.keeps(inPhoto.x(), inPhoto.y()));
    }
}
