package org.rotacert.pipeline.export;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.Features;
import org.rotacert.features.photo.Mask;
import org.rotacert.features.photo.UnreadablePhotoException;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.features.shared.codec.JpegWriter;
import org.rotacert.pipeline.internal.pinhole.PhotoField;
import org.rotacert.pipeline.internal.pinhole.PinholeView;
import org.rotacert.pipeline.internal.pinhole.PinholeViews;
import org.rotacert.pipeline.internal.pinhole.RgbImage;
import org.rotacert.pipeline.internal.points.MorePoints;
import org.rotacert.pipeline.internal.points.PosedView;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.twoview.shared.Lens;

/** Draws and stores a picture's pinhole views and their masks, and finds their features. Threads may share it. */
final class TrainingViews {
    static final String IMAGES = "images", MASKS = "masks";

    /** A dark scene can hide a fisheye's rim, so it is looked for in up to so many photos. */
    private static final int CIRCLE_TRIES = 3;

    private static final long DETECTION_BYTES_PER_PIXEL = 36;

    record Drawn(PosedPicture picture, PinholeView view, PosedView posed) {}

    private final StoredResult result;
    private final Map<String, Path> masks;
    private final Upright upright;
    private final int maxSidePx;
    private final PictureNames names;
    private final FeatureConfig features;
    private final int[][] pointsOfImage;

    /** For each of the model's images. */
    private final List<Optional<ImageCircle>> circles = new ArrayList<>();

    TrainingViews(StoredResult result, PictureSource source, Map<String, Path> masks, Upright upright, int maxSidePx)
            throws BadInputException {
        this.result = result;
        this.masks = masks;
        this.upright = upright;
        this.maxSidePx = maxSidePx;
        names = new PictureNames(result.pictures());
        findCircles(source);
        features = MorePoints.features(source.likelyPictures().stream()
                .mapToInt(picture -> views(picture).size())
                .sum());
        List<List<Integer>> seen = new ArrayList<>();
        result.model.images().forEach(image -> seen.add(new ArrayList<>()));
        for (int point = 0; point < result.model.points().size(); point++) {
            for (var observation : result.model.points().get(point).observations()) {
                seen.get(observation.view()).add(point);
            }
        }
        pointsOfImage = seen.stream()
                .map(points -> points.stream().mapToInt(k -> k).toArray())
                .toArray(int[][]::new);
    }

    /** Photos of one lens share a circle, so that they share their views too. */
    private void findCircles(PictureSource source) throws BadInputException {
        Map<List<?>, ImageCircle> found = new HashMap<>();
        Map<List<?>, Integer> tries = new HashMap<>();
        for (PosedPicture picture : result.pictures()) {
            List<?> camera = cameraKey(picture.image());
            if (picture.hasFile()
                    && Lens.of(picture.image().intrinsics()).model() == Lens.Model.FISHEYE
                    && !found.containsKey(camera)
                    && tries.merge(camera, 1, Integer::sum) <= CIRCLE_TRIES) {
                ImageCircle.find(source.luminance(picture)).ifPresent(circle -> found.put(camera, circle));
            }
        }
        result.model.images().forEach(image -> circles.add(Optional.ofNullable(found.get(cameraKey(image)))));
    }

    private static List<?> cameraKey(Image image) {
        return List.of(image.width(), image.height(), image.intrinsics());
    }

    /** What one thread takes to find features. */
    long workBytes() {
        return DETECTION_BYTES_PER_PIXEL * features.workingPixels();
    }

    private List<PinholeView> views(PosedPicture picture) {
        PhotoField field = picture.field(circles.get(picture.modelImage()).orElse(null));
        return new PinholeViews(field, result.files.orientation(picture))
                .filled().stream().map(view -> view.within(maxSidePx)).toList();
    }

    List<Drawn> draw(PosedPicture picture, RgbImage photo, Destination target) throws IOException {
        Optional<Mask> mask = mask(picture);
        var extractor = new FeatureExtractor(features);
        List<Drawn> drawn = new ArrayList<>();
        for (PinholeView view : views(picture)) {
            RgbImage pixels = view.draw(photo);
            String name = names.jpeg(picture, view.label());
            Files.write(target.aside(IMAGES + "/" + name), JpegWriter.encode(pixels.toImage()));
            GrayU8 kept = mask.map(view::draw).orElseGet(() -> white(view));
            if (!masks.isEmpty()) {
                // The first name is Brush's, and the second is OpenMVS's, which wants a mask for every image.
                byte[] png = png(kept);
                for (String ending : List.of(".png", ".mask.png")) {
                    Files.write(target.aside(MASKS + "/" + names.stem(picture, view.label()) + ending), png);
                }
            }
            Features found = extractor.extract(pixels.luminance(), (x, y) -> keeps(kept, x, y));
            int[] rgb = found.keypoints().stream()
                    .mapToInt(at -> pixels.sample(at.x(), at.y()))
                    .toArray();
            var image = new SparseModel.Image(
                    name,
                    new ImageSize(view.width(), view.height()),
                    view.intrinsics(),
                    upright.viewFromUpright(picture, view.cameraFromView()),
                    upright.of(picture.image().centre()));
            drawn.add(new Drawn(picture, view, new PosedView(image, found, rgb, pointsOfImage[picture.modelImage()])));
        }
        return drawn;
    }

    private Optional<Mask> mask(PosedPicture picture) throws BadInputException {
        Path file = masks.get(picture.name());
        if (file == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    Mask.read(file, picture.image().width(), picture.image().height()));
        } catch (UnreadablePhotoException unreadable) {
            throw new BadInputException(
                    file, String.valueOf(unreadable.getMessage()), "name the run's masks with --masks");
        }
    }

    private static GrayU8 white(PinholeView view) {
        var all = new GrayU8(view.width(), view.height());
        Arrays.fill(all.data, (byte) 255);
        return all;
    }

    private static boolean keeps(GrayU8 mask, double x, double y) {
        int column = (int) Math.round(x), row = (int) Math.round(y);
        return mask.isInBounds(column, row) && mask.unsafe_get(column, row) != 0;
    }

    private static byte[] png(GrayU8 mask) throws IOException {
        var picture = new BufferedImage(mask.width, mask.height, BufferedImage.TYPE_BYTE_GRAY);
        picture.getRaster().setDataElements(0, 0, mask.width, mask.height, mask.data);
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "png", out);
        }
        return bytes.toByteArray();
    }
}
