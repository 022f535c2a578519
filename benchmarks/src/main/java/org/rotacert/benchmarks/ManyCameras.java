package org.rotacert.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.twoview.Intrinsics;

/** What self-calibration costs where no two photos share a camera. The peer is the same run, given the intrinsics. */
final class ManyCameras implements Benchmark {
    private static final int PHOTOS = 300;

    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        RenderedFolder.startTable("Rendered photos, each with its own size and focal length, with a 2 GB heap.");
        RenderedFolder folder = RenderedFolder.of(scene(setup), setup);
        CommandRun given = folder.measure(setup, "2g", Prior.GIVEN), found = folder.measure(setup, "2g", Prior.NONE);
        System.out.println("\nSelf-calibration adds " + MarkdownTable.text(found.seconds() - given.seconds())
                + " s, where matching takes " + MarkdownTable.text(found.number("seconds/matching")) + " s.");
    }

    private static VirtualScene scene(Setup setup) {
        VirtualScene path = Scenes.closedPath(setup.seed(), setup.scaled(PHOTOS));
        Random random = new Random(setup.seed());
        List<Shot> shots = new ArrayList<>();
        for (Shot shot : path.shots()) {
            int width = 620 + 2 * (shots.size() % 20), height = 460 + 2 * (shots.size() / 20);
            Intrinsics camera = Intrinsics.centred(width * random.nextDouble(0.7, 1.1), width, height);
            shots.add(
                    new Shot(shot.name(), shot.cameraFromWorld(), shot.centre(), camera, new ImageSize(width, height)));
        }
        return path.withShots(shots);
    }
}
