package org.rotacert.benchmarks;

import java.io.IOException;
import org.rotacert.datasets.shared.render.Scenes;

/** How the time of {@code rotacert run} grows. The peer of a thousand photos is a hundred. */
final class LongPath implements Benchmark {
    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        RenderedFolder.startTable("Rendered 640×480 photos along a closed path, in shuffled order, with a 2 GB heap.");
        double tenth = seconds(setup, 100), whole = seconds(setup, 1000);
        System.out.println("\nTen times the photos take " + MarkdownTable.text(whole / tenth) + " times as long.");
    }

    private static double seconds(Setup setup, int photos) throws IOException, InterruptedException {
        return RenderedFolder.of(
                        Scenes.closedPath(setup.seed(), setup.scaled(photos)).withWidth(640), setup)
                .measure(setup, "2g", Prior.GIVEN)
                .seconds();
    }
}
