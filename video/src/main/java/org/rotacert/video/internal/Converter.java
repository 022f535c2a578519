package org.rotacert.video.internal;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUVJ420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BILINEAR;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BITEXACT;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_init_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import boofcv.struct.image.GrayU8;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.shared.codec.YuvPicture;
import org.rotacert.features.shared.codec.YuvPicture.Weights;

/** Copies frames of any depth and range to the heap, with 8 bits a sample. */
final class Converter implements AutoCloseable {
    private record Layout(int width, int height, int format, boolean fullRange, int newWidth) {}

    private final AVFrame converted = av_frame_alloc();
    private @Nullable SwsContext scaler;
    private @Nullable Layout scalerInput;

    /** The frame with its own height, stretched to this width. */
    YuvPicture convert(AVFrame frame, int width) throws IOException {
        Layout layout = new Layout(
                frame.width(), frame.height(), frame.format(), frame.color_range() == AVCOL_RANGE_JPEG, width);
        if (!layout.equals(scalerInput)) {
            prepareFor(layout);
        }
        require(sws_scale(
                scaler, frame.data(), frame.linesize(), 0, frame.height(), converted.data(), converted.linesize()));
        YuvPicture picture = YuvPicture.allocate(converted.width(), converted.height(), weights(frame));
        copy(0, picture.luma());
        copy(1, picture.blue());
        copy(2, picture.red());
        return picture;
    }

    private void prepareFor(Layout layout) throws IOException {
        scalerInput = null;
        av_frame_unref(converted);
        converted.format(AV_PIX_FMT_YUVJ420P).width(layout.newWidth).height(layout.height);
        require(av_frame_get_buffer(converted, 0));
        sws_freeContext(scaler);
        scaler = sws_alloc_context();
        av_opt_set_int(scaler, "srcw", layout.width, 0);
        av_opt_set_int(scaler, "srch", layout.height, 0);
        av_opt_set_int(scaler, "src_format", layout.format, 0);
        av_opt_set_int(scaler, "src_range", layout.fullRange ? 1 : 0, 0);
        av_opt_set_int(scaler, "dstw", converted.width(), 0);
        av_opt_set_int(scaler, "dsth", converted.height(), 0);
        av_opt_set_int(scaler, "dst_format", converted.format(), 0);
        int filter = layout.newWidth == layout.width ? SWS_BILINEAR : SWS_BICUBIC;
        // The last two flags give every instruction set the same bytes.
        av_opt_set_int(scaler, "sws_flags", filter | SWS_ACCURATE_RND | SWS_BITEXACT, 0);
        require(sws_init_context(scaler, null, null));
        scalerInput = layout;
    }

    private void copy(int index, GrayU8 plane) {
        int stride = converted.linesize(index);
        ByteBuffer rows =
                converted.data(index).capacity((long) stride * plane.height).asByteBuffer();
        for (int y = 0; y < plane.height; y++) {
            rows.get(y * stride, plane.data, y * plane.stride, plane.width);
        }
    }

    private static Weights weights(AVFrame frame) {
        return switch (frame.colorspace()) {
            case AVCOL_SPC_BT709 -> Weights.BT709;
            case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> Weights.BT2020;
            default -> Weights.BT601;
        };
    }

    private static void require(int status) throws IOException {
        if (status < 0) {
            throw new IOException("its pixel format is not supported");
        }
    }

    @Override
    public void close() {
        sws_freeContext(scaler);
        av_frame_free(converted);
    }
}
