package org.rotacert.pipeline.internal.stages;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.Fingerprint;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.WorkingImage;
import org.rotacert.pipeline.shared.work.Workspace;

/** Some of a pair's matches, aligned once and then read from the cache. */
final class AlignmentStage {
    private AlignmentStage() {}

    /** Those of the matches, given by their positions among the raw ones, that could be aligned. */
    static AlignedMatches of(Workspace workspace, ReadablePhoto first, ReadablePhoto second, BitSet chosen) {
        if (!first.hasPixels() || !second.hasPixels()) {
            return new AlignedMatches(ByteBuffer.allocate(0));
        }
        RawMatches raw = MatchStage.of(workspace, first, second);
        Cache.Key key = new Cache.Key(
                "aligned",
                String.join(
                        " ",
                        first.content(),
                        second.content(),
                        Fingerprint.of(raw.toBytes()),
                        Fingerprint.of(chosen.toByteArray())));
        return new AlignedMatches(
                workspace.cache().findOrCompute(key, () -> align(workspace, first, second, raw, chosen)));
    }

    private static byte[] align(
            Workspace workspace, ReadablePhoto firstView, ReadablePhoto secondView, RawMatches raw, BitSet chosen) {
        WorkingImage first = workspace.image(firstView), second = workspace.image(secondView);
        ByteBuffer entry = ByteBuffer.allocate(chosen.cardinality() * AlignedMatches.MATCH_BYTES);
        var follower = first.followerInto(second);
        for (int match : chosen.stream().toArray()) {
            PatchWarp patch = first.patchOf(raw.keypoint(match, 0));
            follower.apply(patch, second.patchOf(raw.keypoint(match, 1)))
                    .ifPresent(found ->
                            AlignedMatches.put(entry, raw.feature(match, 0), raw.feature(match, 1), patch, found));
        }
        return Arrays.copyOf(entry.array(), entry.position());
    }
}
