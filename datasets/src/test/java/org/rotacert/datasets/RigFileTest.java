package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Rig;

class RigFileTest {
    private static final ImageSize SIZE = new ImageSize(640, 480);
    private static final Map<String, ImageSize> PHOTOS =
            Map.of("l/0.jpg", SIZE, "l/1.jpg", SIZE, "r/1.jpg", SIZE, "x/2.jpg", SIZE);

    @TempDir
    Path folder;

    @Test
    void referenceComesFirstAndAPoseIsFromTheRigToTheCamera() throws IOException {
        RigFile file = read("""
                {"image_prefix": "r/", "cam_from_rig_rotation": [0, 0, 1, 0], "cam_from_rig_translation": [0.5, 0.25, 0],
                 "camera_model_name": "PINHOLE", "camera_params": [500, 510, 320, 240]},
                {"image_prefix": "l/", "ref_sensor": true}""");

        Rig rig = file.rigs().get(0);
        assertThat(rig.moments()).containsExactly(List.of("l/0.jpg"), List.of("l/1.jpg", "r/1.jpg"));
        assertThat(rig.sensors().get(1).mounting().orElseThrow().centre()).isEqualTo(new Position(0.5, -0.25, 0));
        assertThat(file.intrinsics()).containsOnlyKeys("r/1.jpg");
        assertThat(file.intrinsics().get("r/1.jpg").cx()).isEqualTo(319.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"image_prefix": "r/", "ref_sensor": true}|one ref_sensor
            {"image_prefix": "right/"}|fits no photo
            {"image_prefix": "l/1"}|both of the sensors
            {"image_prefix": "x/"}|a moment in common
            {"image_prefix": "r/", "cam_from_rig_rotation": [1, 0, 0, 0]}|only one of
            {"image_prefix": "r/", "cam_from_rig": [1, 0, 0, 0]}|is neither
            {"image_prefix": "r/", "cam_from_rig_rotation": [1, 0, 0], "cam_from_rig_translation": [0, 0, 0]}|W X Y Z
            {"image_prefix": "r/"|not valid JSON
            """)
    void slipIsRefusedWithItsCause(String second, String cause) {
        assertThatThrownBy(() -> read("{\"image_prefix\": \"l/\", \"ref_sensor\": true}, " + second))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private RigFile read(String cameras) throws IOException {
        return RigFile.read(
                Files.writeString(folder.resolve("rig.json"), "[{\"cameras\": [" + cameras + "]}]"), PHOTOS);
    }
}
