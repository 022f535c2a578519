package org.rotacert.pipeline.internal.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.photo.ColourPreview;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Workspace;

/** Keypoints and matches that a caller or a database gives. They are read when needed, and never enter the cache. */
record GivenStage(Workspace workspace, FeatureSource.Given source) {
    int keypointCount(ReadablePhoto view) {
        return keypoints(view).capacity() / FeatureEntry.KEYPOINT_BYTES;
    }

    int matchCount(ReadablePhoto first, ReadablePhoto second) {
        try {
            return source.matchCount(first.name(), second.name());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    RawMatches matches(ReadablePhoto first, ReadablePhoto second) {
        try {
            Matches matches = source.matches(first.name(), second.name());
            return RawMatches.of(
                    matches, keypoints(first, matches, matches::first), keypoints(second, matches, matches::second));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The colour at each keypoint, as 0xRRGGBB: a middle grey in a photo without pixels. */
    int[] colours(ReadablePhoto view) {
        ColourPreview photo =
                view.hasPixels() ? workspace.decodeAgain(view).colours() : ColourPreview.of(1, 1, (x, y) -> 0x808080);
        ByteBuffer keypoints = keypoints(view);
        return IntStream.range(0, keypointCount(view))
                .mapToObj(index -> FeatureEntry.keypointAt(keypoints, index * FeatureEntry.KEYPOINT_BYTES))
                .mapToInt(keypoint -> photo.rgbAt(keypoint.x(), keypoint.y()))
                .toArray();
    }

    /** A photo's packed keypoints, once it is sure that one side of some matches refers to no others. */
    private byte[] keypoints(ReadablePhoto view, Matches matches, IntUnaryOperator side) {
        byte[] keypoints = keypoints(view).array();
        int count = keypoints.length / FeatureEntry.KEYPOINT_BYTES;
        for (int match = 0; match < matches.size(); match++) {
            int index = side.applyAsInt(match);
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException(
                        "a match refers to keypoint " + index + " of " + view.name() + ", which has " + count);
            }
        }
        return keypoints;
    }

    private ByteBuffer keypoints(ReadablePhoto view) {
        return workspace.keypoints(view, () -> {
            try {
                List<Keypoint> keypoints = source.keypoints(view.name());
                ByteBuffer packed = ByteBuffer.allocate(keypoints.size() * FeatureEntry.KEYPOINT_BYTES);
                keypoints.forEach(keypoint -> FeatureEntry.put(packed, keypoint));
                return packed;
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        });
    }
}
