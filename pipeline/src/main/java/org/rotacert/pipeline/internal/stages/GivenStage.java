package org.rotacert.pipeline.internal.stages;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.photo.ColourPreview;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.shared.work.View;
import org.rotacert.pipeline.shared.work.Workspace;

/** Keypoints and matches that a caller or a database gives. They are read when needed, and never enter the cache. */
record GivenStage(Workspace workspace, FeatureSource.Given source) {
    int keypointCount(View view) {
        return keypoints(view).capacity() / FeatureEntry.KEYPOINT_BYTES;
    }

    RawMatches matches(View first, View second) {
        try {
            Matches matches = source.matches(first.name(), second.name());
            return new RawMatches(ByteBuffer.wrap(RawMatches.encode(matches, byIndex(first), byIndex(second))));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The colour at each keypoint, as 0xRRGGBB: a middle grey in a photo without pixels. */
    int[] colours(View view) {
        ColourPreview photo =
                view.hasPixels() ? workspace.decodeAgain(view).colours() : ColourPreview.of(1, 1, (x, y) -> 0x808080);
        return IntStream.range(0, keypointCount(view))
                .mapToObj(byIndex(view))
                .mapToInt(keypoint -> photo.rgbAt(keypoint.x(), keypoint.y()))
                .toArray();
    }

    private IntFunction<Keypoint> byIndex(View view) {
        ByteBuffer keypoints = keypoints(view);
        int count = keypoints.capacity() / FeatureEntry.KEYPOINT_BYTES;
        return index -> {
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException(
                        "a match refers to keypoint " + index + " of " + view.name() + ", which has " + count);
            }
            return FeatureEntry.keypointAt(keypoints, index * FeatureEntry.KEYPOINT_BYTES);
        };
    }

    private ByteBuffer keypoints(View view) {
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
