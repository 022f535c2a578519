package org.rotacert.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.video.Programs.difference;
import static org.rotacert.video.Programs.ffmpeg;

import java.awt.Color;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.features.photo.PhotoReader;

class VideoReaderTest {
    private static final String SOURCE = "-f lavfi -i testsrc2=size=160x96:rate=10 ";

    @TempDir
    Path folder;

    private record Film(List<VideoFrame> frames, List<String> warnings, List<String> notes) {}

    private Film read(String name) throws IOException {
        try (VideoReader reader = VideoReader.open(folder.resolve(name))) {
            List<VideoFrame> frames = new ArrayList<>();
            for (Optional<VideoFrame> frame = reader.next(); frame.isPresent(); frame = reader.next()) {
                frames.add(frame.get());
            }
            return new Film(frames, reader.warnings(), reader.notes());
        }
    }

    private void assertShownAsByFfmpeg(String name, int count) throws Exception {
        assertShownAs("-i " + name, name, count);
    }

    /** Both sides decode the same bytes, so it does not matter what the encoder made of the source. */
    private void assertShownAs(String oracle, String name, int count) throws Exception {
        byte[] raw = ffmpeg(folder, oracle + " -an -vsync passthrough -pix_fmt gray -f rawvideo -");
        Film film = read(name);

        assertThat(film.warnings()).isEmpty();
        assertThat(film.frames()).hasSize(count).allSatisfy(frame -> {
            assertThat(difference(frame.luminance(), raw, frame.number())).isLessThan(1);
            assertThat(frame.timeS()).isCloseTo(frame.number() / 10.0, within(1e-6));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "a.mp4, libx264 -pix_fmt yuv420p",
        "a.mov, libx265 -pix_fmt yuv420p10le -x265-params log-level=none",
        "a.mkv, libx264 -pix_fmt yuvj444p",
        "a.ts, libx264 -pix_fmt yuv420p",
        "a.m2t, mpeg2video -f mpegts",
        "a.m2v, mpeg2video",
        "a.h264, libx264 -pix_fmt yuv420p",
        "a.avi, libx264 -bf 2 -b_strategy 0",
        "a.mkv, libx264 -output_ts_offset 7200",
        "a.avi, mjpeg"
    })
    void everyFrameComesInOrderWithItsTime(String name, String codec) throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 12 -c:v " + codec + " " + name);

        assertThat(PhotoReader.isVideo(folder.resolve(name))).isTrue();
        assertShownAsByFfmpeg(name, 12);
        assertThat(read(name).notes()).isEmpty();
    }

    @Test
    void joinedStreamsKeepEveryFrameAndTheirTimesRise() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 7 -c:v libx264 a.ts");
        join("joined.mts", "a.ts", "a.ts", "a.ts");

