package org.rotacert.features.photo;

import static java.nio.charset.StandardCharsets.UTF_8;

import boofcv.struct.image.GrayU8;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;
import org.rotacert.features.shared.codec.HevcDecoder;
import org.rotacert.features.shared.codec.YuvPicture;

/**
 * A HEIC file's primary image: one HEVC picture or a grid of them. It is cropped as the file asks, but neither turned nor
 * mirrored, so its pixels are those that the same camera would store in a JPEG.
 */
final class HeicFile implements ImageFile {
    /** Encoders pad a picture to whole blocks of up to this size. */
    private static final int BLOCK_PX = 64;

    /** The EXIF orientation that follows from each, 1 to 8, by a further anticlockwise quarter turn or a flip. */
    private static final int[] TURNED = {8, 5, 6, 7, 4, 1, 2, 3},
            FLIPPED_UPSIDE_DOWN = {4, 3, 2, 1, 8, 7, 6, 5},
            FLIPPED_SIDEWAYS = {2, 1, 4, 3, 6, 5, 8, 7};

    private final ImageInputStream in;
    private final HevcDecoder decoder;
    private final HeifItems items;
    private final int image;
    private final List<Integer> tiles;
    private final int columns;
    private final Dimension tileSize;
    private final Rectangle crop;

    HeicFile(ImageInputStream in, HevcDecoder decoder) throws IOException {
        this.in = in;
        this.decoder = decoder;
        items = new HeifItems(in);
        image = items.primary();
        boolean isGrid = items.type(image).equals("grid");
        tiles = isGrid ? items.parts(image) : List.of(image);
        columns = isGrid ? 1 + (items.data(image)[3] & 0xFF) : 1;
        for (int tile : tiles) {
            if (!items.type(tile).equals("hvc1")) {
                throw new UnreadablePhotoException("its image is not coded in HEVC; convert it to JPEG or PNG");
            }
            if (!items.isWhole(tile)) {
                throw new EOFException();
            }
        }
        tileSize = size(tiles.get(0));
        Dimension whole = size(image);
        if ((long) columns * tileSize.width < whole.width
                || (long) (tiles.size() / columns) * tileSize.height < whole.height) {
            throw new IOException("its tiles do not make up its size");
        }
        crop = HeifItems.find(items.properties(image), "clap")
                .map(aperture -> crop(aperture, whole))
                .orElse(new Rectangle(whole));
    }

    private Dimension size(int item) throws IOException {
        ByteBuffer box = HeifItems.required(items.properties(item), "ispe");
        return new Dimension(box.getInt(4), box.getInt(8));
    }

    /** The box holds four fractions: the width, the height, and the shift of the centre. */
    private static Rectangle crop(ByteBuffer aperture, Dimension whole) {
        double[] values = new double[4];
        for (int i = 0; i < values.length; i++) {
            values[i] = (double) aperture.getInt() / aperture.getInt();
        }
        return new Rectangle(whole)
                .intersection(new Rectangle(
                        (int) Math.floor(values[2] + (whole.width - values[0]) / 2),
                        (int) Math.floor(values[3] + (whole.height - values[1]) / 2),
                        (int) Math.round(values[0]),
                        (int) Math.round(values[1])));
    }

    @Override
    public int width() {
        return crop.width;
    }

    @Override
    public int height() {
        return crop.height;
    }

    @Override
    public long bytes() throws IOException {
        return in.length();
    }

    @Override
    public int decodingBytesPerPixel() {
        return tiles.size() == 1 ? 3 : 2;
    }

    /** HEIF's own properties say how the image is shown, whatever its EXIF does. */
    @Override
    public int orientation(Exif exif) {
        int orientation = 1;
        for (HeifItems.Box property : items.properties(image)) {
            if (property.type().equals("irot")) {
                for (int turns = property.read().get() & 3; turns > 0; turns--) {
                    orientation = TURNED[orientation - 1];
                }
            } else if (property.type().equals("imir")) {
                orientation =
                        ((property.read().get() & 1) == 0 ? FLIPPED_UPSIDE_DOWN : FLIPPED_SIDEWAYS)[orientation - 1];
            }
        }
        return orientation;
    }

    @Override
    public Exif exif() throws IOException {
        byte[] data = metadata("Exif");
        // The item starts with the distance from there to the TIFF structure.
        return data.length < 4
                ? Exif.NONE
                : Exif.read(new ByteArrayImageInputStream(data), 4 + HeifItems.number(ByteBuffer.wrap(data), 4));
    }

    @Override
    public Xmp xmp() throws IOException {
        return new Xmp(new String(metadata("mime"), UTF_8));
    }

    private byte[] metadata(String type) throws IOException {
        Optional<Integer> item = items.description(image, type);
        return item.isPresent() && items.isWhole(item.get()) ? items.data(item.get()) : new byte[0];
    }

    @Override
    public GrayU8 decode() throws IOException {
        return picture().luma();
    }

    @Override
    public DecodedPhoto decodeWithColours() throws IOException {
        YuvPicture picture = picture();
        return new DecodedPhoto(picture.luma(), ColourPreview.of(crop.width, crop.height, picture::rgbAt));
    }

    @Override
    public BufferedImage render() throws IOException {
        return picture().toImage();
    }

    YuvPicture picture() throws IOException {
        YuvPicture first = tile(0), whole = YuvPicture.allocate(crop.width, crop.height, first.weights());
        for (int index = 0; index < tiles.size(); index++) {
            PhotoReader.stopIfInterrupted();
            Rectangle place = new Rectangle(tileSize);
            place.setLocation(index % columns * tileSize.width, index / columns * tileSize.height);
            if (place.intersects(crop)) {
                whole.paste(index == 0 ? first : tile(index), place.x - crop.x, place.y - crop.y);
            }
        }
        return whole;
    }

    private YuvPicture tile(int index) throws IOException {
        ByteBuffer box = HeifItems.required(items.properties(tiles.get(index)), "hvcC");
        byte[] configuration = new byte[box.remaining()];
        box.get(configuration);
        long maxPixels = (tileSize.width + 2L * BLOCK_PX) * (tileSize.height + 2L * BLOCK_PX);
        YuvPicture tile = decoder.decode(
                configuration, items.data(tiles.get(index)), Math.min(maxPixels, PhotoReader.MAX_PIXELS));
        if (tile.luma().width < tileSize.width - 1 || tile.luma().height < tileSize.height - 1) {
            throw new IOException("a picture is smaller than its header says");
        }
        return tile;
    }
}
