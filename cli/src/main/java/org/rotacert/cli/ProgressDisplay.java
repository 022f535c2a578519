package org.rotacert.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far each stage has come: on a terminal as one line of bars, redrawn in place, and elsewhere as plain
 * lines. Stages may overlap, and any thread may report.
 */
final class ProgressDisplay {
    /** Narrow enough for any usual terminal: a line that wraps cannot be redrawn. */
    private static final int LINE_WIDTH = 79;

    private static final int BAR_WIDTH = 30;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long PLAIN_LINE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** After so long a silence, a run shows that it is still at work. */
    private static final long REMINDER_NANOS = 2 * PLAIN_LINE_NANOS;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier nanoClock;
    private final Map<String, Stage> stages = new LinkedHashMap<>();
    private long shownAt;
    private int drawnWidth;
    private @Nullable Timer reminders;

    private record Stage(String name, long startedAt, long done, long total) {
        boolean isFinished() {
            return done >= total;
        }

        /** A stage of a single step has no count worth showing. */
        String label() {
            return total > 1 ? name + " " + done + "/" + total : name;
        }

        String bar(int width) {
            int filled = (int) (width * done / total);
            return total > 1 ? label() + " [" + "#".repeat(filled) + "-".repeat(width - filled) + "]" : name + " ...";
        }
    }

    ProgressDisplay(PrintWriter err, boolean terminal, LongSupplier nanoClock) {
        this.err = err;
        this.terminal = terminal;
        this.nanoClock = nanoClock;
    }

    /** Reports that a stage has done so many of its steps. A count that arrives after a higher one is ignored. */
    synchronized void update(String name, long done, long total) {
        long now = nanoClock.getAsLong();
        startReminders();
        Stage before = stages.get(name);
        if (before != null && before.total == total && done <= before.done && !(done == 0 && before.isFinished())) {
            return;
        }
        boolean starts = before == null || before.isFinished();
        var stage = new Stage(name, before == null || starts ? now : before.startedAt, done, total);
        stages.put(name, stage);
        if (stage.isFinished()) {
            shownAt = now;
            println(String.format(Locale.ROOT, "%s: done in %.1f s", stage.label(), (now - stage.startedAt) / 1e9));
        } else if (starts || now - shownAt >= (terminal ? REDRAW_NANOS : PLAIN_LINE_NANOS)) {
            shownAt = now;
            if (terminal) {
                draw();
            } else if (total > 1) {
                println(stage.label() + " ...");
            }
        }
    }

    /** Breaks a long silence of the plain lines. A terminal shows the running stages anyway. */
    synchronized void remind() {
        long now = nanoClock.getAsLong();
        if (!terminal && !stages.isEmpty() && now - shownAt >= REMINDER_NANOS) {
            shownAt = now;
            println(stages.values().stream()
                            .filter(stage -> !stage.isFinished())
                            .findFirst()
                            .map(stage -> stage.label() + ", for "
                                    + TimeUnit.NANOSECONDS.toSeconds(now - stage.startedAt) + " s")
                            .orElse("working")
                    + " ...");
        }
    }

    private void startReminders() {
        if (reminders == null) {
            reminders = new Timer("rotacert-progress", /* isDaemon= */ true);
            long period = TimeUnit.NANOSECONDS.toMillis(PLAIN_LINE_NANOS);
            reminders.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            remind();
                        }
                    },
                    period,
                    period);
        }
    }

    /** Prints a line of its own above the bars. */
    synchronized void println(String line) {
        erase();
        err.println(line);
        if (terminal) {
            draw();
        }
        err.flush();
    }

    /** Takes unfinished stages off the screen. */
    synchronized void clear() {
        if (reminders != null) {
            reminders.cancel();
            reminders = null;
        }
        stages.clear();
        erase();
        err.flush();
    }

    private void draw() {
        List<Stage> running =
                stages.values().stream().filter(stage -> !stage.isFinished()).toList();
        String line = running.stream()
                .map(stage -> stage.bar(BAR_WIDTH / (running.size() * running.size())))
                .collect(Collectors.joining("  "));
        erase();
        drawnWidth = Math.min(line.length(), LINE_WIDTH);
        err.write(line, 0, drawnWidth);
        err.flush();
    }

    private void erase() {
        if (drawnWidth > 0) {
            err.print('\r' + " ".repeat(drawnWidth) + '\r');
            drawnWidth = 0;
        }
    }
}
