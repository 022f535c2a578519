package org.rotacert.datasets.shared.colmap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;
import org.rotacert.twoview.Intrinsics;

class RigExportTest {
    private static final Rotation HALF_TURN = new Rotation(0, 0, 1, 0);

    @TempDir
    Path folder;

    @Test
    void sensorsWithEqualLensesGetCamerasOfTheirOwnAndAMomentMayLackItsReference() throws IOException {
        assertThat(write(
                        image("a/0", Rotation.IDENTITY, 0),
                        image("b/0", HALF_TURN, 0.5),
                        image("b/1", HALF_TURN, 2.5),
                        image("lone", Rotation.IDENTITY, 7)))
                .isTrue();

        assertThat(records("rigs.txt")).containsExactly("1 2 CAMERA 1 CAMERA 2 1 0 0 1 0 0.5 0 0", "4 1 CAMERA 3");
        assertThat(records("frames.txt"))
                .containsExactly(
                        "1 1 1 0 0 0 0 0 0 2 CAMERA 1 1 CAMERA 2 2",
                        "2 1 1 0 0 0 -2 0 0 1 CAMERA 2 3",
                        "3 4 1 0 0 0 -7 0 0 1 CAMERA 3 4");
    }

    @Test
    void imagesThatDoNotKeepToTheirRigAreWrittenWithoutIt() throws IOException {
        assertThat(write(
                        image("a/0", Rotation.IDENTITY, 0),
                        image("b/0", HALF_TURN, 0.5),
                        image("a/1", Rotation.IDENTITY, 2),
                        image("b/1", HALF_TURN, 2.6)))
                .isFalse();

        assertThat(folder.resolve("rigs.txt")).doesNotExist();
    }

    @Test
    void databasesRigKeepsItsIdsAndItsKnownPose() throws Exception {
        Path path = folder.resolve("database.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + path);
                Statement sql = connection.createStatement()) {
            sql.executeUpdate("""
                    CREATE TABLE rigs (rig_id, ref_sensor_id, ref_sensor_type); INSERT INTO rigs VALUES (3, 8, 0), (4, 9, 0);
                    CREATE TABLE rig_sensors (rig_id, sensor_id, sensor_type, sensor_from_rig);
                    INSERT INTO rig_sensors VALUES (3, 2, 0, x'000000000000F03F%s000000000000F03F%s');
                    CREATE TABLE frames (frame_id, rig_id); INSERT INTO frames VALUES (9, 3);
                    CREATE TABLE frame_data (frame_id, data_id, sensor_id, sensor_type); INSERT INTO frame_data VALUES (9, 5, 8, 0), (9, 6, 2, 0)""".replaceFirst("%s", "0".repeat(48)).replace("%s", "0".repeat(32)));
        }
        try (SqliteFile file = SqliteFile.open(path)) {
            StoredRigs stored = StoredRigs.read(file);

            assertThat(stored.images())
                    .containsExactly(new StoredRigs.FrameImage(9, 3, 2, 6), new StoredRigs.FrameImage(9, 3, 8, 5));
            assertThat(stored.toRigs(List.of())).singleElement().satisfies(rig -> {
                assertThat(rig.sensors()).extracting(RigSensor::name).containsExactly("camera 8", "camera 2");
                assertThat(rig.sensors()
                                .get(1)
                                .mounting()
                                .orElseThrow()
                                .centre()
                                .x())
                        .isEqualTo(-1);
            });
        }
    }

    /** Returns whether the images kept to the rig. */
    private boolean write(Image... images) throws IOException {
        AtomicBoolean rigid = new AtomicBoolean(true);
        ColmapExport.write(
                folder,
                new SparseModel(List.of(images), List.of()),
                null,
                List.of(Rig.ofFolders(Arrays.stream(images).map(Image::name).toList())),
                () -> rigid.set(false));
        return rigid.get();
    }

    private List<String> records(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> line.replaceAll("\\.0\\b", "").replaceAll("-0(?![.\\d])", "0"))
                .toList();
    }

    private static Image image(String name, Rotation rotation, double x) {
        return new Image(
                name,
                new ImageSize(640, 480),
                Intrinsics.centred(500, 640, 480),
                rotation,
                new SparseModel.Vector(x, 0, 0));
    }
}
