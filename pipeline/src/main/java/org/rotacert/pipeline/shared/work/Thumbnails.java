package org.rotacert.pipeline.shared.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rotacert.features.photo.DecodedPhoto;

/**
 * Small JPEGs of the photos, as stored and not turned upright. The cache files them by content, and an index tells
 * which name had which content in the latest run, so that they can be found without reading a photo.
 */
public final class Thumbnails {
    private static final int LONGEST_SIDE_PX = 192;

    /** A pixel of the thumbnail is the mean of a grid of at most so many of the photo's a side. */
    private static final int SAMPLES_PER_SIDE = 4;

    private static final float QUALITY = 0.6f;
    private static final String KIND = "thumbnails";
    private static final Cache.Key INDEX = new Cache.Key(KIND, "index");

    private final Cache cache;
    private final Map<String, String> contentByName = new HashMap<>();

    /** The thumbnails of the latest run that used a cache. */
    public Thumbnails(Cache cache) {
        this.cache = cache;
        String index =
                cache.find(INDEX).map(entry -> new String(bytes(entry), UTF_8)).orElse("");
        index.lines().map(line -> line.split(" ", 2)).forEach(line -> contentByName.put(line[1], line[0]));
    }

    /** The JPEG of the photo with a name, unless the cache has lost it. */
    public Optional<byte[]> find(String name) {
        return Optional.ofNullable(contentByName.get(name))
                .flatMap(content -> cache.find(key(content)))
                .map(Thumbnails::bytes);
    }

    /** Records the photos of this run. */
    public static void index(Cache cache, List<ReadablePhoto> views) {
        StringBuilder index = new StringBuilder();
        views.forEach(view ->
                index.append(view.content()).append(' ').append(view.name()).append('\n'));
        if (views.stream().anyMatch(ReadablePhoto::hasPixels)) {
            cache.put(INDEX, index.toString().getBytes(UTF_8));
        }
    }

    public static Cache.Key key(String content) {
        return new Cache.Key(KIND, content);
    }

    public static byte[] encode(DecodedPhoto photo) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(QUALITY);
        ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
        try (ImageOutputStream output = new MemoryCacheImageOutputStream(jpeg)) {
            writer.setOutput(output);
            writer.write(null, new IIOImage(shrink(photo), null, null), settings);
        } finally {
            writer.dispose();
        }
        return jpeg.toByteArray();
    }

    /** The brightness of a pixel is a mean. Its hue is that of one sample, since JPEG keeps little of it. */
    private static BufferedImage shrink(DecodedPhoto photo) {
        GrayU8 grey = photo.luminance();
        int binning = 1 + (Math.max(grey.width, grey.height) - 1) / LONGEST_SIDE_PX;
        int width = 1 + (grey.width - 1) / binning, height = 1 + (grey.height - 1) / binning;
        int[] pixels = new int[width * height];
        for (int i = 0; i < pixels.length; i++) {
            int left = i % width * binning, top = i / width * binning;
            pixels[i] = withBrightness(
                    photo.colours().rgbAt(left + 0.5 * binning, top + 0.5 * binning),
                    meanOfSquare(grey, left, top, binning));
        }
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    private static int withBrightness(int rgb, int brightness) {
        int lift =
                brightness - (299 * ((rgb >> 16) & 0xFF) + 587 * ((rgb >> 8) & 0xFF) + 114 * (rgb & 0xFF) + 500) / 1000;
        int lifted = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            lifted |= Math.max(0, Math.min(255, ((rgb >> shift) & 0xFF) + lift)) << shift;
        }
        return lifted;
    }

    private static int meanOfSquare(GrayU8 photo, int left, int top, int side) {
        int step = 1 + (side - 1) / SAMPLES_PER_SIDE, sum = 0, count = 0;
        int right = Math.min(photo.width, left + side), bottom = Math.min(photo.height, top + side);
        for (int y = top; y < bottom; y += step) {
            for (int x = left; x < right; x += step, count++) {
                sum += photo.unsafe_get(x, y);
            }
        }
        return (sum + count / 2) / count;
    }

    private static byte[] bytes(ByteBuffer entry) {
        byte[] bytes = new byte[entry.remaining()];
        entry.get(bytes);
        return bytes;
    }
}
