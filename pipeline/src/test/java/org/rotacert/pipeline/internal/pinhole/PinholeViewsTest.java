package org.rotacert.pipeline.internal.pinhole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Velocity;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

class PinholeViewsTest {
    private static final PhotoField
            BARREL = field(new Intrinsics(90, 92, 0, 57, 47, new Distortion.Brown(-0.2, 0.03, 0, 0, 0)), 120, 90),
            FISHEYE =
                    field(
                            Intrinsics.centred(60, 200, 200).withDistortion(new Distortion.Fisheye(0, 0, 0, 0)),
                            200,
                            200),
            SPHERE = field(Intrinsics.equirectangular(240, 120), 240, 120);

    @Test
    void eachLensGivesViewsThatThePhotoFillsAndThatShowEachPixelWhereItsRayPoints() {
        Map.of(BARREL, 1, FISHEYE, 5, SPHERE, 6).forEach((field, count) -> {
            var photo = new RgbImage(field.width(), field.height());
            Arrays.setAll(photo.rgb, at -> 0xFF0000 | (at % field.width()) << 8 | (at / field.width()));
            List<PinholeView> views = new PinholeViews(field, 1).filled();
            assertThat(views).hasSize(count);
            double[] pixel = new double[2];
            int shown = 0;
            for (PinholeView view : views) {
                RgbImage drawn = view.draw(photo);
                assertThat(drawn.rgb).doesNotContain(0);
                for (int at = 0; at < photo.rgb.length; at += 37) {
                    int x = at % field.width(), y = at / field.width();
                    if (x > 3
                            && x < field.width() - 4
                            && Math.abs(2 * y - field.height()) < 0.7 * field.height()
                            && view.fromPhoto(x, y, pixel)) {
                        int colour = drawn.sample(pixel[0], pixel[1]);
                        assertThat(new double[] {colour >> 8 & 0xFF, colour & 0xFF})
                                .containsExactly(new double[] {x, y}, within(1.0));
                        shown++;
                    }
                }
            }
            assertThat(shown).isGreaterThan(photo.rgb.length / 37 / 2);
        });
    }

    @Test
    void photoStoredOnItsSideIsTurnedAsAViewerTurnsIt() {
        PinholeView view = new PinholeViews(BARREL, 6).plate();
        double[] pixel = new double[2];

        // Under orientation 6 the stored left edge is the shown top, and the stored top is the shown right.
        assertThat(view.fromPhoto(15, 15, pixel)).isTrue();

        assertThat(List.of(view.width(), view.height())).containsExactly(90, 120);
        assertThat(pixel[0]).isGreaterThan(70);
        assertThat(pixel[1]).isLessThan(20);
    }

    @Test
    void poleThatARollingShutterHasSlantedIsDrawnUpright() {
        Lens lens = Lens.of(Intrinsics.centred(200, 121, 91));
        var panning = new Velocity(new Position(0, 2, 0), Position.ORIGIN, Position.ORIGIN);
        var photo = new RgbImage(121, 91);
        for (int y = 0; y < 91; y++) {
            double[] pole = Rotation.exp(0, 2 * 0.03 * (y - 45) / 91, 0).apply(0, 0, 1);
            int row = y;
            // A ramp across the pole, whose middle grey marks it.
            IntStream.range(0, 121)
                    .forEach(x -> photo.rgb[121 * row + x] =
                            (int) Math.round(128 + 2 * (x - 60 - 200 * pole[0] / pole[2])) & 0xFF);
        }

        RgbImage drawn = new PinholeViews(
                        new PhotoField(lens, 121, 91, null, new ShutterTurn(new Readout(0.03, 0), panning)), 1)
                .plate()
                .draw(photo);

        assertThat(photo.sample(60, 5)).isGreaterThan(136);
        assertThat(IntStream.range(2, 89).map(y -> drawn.sample(60, y))).allMatch(grey -> Math.abs(grey - 128) <= 1);
    }

    private static PhotoField field(Intrinsics lens, int width, int height) {
        return new PhotoField(Lens.of(lens), width, height, null, null);
    }
}
