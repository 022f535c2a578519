package org.rotacert.cli.internal.result;

import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.features.photo.Mask;
import org.rotacert.features.photo.Photo;

/**
 * The masks of a run as nerfstudio needs them. It takes one for every photo or for none, wants a single channel, and keeps
 * every pixel that is not exactly zero, so the user's own files will not do.
 */
final class NerfstudioMasks {
    /** What a written mask is made from. Without a file it keeps everything. */
    private record Source(Optional<Path> file, ImageSize size) {}

    private NerfstudioMasks() {}

    /**
     * Writes them if any photo has a mask. Photos that share a mask share a file.
     *
     * @param photos by image name
     * @return by image name, the mask's path from the output folder
     */
    static Map<String, String> write(ResultFolder folder, List<Image> images, Map<String, Photo> photos)
            throws OutputException {
        Map<String, String> paths = new HashMap<>();
        if (images.stream().allMatch(image -> source(image, photos).file().isEmpty())) {
            return paths;
        }
        Map<Source, String> written = new HashMap<>();
        for (Image image : images) {
            Source source = source(image, photos);
            String path = written.get(source);
            if (path == null) {
                path = folder.writeExtra(
                        ResultNames.MASKS + "/" + written.size() + ".png", file -> Files.write(file, png(source)));
                written.put(source, path);
            }
            paths.put(image.name(), path);
        }
        return paths;
    }

    private static Source source(Image image, Map<String, Photo> photos) {
        return new Source(Optional.ofNullable(photos.get(image.name())).flatMap(Photo::mask), image.size());
    }

    private static byte[] png(Source source) throws IOException {
        int width = source.size().width(), height = source.size().height();
        Mask mask = source.file().isEmpty() ? null : Mask.read(source.file().get(), width, height);
        var picture = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        WritableRaster pixels = picture.getRaster();
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row[x] = mask == null || mask.keeps(x, y) ? 255 : 0;
            }
            pixels.setPixels(0, y, width, 1, row);
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "png", out);
        }
        return bytes.toByteArray();
    }
}
