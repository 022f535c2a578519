package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    private final StringWriter screen = new StringWriter();
    private volatile long nowSeconds;

    @Test
    void plainLinesComeAtTheStartNowAndThenAndAtTheEnd() {
        ProgressDisplay display = display(false);
        for (int done = 0; done <= 8; done++) {
            nowSeconds = done;
            display.update("matching", done, 8);
        }
        assertThat(screen.toString().lines())
                .containsExactly("matching 0/8 ...", "matching 5/8 ...", "matching 8/8: done in 8.0 s");
    }

    @Test
    void terminalShowsOverlappingStagesOnOneLineBelowMessages() {
        ProgressDisplay display = display(true);
        display.update("features", 2, 4);
        assertThat(lastDrawn()).isEqualTo("features 2/4 [" + "#".repeat(15) + "-".repeat(15) + "]");
        display.update("matching", 0, 6);
        display.println("warning: look");
        assertThat(screen.toString()).contains("\rwarning: look" + System.lineSeparator());
        assertThat(lastDrawn()).isEqualTo("features 2/4 [###----]  matching 0/6 [-------]");
        display.clear();
        assertThat(lastDrawn()).isEmpty();
    }

    @Test
    void countsThatArriveOutOfOrderEndAStageOnce() {
        ProgressDisplay display = display(false);
        IntStream.rangeClosed(1, 1000).parallel().forEach(done -> display.update("pairs", done, 1000));
        assertThat(screen.toString()).containsOnlyOnce("done in").endsWith(" s" + System.lineSeparator());
    }

    @Test
    void aLongStageWithoutACountShowsThatItIsAtWork() {
        ProgressDisplay display = display(false);
        display.update("reconstruction", 0, 1);
        for (int second = 0; second <= 25; second += 5) {
            nowSeconds = second;
            display.remind();
        }
        display.clear();
        assertThat(screen.toString().lines())
                .containsExactly("reconstruction, for 10 s ...", "reconstruction, for 20 s ...");
    }

    @Test
    void stageWithNothingToDoEndsAtOnce() {
        display(true).update("pairs", 0, 0);
        assertThat(screen.toString()).startsWith("pairs: done");
    }

    private ProgressDisplay display(boolean terminal) {
        return new ProgressDisplay(new PrintWriter(screen), terminal, () -> TimeUnit.SECONDS.toNanos(nowSeconds));
    }

    private String lastDrawn() {
        return screen.toString().replaceFirst("(?s).*[\r\n]", "");
    }
}
