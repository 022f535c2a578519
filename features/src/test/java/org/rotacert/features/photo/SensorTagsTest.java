package org.rotacert.features.photo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
class SensorTagsTest {
    private static final int ASCII = 2, LONG = 4, RATIONAL = 5, UNDEFINED = 7, SIGNED_RATIONAL = 10;

    @Test
    void gpsHasItsSignsAndItsStatedAccuracy() throws IOException {
        Readings.Gps gps = probe(gps(33, 70)).gps().orElseThrow();

        assertThat(gps.latitudeDeg()).isCloseTo(-33.51, within(1e-12));
        assertThat(gps.longitudeDeg()).isCloseTo(-70.51, within(1e-12));
        assertThat(gps.heightM()).hasValue(-12.5);
        assertThat(gps.horizontalSigmaM()).hasValue(4.5);
    }

    @Test
    void impossibleFixIsNone() throws IOException {
        assertThat(probe(gps(133, 70)).gps()).isEmpty();
    }

    @Test
    void uprightPortraitOfAPhoneHasGravityAlongItsRows() throws IOException {
        Readings readings = probe(apple(0, -96, -28));

        Readings.Gravity down = readings.gravity().orElseThrow();
        assertThat(new double[] {down.x(), down.y(), down.z(), down.sigmaDeg()})
                .containsExactly(new double[] {0.96, 0, 0.28, 1}, within(1e-9));
    }

    @Test
    void shakenPhoneIsTrustedLess() throws IOException {
        assertThat(probe(apple(0, -120, 0)).gravity().orElseThrow().sigmaDeg()).isGreaterThan(10);
    }

    @Test
    void gravityOfAPortraitWhosePixelsWereTurnedIsIgnoredWithAReason() throws IOException {
        byte[] tiff = apple(0, -100, 0);
        Exif exif = Exif.read(new ByteArrayImageInputStream(tiff), 0);

        Readings readings = new SensorTags(exif, Xmp.NONE).readings(1, 3000, 4000);

        assertThat(readings.gravity()).isEmpty();
        assertThat(readings.ignoredGravity().orElseThrow()).contains("turned");
    }

    @Test
    void dronesAnglesAreReadFromAttributesAndElements() {
        Xmp xmp = new Xmp("<a drone-dji:GimbalYawDegree=\"+45.5\" drone-dji:GimbalPitchDegree=\"-89.9\">"
                + "<drone-dji:GimbalRollDegree>+0.00</drone-dji:GimbalRollDegree>"
                + "<drone-dji:RelativeAltitude>+40.10</drone-dji:RelativeAltitude></a>");

        Readings readings = new SensorTags(Exif.NONE, xmp).readings(1, 4, 3);

        assertThat(readings.gimbal()).contains(new Readings.Gimbal(45.5, -89.9, 0));
        assertThat(readings.relativeHeightM()).hasValue(40.1);
    }

    @Test
    void realDroneAndPhoneAreRead() throws IOException {
        Readings drone = PhotoReader.probe(Samples.real("drone-beach/images/DJI_0018.JPG"))
                .readings();
        Readings phone = PhotoReader.probe(Samples.real("iphone-tree/images/IMG_1025.JPG"))
                .readings();

        assertThat(drone.gps().orElseThrow().longitudeDeg()).isCloseTo(-91.99456, within(1e-5));
        assertThat(drone.gimbal()).contains(new Readings.Gimbal(45, -89.9, 0));
        assertThat(phone.orientation()).isEqualTo(6);
        assertThat(phone.gravity().orElseThrow().x()).isCloseTo(0.958, within(0.001));
    }

    private static Readings probe(byte[] tiff) throws IOException {
        ByteBuffer segment = ByteBuffer.allocate(tiff.length + 10);
        segment.putChar((char) 0xFFE1).putChar((char) (tiff.length + 8));
        segment.put("Exif\0\0".getBytes(ISO_8859_1)).put(tiff);
        return PhotoReader.probe(Samples.insert(Samples.file("jpeg"), 2, segment.array()))
                .readings();
    }

    private static byte[] gps(int south, int west) {
        ByteBuffer tiff = header();
        directory(tiff, 8, List.of(new Entry(0x8825, LONG, 1, ints(100))));
        directory(
                tiff,
                100,
                List.of(
                        text(1, "S"),
                        new Entry(2, RATIONAL, 3, ints(south, 1, 30, 1, 36, 1)),
                        text(3, "W"),
                        new Entry(4, RATIONAL, 3, ints(west, 1, 30, 1, 36, 1)),
                        new Entry(5, 1, 1, ByteBuffer.wrap(new byte[] {1})),
                        new Entry(6, RATIONAL, 1, ints(25, 2)),
                        new Entry(0x1F, RATIONAL, 1, ints(9, 2))));
        return tiff.array();
    }

    /** Takes the vector in hundredths of g. Offsets in Apple's notes count from their own start. */
    private static byte[] apple(int x, int y, int z) {
        ByteBuffer notes = ByteBuffer.allocate(64).put("Apple iOS\0\0\1MM".getBytes(ISO_8859_1)), tiff = header();
        directory(notes, 14, List.of(new Entry(8, SIGNED_RATIONAL, 3, ints(x, 100, y, 100, z, 100))));
        directory(tiff, 8, List.of(text(Exif.MAKE, "Apple"), new Entry(0x8769, LONG, 1, ints(100))));
        directory(tiff, 100, List.of(new Entry(0x927C, UNDEFINED, 64, notes)));
        return tiff.array();
    }

    private record Entry(int tag, int type, int count, ByteBuffer value) {}

    private static ByteBuffer header() {
        return ByteBuffer.allocate(400).put("MM\0*".getBytes(ISO_8859_1)).putInt(8);
    }

    private static void directory(ByteBuffer out, int at, List<Entry> entries) {
        int free = at + 6 + 12 * entries.size();
        out.position(at).putChar((char) entries.size());
        for (Entry entry : entries) {
            byte[] value = entry.value.array();
            out.putChar((char) entry.tag).putChar((char) entry.type).putInt(entry.count);
            out.put(value.length > 4 ? free : out.position(), value);
            if (value.length > 4) {
                out.putInt(free);
                free += value.length;
            } else {
                out.position(out.position() + 4);
            }
        }
    }

    private static Entry text(int tag, String text) {
        return new Entry(tag, ASCII, text.length() + 1, ByteBuffer.wrap((text + "\0").getBytes(ISO_8859_1)));
    }

    private static ByteBuffer ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return bytes;
    }
}
