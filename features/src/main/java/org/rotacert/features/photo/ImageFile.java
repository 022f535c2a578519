package org.rotacert.features.photo;

import boofcv.struct.image.GrayU8;
import java.io.IOException;

/** An open image file whose header has been read. */
sealed interface ImageFile permits JpegFile, RasterFile {
    int width();

    int height();

    /** About the most heap that {@link #decode} takes for each pixel. */
    int decodingBytesPerPixel();

    Exif exif() throws IOException;

    GrayU8 decode() throws IOException;
}
