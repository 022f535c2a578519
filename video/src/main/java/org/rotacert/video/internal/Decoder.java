package org.rotacert.video.internal;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.io.IOException;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.BytePointer;

/** Turns packets into frames, in the order in which they are shown. */
final class Decoder implements AutoCloseable {
    /** They decode ahead of the caller. What FFmpeg makes of damaged data depends on their number, so that is fixed. */
    private static final int STREAM_THREADS = 2;

    private final AVCodec codec;
    private final AVCodecContext context;
    private final AVFrame frame;
    private int refused;

    private Decoder(int codecId, long maxPixels) throws IOException {
        codec = avcodec_find_decoder(codecId);
        if (codec == null) {
            throw new IOException(
                    "its codec, " + avcodec_get_name(codecId).getString() + ", is not supported; convert it to H.264");
        }
        context = avcodec_alloc_context3(codec).thread_count(1).max_pixels(maxPixels);
        context.flags(context.flags() | avcodec.AV_CODEC_FLAG_BITEXACT);
        frame = av_frame_alloc();
    }

    static Decoder ofStream(AVCodecParameters stream, long maxPixels) throws IOException {
        Decoder decoder = new Decoder(stream.codec_id(), maxPixels);
        avcodec_parameters_to_context(decoder.context, stream);
        decoder.context.thread_count(STREAM_THREADS);
        return decoder.opened();
    }

    static Decoder ofHevc(byte[] configuration, long maxPixels) throws IOException {
        Decoder decoder = new Decoder(AV_CODEC_ID_HEVC, maxPixels);
        BytePointer copy = new BytePointer(av_mallocz((long) configuration.length + AV_INPUT_BUFFER_PADDING_SIZE));
        decoder.context.extradata(copy.put(configuration)).extradata_size(configuration.length);
        decoder.context.err_recognition(avcodec.AV_EF_EXPLODE);
        return decoder.opened();
    }

    private Decoder opened() throws IOException {
        if (avcodec_open2(context, codec, (AVDictionary) null) < 0) {
            close();
            throw new IOException("the settings of its codec are damaged or not supported");
        }
        return this;
    }

    void send(AVPacket packet) {
        refused += avcodec_send_packet(context, packet) < 0 ? 1 : 0;
    }

    /** How many packets were too damaged to give a frame. */
    int refused() {
        return refused;
    }

    void send(byte[] data) {
        AVPacket packet = av_packet_alloc();
        if (data.length > 0 && av_new_packet(packet, data.length) == 0) {
            packet.data().put(data);
            send(packet);
        }
        av_packet_free(packet);
    }

    /** Says that no packet follows, which releases the frames that are held back for reordering. */
    void finish() {
        avcodec_send_packet(context, null);
    }

    /** The next frame, unless that needs another packet or there is none. It is valid until the next call. */
    Optional<AVFrame> receive() {
        int status = avcodec_receive_frame(context, frame);
        for (; status == AVERROR_INVALIDDATA(); status = avcodec_receive_frame(context, frame)) {
            refused++;
        }
        return status < 0 ? Optional.empty() : Optional.of(frame);
    }

    static boolean isDamaged(AVFrame frame) {
        return frame.decode_error_flags() != 0 || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0;
    }

    @Override
    public void close() {
        av_frame_free(frame);
        avcodec_free_context(context);
    }
}
