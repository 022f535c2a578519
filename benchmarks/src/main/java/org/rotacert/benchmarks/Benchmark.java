package org.rotacert.benchmarks;

import java.io.IOException;

/** One measurement, which prints its own table. */
interface Benchmark {
    /**
     * Measures and prints.
     *
     * @throws Missing if a peer or the data is not there; the benchmark then counts as skipped
     * @throws IOException if a run fails or a result is wrong
     */
    void run(Setup setup) throws IOException, InterruptedException, Missing;
}
