package org.rotacert.pipeline.shared.work;

import boofcv.struct.image.GrayU8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.features.photo.DecodedPhoto;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.photo.UnreadablePhotoException;

/** A photo in a local file. */
public record FilePixels(Path file, long decodingBytes) implements Pixels {
    /** A photo's file, under its mask if it has one. */
    public static Pixels of(Photo photo) {
        Pixels whole = new FilePixels(photo.path(), photo.header().decodingBytes());
        return photo.mask()
                .<Pixels>map(mask -> new MaskedPixels(whole, () -> Files.readAllBytes(mask)))
                .orElse(whole);
    }

    @Override
    public String fingerprint() throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return Fingerprint.of(content);
        }
    }

    @Override
    public GrayU8 decode() throws UnreadablePhotoException {
        return PhotoReader.decode(file);
    }

    @Override
    public DecodedPhoto decodeWithColours() throws UnreadablePhotoException {
        return PhotoReader.decodeWithColours(file);
    }
}
