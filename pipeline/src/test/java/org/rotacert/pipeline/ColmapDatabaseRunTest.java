package org.rotacert.pipeline;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;

/** A database of two images that see the same random points, through a pinhole with a calibration. */
class ColmapDatabaseRunTest {
    private static final int POINTS = 100;
    private static final double FOCAL = 500, CX = 325, CY = 236;
    private static final Rotation SECOND_FROM_FIRST = Rotation.exp(0.02, 0.15, -0.05);

    @Test
    void verifiedMatchesBecomeAnEdgeWithTheTrueRotation(@TempDir Path folder) throws IOException, SQLException {
        Path file = folder.resolve("database.db");
        write(file);

        PhotoGraph measured = Rotacert.measure(file, Map.of(), PipelineConfig.defaults(), Progress.NONE);

        assertThat(measured.cameras()).containsOnlyKeys("a.jpg", "b.jpg");
        assertThat(measured.graph().edges()).hasSize(1);
        assertThat(measured.graph().edges().get(0).secondFromFirst().angleRadTo(SECOND_FROM_FIRST))
                .isLessThan(1e-4);
    }

    private static void write(Path file) throws SQLException {
        ByteBuffer camera =
                buffer(4).putDouble(FOCAL).putDouble(FOCAL).putDouble(CX).putDouble(CY);
        ByteBuffer matches = buffer(POINTS);
        for (int point = 0; point < POINTS; point++) {
            matches.putInt(point).putInt(point);
        }
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = connection.createStatement()) {
            sql.execute(
                    "CREATE TABLE cameras (camera_id INTEGER PRIMARY KEY, model, width, height, params, prior_focal_length)");
            sql.execute("CREATE TABLE images (image_id INTEGER PRIMARY KEY, name TEXT, camera_id INTEGER)");
            sql.execute("CREATE TABLE keypoints (image_id INTEGER PRIMARY KEY, rows, cols, data)");
            sql.execute("CREATE TABLE two_view_geometries (pair_id INTEGER PRIMARY KEY, rows, cols, data, config)");
            sql.execute("INSERT INTO cameras VALUES (1, 1, 640, 480, " + blob(camera) + ", 1)");
            sql.execute("INSERT INTO images VALUES (1, 'a.jpg', 1), (2, 'b.jpg', 1)");
            sql.execute("INSERT INTO keypoints VALUES (1, " + twoColumns(keypoints(Rotation.IDENTITY, 0)) + ")");
            sql.execute("INSERT INTO keypoints VALUES (2, " + twoColumns(keypoints(SECOND_FROM_FIRST, -1)) + ")");
            sql.execute("INSERT INTO two_view_geometries VALUES (2147483647 + 2, " + twoColumns(matches) + ", 2)");
        }
    }

    private static ByteBuffer keypoints(Rotation cameraFromWorld, double translationX) {
        Random random = new Random(1);
        ByteBuffer pixels = buffer(POINTS);
        for (int point = 0; point < POINTS; point++) {
            double[] p =
                    cameraFromWorld.apply(random.nextDouble(-2, 2), random.nextDouble(-2, 2), random.nextDouble(5, 10));
            pixels.putFloat((float) (FOCAL * (p[0] + translationX) / p[2] + CX));
            pixels.putFloat((float) (FOCAL * p[1] / p[2] + CY));
        }
        return pixels;
    }

    /** Room for so many rows of eight bytes. */
    private static ByteBuffer buffer(int rows) {
        return ByteBuffer.allocate(8 * rows).order(LITTLE_ENDIAN);
    }

    private static String twoColumns(ByteBuffer data) {
        return POINTS + ", 2, " + blob(data);
    }

    private static String blob(ByteBuffer data) {
        byte[] bytes = new byte[data.capacity()];
        data.get(0, bytes);
        return "x'" + HexFormat.of().formatHex(bytes) + "'";
    }
}
