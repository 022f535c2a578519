package org.rotacert.pipeline.internal.stages;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.photo.DecodedPhoto;
import org.rotacert.features.photo.UnreadablePhotoException;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.features.shared.Seam;
import org.rotacert.features.shared.detection.Detections;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.Outline;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Sharpness;
import org.rotacert.pipeline.shared.work.Thumbnails;
import org.rotacert.pipeline.shared.work.WorkingImage;
import org.rotacert.pipeline.shared.work.Workspace;

/** A photo's features, extracted once and then found in the cache. */
public final class FeatureStage {
    private FeatureStage() {}

    /** A photo by its name, the size that its header gives, and whether it goes all round, if that is known. */
    public record Request(
            String name, int width, int height, @Nullable Boolean allRound) implements Serializable {
        public Request(String name, int width, int height) {
            this(name, width, height, null);
        }
    }

    /** The photo as a view with so many features and its {@link Sharpness}, or else why it cannot be read. */
    public record Outcome(@Nullable ReadablePhoto view, int featureCount, double sharpness, String failure)
            implements Serializable {}

    /** What a photo's pixels show, besides its features. */
    private record Seen(ReadablePhoto view, double sharpness) {}

    /** Sees to it that a photo's thumbnail is in the cache, and its features too unless they are given. */
    public static Outcome prepare(Workspace workspace, Request photo) {
        try {
            Seen seen = fillCache(workspace, photo);
            ReadablePhoto view = seen.view();
            int count = workspace.source() instanceof FeatureSource.Given given
                    ? new GivenStage(workspace, given).keypointCount(view)
                    : of(workspace, view).size();
            return new Outcome(view, count, seen.sharpness(), "");
        } catch (UnreadablePhotoException unreadable) {
            return new Outcome(null, 0, Double.NaN, String.valueOf(unreadable.getMessage()));
        } catch (IOException unreadable) {
            return new Outcome(null, 0, Double.NaN, "the file cannot be read (" + unreadable.getMessage() + ")");
        }
    }

    /** The features that the detector finds in a prepared photo, in its stored pixels. */
    public static Features of(Workspace workspace, ReadablePhoto view) {
        return detections(workspace, view).features();
    }

    static Detections detections(Workspace workspace, ReadablePhoto view) {
        return workspace.features(view, () -> FeatureEntry.decode(entry(workspace, view)));
    }

    /** The colour at each of a prepared photo's keypoints, as 0xRRGGBB. */
    public static int[] colours(Workspace workspace, ReadablePhoto view) {
        return workspace.source() instanceof FeatureSource.Given given
                ? new GivenStage(workspace, given).colours(view)
                : FeatureEntry.colours(entry(workspace, view));
    }

    private static ByteBuffer entry(Workspace workspace, ReadablePhoto view) {
        return workspace.cache().findOrCompute(key(workspace, view), () -> {
            try {
                return extract(workspace, view, workspace.pixels(view.name()), workspace.decodeAgain(view));
            } catch (IOException failure) {
                throw Workspace.changed(view, failure);
            }
        });
    }

    /** Decodes the photo once, or not at all if the cache has all that comes of it. */
    private static Seen fillCache(Workspace workspace, Request request) throws IOException {
        Cache cache = workspace.cache();
        Pixels pixels = workspace.pixels(request.name());
        ReadablePhoto plain =
                new ReadablePhoto(request.name(), request.width(), request.height(), pixels.fingerprint());
        if (!plain.hasPixels()) {
            return new Seen(plain, Double.NaN);
        }
        Cache.Key outline = new Cache.Key("outlines", plain.content());
        Optional<Seen> known = cache.find(outline)
                .map(entry -> {
                    double sharpness = entry.getDouble();
                    return new Seen(outlined(plain, Outline.decode(entry), request.allRound()), sharpness);
                })
                .filter(seen -> !lacksFeatures(workspace, seen.view())
                        && cache.find(Thumbnails.key(seen.view().content())).isPresent());
        if (known.isPresent()) {
            return known.get();
        }
        DecodedPhoto photo = pixels.decodeWithColours();
        if (ImageCircle.liesTwiceIn(photo.luminance())) {
            throw new UnreadablePhotoException(
                    "it holds the two unstitched fisheye circles of a 360° camera; stitch it first, or cut it in two and give the halves as a rig");
        }
        Outline seen = Outline.of(photo.luminance());
        ReadablePhoto view = outlined(plain, seen, request.allRound());
        double sharpness = Sharpness.of(photo.luminance());
        byte[] shape = seen.encode();
        cache.put(
                outline,
                ByteBuffer.allocate(Double.BYTES + shape.length)
                        .putDouble(sharpness)
                        .put(shape)
                        .array());
        cache.put(Thumbnails.key(view.content()), Thumbnails.encode(photo));
        if (lacksFeatures(workspace, view)) {
            cache.put(key(workspace, view), extract(workspace, view, pixels, photo));
        }
        return new Seen(view, sharpness);
    }

    private static boolean lacksFeatures(Workspace workspace, ReadablePhoto view) {
        return !(workspace.source() instanceof FeatureSource.Given)
                && workspace.cache().find(key(workspace, view)).isEmpty();
    }

    /** What is known of the lens overrules what the pixels suggest. */
    private static ReadablePhoto outlined(ReadablePhoto plain, Outline seen, @Nullable Boolean known) {
        boolean allRound =
                known == null ? seen.allRound() : known && Seam.hasShapeOfSphere(plain.width(), plain.height());
        Outline outline = new Outline(allRound, allRound ? null : seen.circle());
        return new ReadablePhoto(plain.name(), plain.width(), plain.height(), plain.fingerprint(), outline);
    }

    private static Cache.Key key(Workspace workspace, ReadablePhoto view) {
        return new Cache.Key(
                "features", view.content() + " " + workspace.detector(view).settings());
    }

    private static byte[] extract(Workspace workspace, ReadablePhoto view, Pixels pixels, DecodedPhoto photo)
            throws IOException {
        WorkingImage image = workspace.keep(view, photo.luminance());
        Detections found = workspace
                .detector(view)
                .detect(
                        image.pixels(),
                        new SceneRegion(
                                image.chart(),
                                view.outline().circle(),
                                pixels.mask(view.width(), view.height()).orElse(null)));
        List<Keypoint> inPhoto =
                found.features().keypoints().stream().map(image::toPhoto).toList();
        return FeatureEntry.encode(inPhoto, found, photo.colours());
    }
}
