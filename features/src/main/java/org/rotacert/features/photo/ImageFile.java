package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.io.IOException;

/** An open image file whose header has been read. */
sealed interface ImageFile permits JpegFile, RasterFile, HeicFile {
    int width();

    int height();

    /** The file's length. */
    long bytes() throws IOException;

    /** About the most heap that decoding takes for each pixel. */
    int decodingBytesPerPixel();

    Exif exif() throws IOException;

    /** How a viewer turns the pixels, as an EXIF value. */
    default int orientation(Exif exif) {
        return exif.orientation();
    }

    Xmp xmp() throws IOException;

    /** The picture in colour, at its full size. */
    BufferedImage render() throws IOException;

    GrayU8 decode() throws IOException;

    DecodedPhoto decodeWithColours() throws IOException;
}