        assertShownAs("-i a.ts -vf loop=2:7", "joined.mts", 21);
    }

    @Test
    void framesKeepTheirOwnSize() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 -c:v libx264 a.ts");
        ffmpeg(folder, SOURCE + "-frames:v 2 -vf transpose -c:v libx264 b.ts");
        join("joined.mts", "a.ts", "b.ts");

        List<VideoFrame> frames = read("joined.mts").frames();

        assertThat(frames).extracting(frame -> frame.luminance().width).containsExactly(160, 160, 160, 96, 96);
        assertThat(difference(frames.get(4).luminance(), ffmpeg(folder, "-i b.ts -pix_fmt gray -f rawvideo -"), 1))
                .isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"a.mp4, 3/2, 240", "a.ts, 3/4, 120", "a.mkv, 2, 320"})
    void pixelsAreMadeSquare(String name, String aspect, int width) throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 -vf setsar=" + aspect + " -c:v libx264 " + name);

        assertShownAs("-i " + name + " -vf scale=" + width + ":96", name, 3);
        assertThat(read(name).notes()).singleElement().asString().contains("160x96", "at " + width + "x96");
    }

    /** Each field is a ramp down the picture, and each is brighter than the one before. */
    @ParameterizedTest
    @CsvSource({"tff, 1", "bff, 0"})
    void interlacedFrameIsItsEarlierFieldInPlace(String order, int top) throws Exception {
        ffmpeg(
                folder,
                "-f lavfi -i color=size=64x32:rate=20,format=yuvj420p,geq=4*Y+30*N:128:128,interlace=" + order
                        + ":lowpass=0 -frames:v 2 -color_range pc -c:v libx264 -qp 0 -flags +ildct -top " + top
                        + " a.mkv");

        Film film = read("a.mkv");

        assertThat(film.frames()).hasSize(2).allSatisfy(frame -> {
            for (int y = 2; y < 30; y++) {
                assertThat(frame.luminance().get(20, y)).isEqualTo(4 * y + 60 * frame.number());
            }
        });
        assertThat(film.notes()).singleElement().asString().contains("interlaced");
    }

    @ParameterizedTest
    @CsvSource({"rotate=90, transpose=cclock", "rotate=180, 'hflip,vflip'", "flip=horizontal, hflip"})
    void orientationMessageHoldsForAllFramesAfterIt(String message, String filter) throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 5 -c:v libx264 plain.ts");
        ffmpeg(folder, "-i plain.ts -c copy -bsf:v h264_metadata=display_orientation=insert:" + message + " a.ts");

        assertShownAs("-i plain.ts -vf " + filter, "a.ts", 5);
    }

    @ParameterizedTest
    @CsvSource({"90, 1", "180, 1", "270, 1", "0, -1", "90, -1", "180, -1", "270, -1"})
    void displayMatrixTurnsAndMirrorsFrames(int degrees, int handedness) throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 a.mp4");
        byte[] content = Files.readAllBytes(folder.resolve("a.mp4"));
        int matrix = new String(content, ISO_8859_1).indexOf("tkhd") + 44;
        int cos = (int) Math.round(Math.cos(Math.toRadians(degrees))) << 16;
        int sin = (int) Math.round(Math.sin(Math.toRadians(degrees))) << 16;
        ByteBuffer.wrap(content, matrix, 20)
                .putInt(handedness * cos)
                .putInt(handedness * sin)
                .putInt(0)
                .putInt(-sin)
                .putInt(cos);
        Files.write(folder.resolve("a.mp4"), content);

        assertShownAsByFfmpeg("a.mp4", 3);
        assertThat(read("a.mp4").frames().get(0).luminance().width).isEqualTo(degrees % 180 == 0 ? 160 : 96);
    }

    @Test
    void variableFrameRateKeepsEachFramesOwnTime() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 5 -vf setpts=N*N/10/TB -vsync vfr -bf 0 a.mp4");

        assertThat(read("a.mp4").frames())
                .extracting(frame -> Math.round(10 * frame.timeS()))
                .containsExactly(0L, 1L, 4L, 9L, 16L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bt709", "smpte170m", "bt2020nc"})
    void coloursFollowTheStatedMatrix(String matrix) throws Exception {
        ffmpeg(
                folder,
                "-f lavfi -i color=0xC03060:size=64x64,format=rgb24 -frames:v 1 -vf scale=out_color_matrix="
                        + matrix.replace("nc", "") + " -pix_fmt yuv420p -qp 0 -colorspace " + matrix + " a.mp4");

        Color colour = new Color(read("a.mp4").frames().get(0).toImage().getRGB(30, 30));

        assertThat(colour.getRed()).isCloseTo(0xC0, within(3));
        assertThat(colour.getGreen()).isCloseTo(0x30, within(3));
        assertThat(colour.getBlue()).isCloseTo(0x60, within(3));
    }

    @ParameterizedTest
    @CsvSource({"a.mp4, -movflags faststart", "a.mp4, -movflags frag_keyframe+empty_moov", "a.mkv, -f matroska"})
    void fileCutShortGivesItsFramesAndAWarning(String name, String options) throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 60 -g 20 -bf 0 " + options + " " + name);
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Packet cut = packets(name).get(30);
        Files.write(folder.resolve(name), Arrays.copyOf(whole, cut.position() + cut.size() / 2));

        Film film = read(name);

        assertThat(film.frames()).hasSize(30);
        assertThat(film.warnings())
                .singleElement()
                .asString()
                .contains("cut short after " + film.frames().size());
    }

    @Test
    void damageInTheMiddleCostsOnlyTheFramesThere() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 60 -g 10 -bf 0 a.mp4");
        byte[] content = Files.readAllBytes(folder.resolve("a.mp4"));
        Packet lost = packets("a.mp4").get(35);
        Arrays.fill(content, lost.position(), lost.position() + lost.size(), (byte) 0xFF);
        Files.write(folder.resolve("a.mp4"), content);

        Film film = read("a.mp4");

        assertThat(film.frames()).hasSizeBetween(55, 59);
        assertThat(film.frames().get(film.frames().size() - 1).timeS()).isCloseTo(5.9, within(1e-6));
        assertThat(film.warnings()).singleElement().asString().contains("is damaged");
    }

    @Test
    void clipTrimmedByAnEditListIsNotTakenForCutShort() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 40 whole.mp4");
        ffmpeg(folder, "-ss 1.5 -i whole.mp4 -c copy a.mp4");

        assertShownAsByFfmpeg("a.mp4", 25);
    }

    @Test
    void fileThatLostItsIndexIsRefused() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 30 a.mp4");
        halve("a.mp4");

        assertRefused("a.mp4", "cut short");
    }

    @Test
    void overlongFileIsRefusedFromItsHeader() throws Exception {
        ffmpeg(folder, "-f lavfi -i color=size=16x16 -frames:v 1 one.mp4");
        ffmpeg(folder, "-stream_loop " + VideoReader.MAX_FRAMES + " -i one.mp4 -c copy a.mp4");

        assertRefused("a.mp4", "36001 frames, above the limit");
    }

    @Test
    void longFileTrimmedByAnEditListIsRead() throws Exception {
        ffmpeg(folder, "-f lavfi -i color=size=16x16:rate=10 -frames:v 1 one.mp4");
        ffmpeg(folder, "-stream_loop " + VideoReader.MAX_FRAMES + " -i one.mp4 -c copy a.mp4");
        byte[] content = Files.readAllBytes(folder.resolve("a.mp4"));
        int firstEditsMilliseconds = new String(content, ISO_8859_1).lastIndexOf("elst") + 12;
        ByteBuffer.wrap(content).putInt(firstEditsMilliseconds, 2000);
        Files.write(folder.resolve("a.mp4"), content);

        assertShownAsByFfmpeg("a.mp4", 20);
    }

    @Test
    void soundThatGoesOnForAnHourDoesNotCountAsFrames() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 12 short.mkv");
        ffmpeg(folder, "-i short.mkv -f lavfi -i anullsrc=r=100:cl=mono:d=4000 -c:v copy -c:a pcm_u8 a.mkv");

        assertShownAsByFfmpeg("a.mkv", 12);
    }

    @Test
    void soundAloneIsRefused() throws Exception {
        ffmpeg(folder, "-f lavfi -i sine -t 0.2 a.mp4");

        assertRefused("a.mp4", "no video stream");
    }

    @Test
    void scriptThatNamesAnotherFileIsNotFollowed() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 other.mp4");
        Files.writeString(folder.resolve("a.mp4"), "ffconcat version 1.0\nfile other.mp4\n");

        assertRefused("a.mp4", "no video of a known format");
    }

    @Test
    void nameIsNeverReadAsAProtocolOrPattern() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 a.mp4");
        Files.move(folder.resolve("a.mp4"), folder.resolve("concat:%d a.mp4"));

        assertThat(read("concat:%d a.mp4").frames()).hasSize(3);
    }

    @Test
    void interruptCancelsAndAClosedReaderRefuses() throws Exception {
        ffmpeg(folder, SOURCE + "-frames:v 3 a.mp4");
        VideoReader reader = VideoReader.open(folder.resolve("a.mp4"));

        Thread.currentThread().interrupt();
        assertThatThrownBy(reader::next).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        reader.close();
        reader.close();
        assertThatThrownBy(reader::next).isInstanceOf(IllegalStateException.class);
    }

    private record Packet(int size, int position) {}

    /** Where the encoder has put each frame. */
    private List<Packet> packets(String name) throws Exception {
        byte[] table = Programs.run(folder, "ffprobe -v error -show_entries packet=size,pos -of csv=p=0 " + name);
        return new String(table, ISO_8859_1)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.split(",", -1))
                .map(fields -> new Packet(Integer.parseInt(fields[0]), Integer.parseInt(fields[1])))
                .toList();
    }

    private void join(String name, String... parts) throws IOException {
        for (String part : parts) {
            Files.write(folder.resolve(name), Files.readAllBytes(folder.resolve(part)), CREATE, APPEND);
        }
    }

    private void halve(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
    }

    private void assertRefused(String name, String cause) {
        assertThatThrownBy(() -> VideoReader.open(folder.resolve(name)))
                .isInstanceOf(UnreadableVideoException.class)
                .hasMessageContainingAll(name, cause);
    }
}
