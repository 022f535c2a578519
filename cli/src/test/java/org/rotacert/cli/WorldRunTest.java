package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.earth.TangentFrame;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.twoview.Intrinsics;

/** The options that choose a frame, on rendered photos whose scene has y down and z north. */
class WorldRunTest {
    private static final VirtualScene SCENE = Scenes.orbit(1).withCamera(Intrinsics.centred(290, 320, 240), 320, 240);
    private static final List<Shot> SHOTS = SCENE.shots().subList(2, 9);
    private static final TangentFrame EARTH = new TangentFrame(Place.of(13.2, 55.7, 40));

    @TempDir
    Path scratch;

    private Path photos, out;

    @BeforeEach
    void layOutFolder() throws IOException {
        photos = Files.createDirectory(scratch.resolve("photos"));
        out = scratch.resolve("out");
        for (Shot shot : SHOTS) {
            Files.write(photos.resolve(shot.name()), SCENE.jpeg(shot));
        }
    }

    private static Place placeOf(Shot shot) {
        return EARTH.placeAt(
                shot.centre().x(), shot.centre().z(), -shot.centre().y());
    }

    @Test
    void positionsPutAResultOnTheEarthAndALaterRunKeepsItsFrame() throws IOException {
        List<String> lines = new ArrayList<>(List.of("EPSG:4326"));
        for (Shot shot : SHOTS) {
            Place place = placeOf(shot);
            lines.add(shot.name() + " " + place.x() + " " + place.y() + " "
                    + place.z().orElseThrow() + " 0 0 0 0.02 0.02");
        }
        Path later = scratch.resolve("later");

        rotacert(
                        "run",
                        photos,
                        "-o",
                        out,
                        "--focal",
                        290,
                        "--positions",
                        Files.write(scratch.resolve("geo.txt"), lines))
                .succeeds();
        Files.delete(photos.resolve(SHOTS.get(0).name()));
        rotacert("run", photos, "-o", later, "--focal", 290, "--world", out).succeeds();

        rotacert("verify", out).succeeds();
        JsonObject world = summary(out).getAsJsonObject("world");
        assertThat(world.get("kind").getAsString()).isEqualTo("earth");
        assertThat(world.keySet()).contains("fixedBy", "origin", "tiltSigmaDeg", "headingSigmaDeg", "scaleSigma");
        Shot last = SHOTS.get(SHOTS.size() - 1);
        for (Path result : List.of(out, later)) {
            Csv row = Csv.read(result.resolve("cameras.csv")).where("name", last.name());
            assertThat(row.numbers("latitude")[0]).isCloseTo(placeOf(last).y(), within(1e-6));
            assertThat(row.numbers("height")[0]).isCloseTo(placeOf(last).z().orElseThrow(), within(0.1));
            assertThat(row.numbers("yaw")[0]).isCloseTo(25, within(5.0));
            assertThat(row.numbers("pitch")[0]).isCloseTo(-18, within(5.0));
        }
        assertThat(Files.readString(out.resolve("report.html"))).contains("latitude 55.");
        assertThat(Files.readString(later.resolve("report.html")))
                .contains("\"onEarth\":true")
                .doesNotContain("latitude");
    }

    @Test
    void earthWithoutReadingsIsRefusedBeforeAnyPhotoIsLookedAt() {
        Invocation refused = rotacert("run", photos, "-o", out, "--world", "earth");

        refused.fails(2, "--world earth", "three different GPS positions");
        assertThat(refused.err()).doesNotContain("features");
        assertThat(out).doesNotExist();
    }

    @Test
    void unusedGpsGetsOneNoteWithTheFlag() {
        var err = new StringWriter();
        Readings gps = Readings.NONE.withGps(Readings.Gps.of(55, 13, 40));

        WorldOptions.noteUnused(
                WorldChoice.first().withReadings(Map.of("a", gps, "b", gps, "c", gps)),
                new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), false));

        assertThat(err.toString()).hasLineCount(1).contains("add --world earth");
    }
}
