package org.rotacert.pipeline.shared.work;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rotacert.pipeline.shared.work.Workers.Task;

/** Hands work to the workers, and books its progress and its time to a step. Work within other work is part of that. */
public final class StepRunner {
    private final Workers workers;
    private final Listener listener;
    private final Map<Step, Double> seconds = new EnumMap<>(Step.class);
    private boolean inStep;

    /** Is told how far a step has come. */
    @FunctionalInterface
    public interface Listener {
        void update(Step step, int done, int total);
    }

    public StepRunner(Workers workers, Listener listener) {
        this.workers = workers;
        this.listener = listener;
    }

    /** Runs a task on each input, and reports each. */
    public <I, O> List<O> map(Step step, List<I> inputs, Task<I, O> task) {
        if (inStep || inputs.isEmpty()) {
            return mapQuietly(inputs, task);
        }
        report(step, 0, inputs.size());
        return timed(step, () -> workers.map(inputs, task, done -> report(step, done, inputs.size())));
    }

    /**
     * Runs a task on more inputs than the heap could hold at once, and reports them as one count.
     *
     * @param batches of items, each of which is made into an input only when its turn has come
     * @param consumer gets each item with its output, in their order and on the calling thread
     */
    public <T, I, O> void mapInBatches(
            Step step, List<List<T>> batches, Function<T, I> input, Task<I, O> task, BiConsumer<T, O> consumer) {
        int total = batches.stream().mapToInt(List::size).sum(), finished = 0;
        IntConsumer progress = inStep || total == 0 ? done -> {} : done -> report(step, done, total);
        progress.accept(0);
        for (List<T> batch : batches) {
            int before = finished;
            finished += timed(step, () -> {
                List<O> outputs =
                        workers.map(batch.stream().map(input).toList(), task, done -> progress.accept(before + done));
                IntStream.range(0, batch.size()).forEach(k -> consumer.accept(batch.get(k), outputs.get(k)));
                return batch.size();
            });
        }
    }

    /** Runs a task on each input, without reporting it. */
    public <I, O> List<O> mapQuietly(List<I> inputs, Task<I, O> task) {
        return workers.map(inputs, task, done -> {});
    }

    /** Runs work, and reports only its start and its end. */
    public <T> T asOneStep(Step step, Supplier<T> work) {
        report(step, 0, 1);
        T result = timed(step, work);
        report(step, 1, 1);
        return result;
    }

    /** Books the time of work to a step, without reporting it. */
    public <T> T timed(Step step, Supplier<T> work) {
        if (inStep) {
            return work.get();
        }
        long start = System.nanoTime();
        inStep = true;
        T result = work.get();
        inStep = false;
        seconds.merge(step, (System.nanoTime() - start) / 1e9, Double::sum);
        return result;
    }

    public void report(Step step, int done, int total) {
        listener.update(step, done, total);
    }

    public Map<Step, Double> seconds() {
        return Collections.unmodifiableMap(seconds);
    }
}
