package org.rotacert.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks of the package {@code kernels}, and sets each {@code ours} beside its {@code peer}. */
final class Kernels implements Benchmark {
    private static final String PACKAGE = Kernels.class.getPackageName() + ".kernels.";

    @Override
    public void run(Setup setup) throws IOException {
        Map<String, Result<?>> ours = new TreeMap<>(), peers = new TreeMap<>();
        try {
            for (RunResult result : new Runner(options()).run()) {
                BenchmarkParams params = result.getParams();
                (params.getBenchmark().endsWith(".peer") ? peers : ours).put(kernel(params), result.getPrimaryResult());
            }
        } catch (RunnerException e) {
            throw new IOException("JMH failed: " + e, e);
        }
        MarkdownTable.start(
                "Kernels under JMH: the mean time of a call, with its 99.9 % interval.",
                "kernel", "ms", "peer ms", "peer ÷ ours");
        for (Map.Entry<String, Result<?>> entry : ours.entrySet()) {
            Result<?> peer = peers.get(entry.getKey());
            if (peer == null) {
                throw new IOException(entry.getKey() + " has no method named peer");
            }
            MarkdownTable.row(
                    entry.getKey(),
                    text(entry.getValue()),
                    text(peer),
                    peer.getScore() / entry.getValue().getScore());
        }
    }

    private static Options options() {
        return new OptionsBuilder()
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(8)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
    }

    /** The class's simple name, and its parameters if it has any. */
    private static String kernel(BenchmarkParams params) {
        String method = params.getBenchmark();
        return method.substring(PACKAGE.length(), method.lastIndexOf('.'))
                + params.getParamsKeys().stream()
                        .map(key -> ", " + key + " " + params.getParam(key))
                        .collect(Collectors.joining());
    }

    private static String text(Result<?> result) {
        return MarkdownTable.text(result.getScore()) + " ± " + MarkdownTable.text(result.getScoreError());
    }
}
