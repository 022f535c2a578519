package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rotacert.features.Keypoint;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.pipeline.internal.still.StillPixels;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.WorkingImage;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;

/**
 * Finds chosen pixels of one photo in another. The pair's matches only say where to look, so the pixels need not be keypoints:
 * they may come from another detector, or from a video's corners.
 */
public final class PixelTransfer {
    /** In a keypoint's scales, how far its own scale and angle predict the other photo well enough to start an alignment. */
    private static final double REACH = 6;

    private final ReadablePhoto from, to;
    private final Workspace workspace;
    private final Link link;

    private PixelTransfer(Workspace workspace, ReadablePhoto from, ReadablePhoto to, Link link) {
        this.workspace = workspace;
        this.from = from;
        this.to = to;
        this.link = link;
    }

    /** Matches and verifies two prepared photos; empty if they do not overlap. */
    public static Optional<PixelTransfer> between(
            Workspace workspace,
            ReadablePhoto from,
            Intrinsics fromCamera,
            ReadablePhoto to,
            Intrinsics toCamera,
            PoseConfig config) {
        return new PairStages(List.of(from, to), List.of(fromCamera, toCamera), config, StillPixels.NONE)
                .verify(workspace, new PhotoPair(0, 1)).stream()
                        .findFirst()
                        .map(link -> new PixelTransfer(workspace, from, to, link));
    }

    public Link link() {
        return link;
    }

    /** For each pixel, where its patch was found, with the covariance of both photos' noise. */
    public List<Optional<ImagePoint>> carry(List<ImagePoint> pixels) {
        RawMatches raw = MatchStage.of(workspace, from, to);
        int[] inliers = link.inliers().stream().toArray();
        List<Keypoint> anchors =
                IntStream.of(inliers).mapToObj(match -> raw.keypoint(match, 0)).toList();
        WorkingImage first = workspace.image(from), second = workspace.image(to);
        var follower = first.followerInto(second);
        List<Optional<ImagePoint>> found = new ArrayList<>();
        for (ImagePoint pixel : pixels) {
            int nearest = nearest(anchors, pixel);
            if (nearest < 0) {
                found.add(Optional.empty());
                continue;
            }
            PatchWarp anchor = first.patchOf(anchors.get(nearest)), patch = anchor.at(pixel.x(), pixel.y());
            PatchWarp guess = second.patchOf(raw.keypoint(inliers[nearest], 1))
                    .afterInverseOf(anchor)
                    .after(patch);
            found.add(follower.apply(patch, guess)
                    .map(there -> new ImagePoint(
                            there.warp().x(),
                            there.warp().y(),
                            there.varianceX(),
                            there.covarianceXy(),
                            there.varianceY())));
        }
        return found;
    }

    /** The index of the nearest keypoint that reaches a pixel, or −1. */
    private static int nearest(List<Keypoint> anchors, ImagePoint pixel) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < anchors.size(); index++) {
            Keypoint anchor = anchors.get(index);
            double dx = anchor.x() - pixel.x(), dy = anchor.y() - pixel.y(), squared = dx * dx + dy * dy;
            if (squared < least && Math.sqrt(squared) <= REACH * anchor.scalePx()) {
                least = squared;
                nearest = index;
            }
        }
        return nearest;
    }
}
