package org.rotacert.cli.internal.result;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.WholeSphere;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.shared.codec.JpegWriter;

/** The photos that go with a COLMAP model of cropped 360° photos: each padded with black to its {@link WholeSphere}. */
final class WholeSphereCopies {
    private WholeSphereCopies() {}

    /**
     * If any photo is cropped, writes all of them, since COLMAP takes one folder.
     *
     * @param photos by image name
     * @return the folder's name
     */
    static Optional<String> write(ResultFolder folder, List<Image> images, Map<String, Photo> photos)
            throws OutputException {
        if (photos.isEmpty() || images.stream().map(WholeSphere::new).noneMatch(WholeSphere::isCropped)) {
            return Optional.empty();
        }
        for (Image image : images) {
            Path file = Objects.requireNonNull(photos.get(image.name())).path();
            folder.writeExtra(
                    ResultNames.WHOLE_SPHERES + "/" + image.name(),
                    path -> Files.write(path, content(file, new WholeSphere(image))));
        }
        return Optional.of(folder.reserve(ResultNames.WHOLE_SPHERES));
    }

    private static byte[] content(Path file, WholeSphere sphere) throws IOException {
        if (sphere.isCropped()) {
            return JpegWriter.encode(padded(PhotoReader.decodeImage(file), sphere));
        }
        Optional<byte[]> jpeg = PhotoReader.heicAsJpeg(file);
        return jpeg.isPresent() ? jpeg.get() : Files.readAllBytes(file);
    }

    /** The photo moves by whole pixels, measured at its middle, so that nothing is resampled. */
    private static BufferedImage padded(BufferedImage photo, WholeSphere sphere) {
        ImageSize size = sphere.image().size();
        double middleX = photo.getWidth() / 2.0, middleY = photo.getHeight() / 2.0;
        int left = (int) Math.round(sphere.x(middleX) - middleX), top = (int) Math.round(sphere.y(middleY) - middleY);
        var whole = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_3BYTE_BGR);
        for (int y = Math.max(0, -top); y < Math.min(photo.getHeight(), size.height() - top); y++) {
            for (int x = 0; x < photo.getWidth(); x++) {
                whole.setRGB(Math.floorMod(left + x, size.width()), top + y, rgb(photo, x, y));
            }
        }
        return whole;
    }

    /** Java takes grey samples to be linear, and would brighten them. */
    private static int rgb(BufferedImage photo, int x, int y) {
        if (photo.getColorModel().getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
            return photo.getRGB(x, y);
        }
        int brightest = (1 << photo.getColorModel().getComponentSize(0)) - 1;
        return 0x010101 * (255 * photo.getRaster().getSample(x, y, 0) / brightest);
    }
}
