package org.rotacert.datasets.shared.colmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.twoview.Intrinsics;

class PosePriorsTest {
    private static final String OLD_IMAGES = "CREATE TABLE images (image_id, prior_tx, prior_ty, prior_tz)";

    @TempDir
    Path folder;

    @Test
    void columnsOfTheImagesAreGpsWhereTheyLookLikeIt() throws Exception {
        CameraPositions read = read(OLD_IMAGES, "INSERT INTO images VALUES (1, 55.7, 13.2, 37), (2, NULL, NULL, NULL)")
                .positions()
                .orElseThrow();

        assertThat(read.isLocal()).isFalse();
        assertThat(read.byPhoto()).containsOnlyKeys("1.jpg");
        assertThat(read.byPhoto().get("1.jpg").place()).isEqualTo(Place.of(13.2, 55.7, 37));
    }

    @Test
    void columnsThatSpreadOverWholeUnitsAreLocal() throws Exception {
        CameraPositions read = read(OLD_IMAGES, "INSERT INTO images VALUES (1, 1, 2, 3), (2, 5, 2, 3)")
                .positions()
                .orElseThrow();

        assertThat(read.isLocal()).isTrue();
        assertThat(read.byPhoto().get("2.jpg").place()).isEqualTo(Place.of(5, 2, 3));
    }

    @Test
    void tableByImageGivesAccuracies() throws Exception {
        CameraPositions.Entry entry = read(
                        "CREATE TABLE pose_priors (image_id, position, coordinate_system, position_covariance)",
                        "INSERT INTO pose_priors VALUES (2, " + blob(55.7, 13.2, 37) + ", 0, "
                                + blob(4, 0, 0, 0, 4, 0, 0, 0, 9) + ")")
                .positions()
                .orElseThrow()
                .byPhoto()
                .get("2.jpg");

        assertThat(entry.place()).isEqualTo(Place.of(13.2, 55.7, 37));
        assertThat(entry.horizontalSigma()).hasValue(2);
        assertThat(entry.verticalSigma()).hasValue(3);
    }

    @Test
    void tableBySensorGivesGravityAndLeavesOutOtherSensors() throws Exception {
        PosePriors read = read(
                "CREATE TABLE pose_priors (corr_data_id, corr_sensor_type, position, gravity, coordinate_system)",
                "INSERT INTO pose_priors VALUES (1, 0, " + blob(1, 2, 3) + ", " + blob(0, 0.6, 0.8) + ", 1), (2, 1, "
                        + blob(4, 5, 6) + ", x'00', 1)");

        assertThat(read.positions().orElseThrow().isLocal()).isTrue();
        assertThat(read.positions().orElseThrow().byPhoto()).containsOnlyKeys("1.jpg");
        assertThat(read.gravity().get("1.jpg")).containsExactly(0, 0.6, 0.8);
    }

    private PosePriors read(String... statements) throws SQLException, IOException {
        Path path = folder.resolve("database.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + path);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
        var camera = new ColmapDatabase.Camera(
                1, new ColmapDatabase.Model("PINHOLE", 2, 0), Intrinsics.centred(9, 8, 6), new ImageSize(8, 6), false);
        try (SqliteFile file = SqliteFile.open(path)) {
            return PosePriors.read(
                    file,
                    List.of(
                            new ColmapDatabase.Image(1, "1.jpg", camera, 0),
                            new ColmapDatabase.Image(2, "2.jpg", camera, 0)));
        }
    }

    private static String blob(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return "x'" + HexFormat.of().formatHex(bytes.array()) + "'";
    }
}
