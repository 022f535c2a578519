package org.rotacert.datasets.shared.colmap;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.twoview.Intrinsics;

/**
 * An open COLMAP {@code database.db}, of release 3.8 or later. Images and pairs are listed at once; keypoints and matches
 * are loaded on request, from any thread. Neither the file nor its folder is ever changed.
 */
public final class ColmapDatabase implements Closeable {
    private static final byte[] SIGNATURE = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);

    /**
     * The parameters that a camera's model has besides the principal point.
     *
     * @param name as in {@code cameras.txt}
     * @param focalLengths 1 or 2
     * @param lensTerms so many of k1, k2, p1, p2, k3, or for a fisheye of k1 to k4
     */
    public record Model(String name, int focalLengths, int lensTerms) {}

    /**
     * A camera, which images may share.
     *
     * @param hasFocalPrior whether the focal length came from EXIF or the user; if not, it is COLMAP's guess
     */
    public record Camera(long id, Model model, Intrinsics intrinsics, ImageSize size, boolean hasFocalPrior) {}

    /**
     * An image.
     *
     * @param name as stored, except that control characters, outer blanks and bytes that are not UTF-8 read as {@code %XX}
     */
    public record Image(int id, String name, Camera camera, int keypointCount) {}

    /** Two images with verified matches; the first has the smaller id. */
    public record Pair(Image first, Image second, int inlierCount) {}

    /** The indices of two corresponding keypoints, in a pair's first and second image. */
    public record Match(int first, int second) {}

    private final SqliteFile file;
    private final List<Image> images;
    private final List<Pair> pairs;

    private ColmapDatabase(SqliteFile file) throws BadInputException {
        this.file = file;
        Catalogue catalogue = new Catalogue(file);
        images = List.copyOf(catalogue.readImages());
        pairs = List.copyOf(catalogue.readPairs(images));
    }

    /** Whether a file starts like a SQLite database; false if it cannot be read. */
    public static boolean isDatabase(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /**
     * Opens a database; the caller closes it.
     *
     * @throws BadInputException if it is damaged, not COLMAP's, or gives an image a camera model that is not supported
     */
    public static ColmapDatabase open(Path path) throws IOException {
        SqliteFile file = SqliteFile.open(path);
        try {
            return new ColmapDatabase(file);
        } catch (BadInputException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** All images, by id. */
    public List<Image> images() {
        return images;
    }

    /** The pairs that have inliers, by their images' ids, less those that COLMAP found degenerate or took for a watermark. */
    public List<Pair> pairs() {
        return pairs;
    }

    /** Loads what is known of the images' poses. */
    public PosePriors posePriors() throws BadInputException {
        return PosePriors.read(file, images);
    }

    /** Loads the rigs and their frames; none before release 3.12. */
    public StoredRigs rigs() throws BadInputException {
        return StoredRigs.read(file);
    }

    /** Loads an image's keypoints, all of which have finite positions. */
    public ColmapKeypoints keypoints(Image image) throws BadInputException {
        int rows = image.keypointCount();
        ByteBuffer data = rows == 0 ? ByteBuffer.allocate(0) : blob("keypoints WHERE image_id", image.id());
        int columns = rows == 0 ? 2 : data.remaining() / Float.BYTES / rows;
        if (columns < 2) {
            throw file.error("the keypoints of " + Quoted.of(image.name()) + " are cut short");
        }
        ColmapKeypoints keypoints = new ColmapKeypoints(data.asFloatBuffer(), rows, columns);
        for (int k = 0; k < rows; k++) {
            if (!Double.isFinite(keypoints.x(k) + keypoints.y(k))) {
                throw file.error("keypoint " + k + " of " + Quoted.of(image.name()) + " has no finite position");
            }
        }
        return keypoints;
    }

    /** Loads a pair's inliers, all of whose indices are within the images' keypoints. */
    public List<Match> inliers(Pair pair) throws BadInputException {
        ByteBuffer data = blob("two_view_geometries WHERE pair_id", Catalogue.idOf(pair));
        Match[] matches = new Match[data.remaining() / (2 * Integer.BYTES)];
        for (int k = 0; k < matches.length; k++) {
            matches[k] = new Match(keypointIndex(data, pair.first()), keypointIndex(data, pair.second()));
        }
        return List.of(matches);
    }

    private int keypointIndex(ByteBuffer data, Image image) throws BadInputException {
        long index = Integer.toUnsignedLong(data.getInt());
        if (index >= image.keypointCount()) {
            throw file.error(
                    "a match refers to keypoint " + index + " of " + Quoted.of(image.name()) + ", which has "
                            + image.keypointCount(),
                    "match the images again");
        }
        return (int) index;
    }

    private ByteBuffer blob(String tableAndKey, long key) throws BadInputException {
        List<byte[]> rows = file.query("SELECT data FROM " + tableAndKey + " = ?", Catalogue::firstBlob, key);
        if (rows.size() != 1) {
            throw file.error("its index is damaged");
        }
        return ByteBuffer.wrap(rows.get(0)).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
