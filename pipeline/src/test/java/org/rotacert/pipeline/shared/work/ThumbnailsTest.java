package org.rotacert.pipeline.shared.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import boofcv.alg.misc.ImageMiscOps;
import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.features.photo.DecodedPhoto;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.internal.stages.FeatureStage;

class ThumbnailsTest {
    private static final String NAME = "a folder/photo 1.jpg";

    @TempDir
    Path cache;

    private final AtomicInteger decodings = new AtomicInteger();

    @Test
    void thumbnailIsASmallLikenessMadeInTheOneDecoding() throws IOException {
        BufferedImage thumbnail = decode(prepare(photo(400, 300)));

        assertThat(decodings).hasValue(1);
        assertThat(List.of(thumbnail.getWidth(), thumbnail.getHeight())).containsExactly(134, 100);
        assertThat(thumbnail.getRaster().getSample(20, 20, 0)).isCloseTo(200, within(4));
        assertThat(thumbnail.getRaster().getSample(110, 20, 0)).isCloseTo(0, within(4));
    }

    @Test
    void smallPartOfALargerImageKeepsItsPixels() throws IOException {
        BufferedImage thumbnail =
                decode(Thumbnails.encode(DecodedPhoto.ofGrey(photo(400, 300).subimage(160, 100, 240, 140))));

        assertThat(thumbnail.getRaster().getSample(10, 30, 0)).isCloseTo(200, within(4));
        assertThat(thumbnail.getRaster().getSample(70, 30, 0)).isCloseTo(0, within(4));
    }

    @Test
    void thumbnailHasThePhotosColours() throws IOException {
        var photo = new ColourPixels(400, 300, (x, y) -> x < 200 ? 0xC82828 : 0x2828C8);

        BufferedImage thumbnail = decode(Thumbnails.encode(photo.decodeWithColours()));

        assertThat(thumbnail.getRaster().getSample(20, 20, 0)).isCloseTo(200, within(6));
        assertThat(thumbnail.getRaster().getSample(20, 20, 2)).isCloseTo(40, within(6));
        assertThat(thumbnail.getRaster().getSample(110, 20, 2)).isCloseTo(200, within(6));
    }

    @Test
    void secondRunDecodesNothing() {
        byte[] first = prepare(photo(400, 300));

        assertThat(prepare(photo(400, 300))).isEqualTo(first);
        assertThat(decodings).hasValue(1);
    }

    @Test
    void damagedThumbnailIsNotFoundAndThenRebuilt() throws IOException {
        byte[] first = prepare(photo(400, 300));
        try (Stream<Path> files = Files.walk(cache.resolve("thumbnails"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                byte[] entry = Files.readAllBytes(file);
                entry[entry.length / 2] ^= 1;
                Files.write(file, entry);
            }
        }

        assertThat(new Thumbnails(Cache.in(cache)).find(NAME)).isEmpty();
        assertThat(prepare(photo(400, 300))).isEqualTo(first);
    }

    @Test
    void replacedPhotoGetsItsOwnThumbnail() throws IOException {
        prepare(photo(400, 300));

        assertThat(decode(prepare(photo(300, 400))).getWidth()).isEqualTo(100);
    }

    /** Black, with a bright top left quarter. */
    private static GrayU8 photo(int width, int height) {
        GrayU8 photo = new GrayU8(width, height);
        ImageMiscOps.fillRectangle(photo, 200, 0, 0, width / 2, height / 2);
        return photo;
    }

    private static BufferedImage decode(byte[] jpeg) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(jpeg));
    }

    private byte[] prepare(GrayU8 photo) {
        Map<String, Pixels> photos = Map.of(NAME, new CountedPixels(new MemoryPixels(photo), decodings));
        try (LocalWorkers workers =
                LocalWorkers.start(photos, PipelineConfig.defaults().withCacheFolder(cache))) {
            var request = new FeatureStage.Request(NAME, photo.width, photo.height);
            var outcome = workers.map(List.of(request), FeatureStage::prepare, done -> {});
            Thumbnails.index(workers.cache(), List.of(outcome.get(0).view()));
        }
        return new Thumbnails(Cache.in(cache)).find(NAME).orElseThrow();
    }

    private record CountedPixels(MemoryPixels pixels, AtomicInteger decodings) implements Pixels {
        @Override
        public String fingerprint() {
            return pixels.fingerprint();
        }

        @Override
        public GrayU8 decode() {
            decodings.incrementAndGet();
            return pixels.decode();
        }

        @Override
        public long decodingBytes() {
            return 0;
        }
    }
}
