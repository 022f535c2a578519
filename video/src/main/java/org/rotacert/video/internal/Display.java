package org.rotacert.video.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import boofcv.struct.image.GrayU8;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.rotacert.features.shared.codec.YuvPicture;

/** Makes of a stream's decoded frames what a player shows: pictures of one moment, upright, with square pixels. */
final class Display implements AutoCloseable {
    /** No format has pixels further from square than this factor, so a header that says so is damaged. */
    private static final double MAX_PIXEL_ASPECT = 4;

    private final AVFormatContext file;
    private final AVStream stream;
    private final Converter converter = new Converter();
    private final Orientation ofContainer;
    private final Set<String> notes = new LinkedHashSet<>();
    private Orientation orientation;

    Display(AVFormatContext file, AVStream stream) {
        this.file = file;
        this.stream = stream;
        AVCodecParameters codec = stream.codecpar();
        AVPacketSideData matrix =
                av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
        ofContainer = matrix == null ? Orientation.AS_STORED : Orientation.of(matrix.data(), matrix.size());
        orientation = ofContainer;
    }

    YuvPicture show(AVFrame frame) throws IOException {
        YuvPicture picture = converter.convert(frame, widthInSquarePixels(frame));
        if ((frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0) {
            int firstRow = (frame.flags() & AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0 ? 0 : 1;
            List.of(picture.luma(), picture.blue(), picture.red()).forEach(plane -> keepField(plane, firstRow));
            notes.add("is interlaced, so only the earlier field of each frame is used");
        }
        YuvPicture shown = orientationOf(frame).applyTo(picture);
        if (picture.luma().width != frame.width()) {
            notes.add("stores " + frame.width() + "x" + frame.height() + " pixels that are not square; intrinsics and"
                    + " masks refer to its frames as they are shown, at " + shown.luma().width + "x"
                    + shown.luma().height);
        }
        return shown;
    }

    /** What has been done to the frames that a user may not expect, as clauses that follow the file's name. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    private int widthInSquarePixels(AVFrame frame) {
        double aspect = av_q2d(av_guess_sample_aspect_ratio(file, stream, frame));
        return aspect >= 1 / MAX_PIXEL_ASPECT && aspect <= MAX_PIXEL_ASPECT
                ? (int) Math.max(1, Math.round(frame.width() * aspect))
                : frame.width();
    }

    /**
     * A message in the codec's own data comes with one frame and holds for those that follow, whereas FFmpeg gives those
     * the container's matrix or none.
     */
    private Orientation orientationOf(AVFrame frame) {
        AVFrameSideData matrix = av_frame_get_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
        Orientation stated = matrix == null ? ofContainer : Orientation.of(matrix.data(), matrix.size());
        if (!stated.equals(ofContainer)) {
            orientation = stated;
        }
        return orientation;
    }

    /** The other field was exposed at another time. Its rows are interpolated, so that those which are kept stay in place. */
    private static void keepField(GrayU8 plane, int firstRow) {
        for (int y = 1 - firstRow; y < plane.height && plane.height > 1; y += 2) {
            int above = y > 0 ? y - 1 : y + 1, below = y + 1 < plane.height ? y + 1 : y - 1;
            for (int x = 0; x < plane.width; x++) {
                plane.unsafe_set(x, y, (plane.unsafe_get(x, above) + plane.unsafe_get(x, below) + 1) / 2);
            }
        }
        // A field has too few rows for its detail. The cubic B-spline damps the aliases, which move against the scene.
        for (int y = firstRow == 0 ? 2 : 1; y + 1 < plane.height; y += 2) {
            for (int x = 0; x < plane.width; x++) {
                int around = plane.unsafe_get(x, y - 1) + plane.unsafe_get(x, y + 1);
                plane.unsafe_set(x, y, (2 * plane.unsafe_get(x, y) + around + 2) / 4);
            }
        }
    }

    @Override
    public void close() {
        converter.close();
    }
}
