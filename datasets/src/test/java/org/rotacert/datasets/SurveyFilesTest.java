package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.datasets.ControlPoints.Mark;
import org.rotacert.datasets.ControlPoints.Target;
import org.rotacert.datasets.shared.earth.TangentFrame;

class SurveyFilesTest {
    @TempDir
    Path folder;

    /** Zone 32 has its meridian at 9°, along which 45° lie 4 984 944.378 m from the equator; UTM takes 0.9996 of that. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "EPSG:4326 | 9 45 100 | 45",
                "epsg:4979 | 9 45 100 | 45",
                "EPSG:32632 | 500000 4982950.400 100 | 45",
                "EPSG:25832+7837 | 500000 4982950.400 100 | 45",
                "WGS84 UTM 32N | 500000 4982950.400 100 | 45",
                "WGS84 UTM 32S | 500000 5017049.600 100 | -45",
                "+proj=utm +zone=32 +north +ellps=WGS84 +datum=WGS84 +units=m +no_defs +type=crs | 500000 4982950.400 100 | 45",
                "+proj=utm +zone=32 +ellps=GRS80 +towgs84=0,0,0,0,0,0,0 | 500000 4982950.400 100 | 45",
                "+proj=utm +zone=32 +datum=WGS84 +units=ft | 1640419.948 16348262.467 328.084 | 45",
                "+proj=utm +zone=32 +datum=WGS84 +units=ft +vunits=m | 1640419.948 16348262.467 100 | 45"
            })
    void everyKindOfFirstLineLeadsToTheSamePlace(String system, String coordinates, double latitude)
            throws IOException {
        Place place = CameraPositions.read(file(system, "a.jpg " + coordinates))
                .byPhoto()
                .get("a.jpg")
                .place();

        assertThat(TangentFrame.distanceM(place, Place.of(9, latitude, 0))).isLessThan(0.002);
        assertThat(place.z().orElseThrow()).isCloseTo(100, within(0.001));
    }

    @Test
    void positionsHaveOptionalHeightsAnglesAndAccuracies() throws IOException {
        CameraPositions read = CameraPositions.read(
                file("local", "my photo 1.jpg 1 2", "b.jpg 1 2 3 0 0 0 0.02 0.05 spare", "c.jpg 1 2 3 90 5 -1"));

        assertThat(read.isLocal()).isTrue();
        assertThat(read.byPhoto().get("my photo 1.jpg").place().z()).isEmpty();
        assertThat(read.byPhoto().get("b.jpg").attitude()).isEmpty();
        assertThat(read.byPhoto().get("b.jpg").verticalSigma()).hasValue(0.05);
        assertThat(read.byPhoto().get("c.jpg").attitude()).contains(new CameraPositions.Attitude(90, 5, -1));
    }

    @Test
    void marksOfEqualCoordinatesAreOneTarget() throws IOException {
        ControlPoints read = ControlPoints.read(file(
                "local", "1 2 3 10 20 a b.jpg north gate", "4 5 NaN 30 40 c.jpg", "1.0 2 3 11 21 c.jpg north gate"));

        assertThat(read.targets()).extracting(Target::name).containsExactly("north gate", "2");
        assertThat(read.targets().get(0).marks())
                .containsExactly(new Mark("a b.jpg", 10, 20), new Mark("c.jpg", 11, 21));
        assertThat(read.targets().get(1).place().z()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 2 3 4 5 a.jpg | 1 2 3 4 5 b.jpg | line 1 | is not a coordinate system",
                "EPSG:999999 | 1 2 3 4 5 b.jpg | line 1 | is not known",
                "+proj=nonsense | 1 2 3 4 5 b.jpg | line 1 | is not known",
                "EPSG:4978 | 1 2 3 4 5 b.jpg | line 1 | geocentric",
                "EPSG:4326 | 500000 4982950 3 4 5 b.jpg | line 2 | no such place",
                "local | 1 2 3 4 b.jpg | line 2 | too few columns"
            })
    void badFileIsRefusedWithItsLine(String first, String second, String line, String cause) throws IOException {
        Path file = file(first, second);

        assertThatThrownBy(() -> ControlPoints.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(line, cause);
    }

    @ParameterizedTest
    @CsvSource({"13.2, 55.7", "179.9999, -41", "-92, 0", "30, 89"})
    void tangentFrameAgreesWithGeodesics(double longitude, double latitude) {
        var frame = new TangentFrame(Place.of(longitude, latitude, 0));
        GeodesicData walk = Geodesic.WGS84.Direct(latitude, longitude, 30, 1000);
        Place end = Place.of(walk.lon2, walk.lat2, 0);

        double[] found = frame.coordinatesOf(end);
        double[] ahead = frame.levelFromFrame(end).apply(found[0], found[1], found[2]);

        assertThat(found).containsExactly(new double[] {500, 866.025, -1e6 / (2 * 6.37e6)}, within(0.001));
        assertThat(TangentFrame.distanceM(frame.placeAt(found[0], found[1], found[2]), end))
                .isLessThan(1e-5);
        assertThat(Math.toDegrees(Math.atan2(ahead[0], ahead[1]))).isCloseTo(walk.azi2, within(1e-5));
    }

    private Path file(String... lines) throws IOException {
        return Files.writeString(folder.resolve("survey.txt"), String.join("\n", lines));
    }
}
