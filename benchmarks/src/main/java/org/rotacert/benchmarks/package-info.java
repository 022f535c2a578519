/**
 * Speed and accuracy, each measured beside a peer in the same run. Not a library.
 *
 * <p>{@code benchmarks/run} starts {@link org.rotacert.benchmarks.Main}, which prints Markdown tables. To add a benchmark,
 * implement {@link org.rotacert.benchmarks.Benchmark} and name it there.
 */
@NullMarked
package org.rotacert.benchmarks;

import org.jspecify.annotations.NullMarked;
