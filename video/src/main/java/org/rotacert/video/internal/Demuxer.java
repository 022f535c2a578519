package org.rotacert.video.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.rotacert.features.shared.codec.YuvPicture;

/** An open video file, which feeds the packets of its main stream to a decoder. */
public final class Demuxer implements AutoCloseable {
    /** Containers that hold their own data. Playlists and scripts, which name other files or hosts, are not among them. */
    private static final String FORMATS = "mov,matroska,avi,mpegts,mpeg,mpegvideo,h264,hevc,asf";

    /** A header's duration may be off by this much in a whole file. */
    private static final double DURATION_SLACK_S = 1;

    /** For a stream that states no frame rate. */
    private static final double DEFAULT_RATE = 25;

    /**
     * A frame as a player shows it.
     *
     * @param timeS after the first frame, and later than the one before
     * @param picture empty if the frame is damaged
     */
    public record Frame(double timeS, Optional<YuvPicture> picture) {}

    private final AVFormatContext file;
    private final AVStream stream;
    private final Decoder decoder;
    private final Display display;
    private final FrameClock clock;

    /**
     * Transport streams are joined by plain concatenation, and FFmpeg marks the whole packet before a joint as corrupt.
     * There the decoder has to tell what is damaged.
     */
    private final boolean mayBeJoined;

    private final AVPacket packet = av_packet_alloc();
    private boolean ended, lastWasPartial;
    private double reachedS;
    private int partialPackets;

    private Demuxer(AVFormatContext file, AVStream stream, Decoder decoder) {
        this.file = file;
        this.stream = stream;
        this.decoder = decoder;
        mayBeJoined = file.iformat().name().getString().equals("mpegts");
        display = new Display(file, stream);
        double rate = av_q2d(av_guess_frame_rate(file, stream, null));
        clock = new FrameClock(1 / (rate > 0 ? rate : DEFAULT_RATE));
    }

    /**
     * Opens a local file.
     *
     * @throws IOException with a reason that is worded to follow the file's name
     */
    public static Demuxer open(Path path, long maxPixels) throws IOException {
        AVFormatContext file = new AVFormatContext(null);
        AVDictionary options = new AVDictionary(null);
        av_dict_set(options, "protocol_whitelist", "file", 0);
        av_dict_set(options, "format_whitelist", FORMATS, 0);
        try (BytePointer url = new BytePointer("file:" + path.toAbsolutePath(), fileNameCharset())) {
            if (avformat_open_input(file, url, null, options) < 0) {
                throw new IOException("it is no video of a known format, or it was cut short and has lost its index;"
                        + " copy it again");
            }
        } finally {
            av_dict_free(options);
        }
        try {
            AVStream stream = mainStream(file, maxPixels);
            return new Demuxer(file, stream, Decoder.ofStream(stream.codecpar(), maxPixels));
        } catch (IOException unusable) {
            avformat_close_input(file);
            throw unusable;
        }
    }

    /** FFmpeg takes UTF-8 on Windows, and elsewhere the name's own bytes. */
    private static Charset fileNameCharset() {
        return System.getProperty("os.name", "").startsWith("Windows")
                ? UTF_8
                : Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }

    private static AVStream mainStream(AVFormatContext file, long maxPixels) throws IOException {
        for (int index = 0; index < file.nb_streams(); index++) {
            AVCodecParameters codec = file.streams(index).codecpar();
            if ((long) codec.width() * codec.height() > maxPixels) {
                throw new IOException("its frames have " + codec.width() + "x" + codec.height()
                        + " pixels, above the limit of " + maxPixels / 1_000_000 + " megapixels; shrink them");
            }
        }
        avformat_find_stream_info(file, (PointerPointer<?>) null);
        int index = av_find_best_stream(file, AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
        if (index < 0 || (file.streams(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0) {
            throw new IOException("it holds no video stream");
        }
        return file.streams(index);
    }

    /** How many frames the header promises, or its duration implies; 0 if it tells neither. It may be far too
     * many: the count includes what an edit list trims, and the duration a late start or a longer sound track. */
    public long statedFrames() {
        double implied = (double) file.duration() / AV_TIME_BASE * av_q2d(stream.avg_frame_rate());
        return stream.nb_frames() > 0 ? stream.nb_frames() : implied > 0 ? Math.round(implied) : 0;
    }

    /** Reads on to the end without decoding, and counts the packets that are to be shown. Each is a frame or a field. */
    public long countPackets() {
        long count = 0;
        while (!Thread.currentThread().isInterrupted() && av_read_frame(file, packet) >= 0) {
            count += packet.stream_index() == stream.index() && (packet.flags() & AV_PKT_FLAG_DISCARD) == 0 ? 1 : 0;
            av_packet_unref(packet);
        }
        return count;
    }

    /** The next frame, or nothing at the end. */
    public Optional<Frame> next() throws IOException {
        Optional<AVFrame> decoded = decoder.receive();
        while (decoded.isEmpty() && !ended) {
            feed();
            decoded = decoder.receive();
        }
        if (decoded.isEmpty()) {
            return Optional.empty();
        }
        AVFrame frame = decoded.get();
        long stamp = frame.best_effort_timestamp();
        double timeS = clock.next(stamp == AV_NOPTS_VALUE ? Double.NaN : stamp * av_q2d(stream.time_base()));
        return Optional.of(
                new Frame(timeS, Decoder.isDamaged(frame) ? Optional.empty() : Optional.of(display.show(frame))));
    }

    /** As {@link Display#notes}. */
    public List<String> notes() {
        return display.notes();
    }

    private void feed() {
        if (av_read_frame(file, packet) < 0) {
            ended = true;
            decoder.finish();
            return;
        }
        if (packet.pts() != AV_NOPTS_VALUE) {
            double unitS = av_q2d(file.streams(packet.stream_index()).time_base());
            reachedS = Math.max(reachedS, (packet.pts() + packet.duration()) * unitS);
        } else {
            reachedS = Double.POSITIVE_INFINITY;
        }
        if (packet.stream_index() == stream.index() && packet.size() > 0) {
            partialPackets += lastWasPartial ? 1 : 0;
            lastWasPartial = !mayBeJoined && (packet.flags() & AV_PKT_FLAG_CORRUPT) != 0;
            if (!lastWasPartial) {
                decoder.send(packet);
            }
        }
        av_packet_unref(packet);
    }

    /** How many frames so far were too damaged to be decoded at all. */
    public int lostFrames() {
        return partialPackets + decoder.refused();
    }

    /** Whether the file has ended before its last frame. */
    public boolean wasCutShort() {
        int entries = avformat_index_get_entries_count(stream);
        AVIndexEntry last = entries == 0 ? null : avformat_index_get_entry(stream, entries - 1);
        return ended
                && (lastWasPartial
                        || (last != null && last.pos() + last.size() > avio_size(file.pb()))
                        || reachedS < (double) file.duration() / AV_TIME_BASE - DURATION_SLACK_S);
    }

    @Override
    public void close() {
        display.close();
        decoder.close();
        av_packet_free(packet);
        avformat_close_input(file);
    }
}
