/**
 * The {@code run} command on Apache Spark: a folder of photos on any Hadoop file system goes in, and the same result
 * folder comes out as from one machine. {@link org.rotacert.spark.SparkMain} is what {@code spark-submit} starts, and
 * {@code SparkWorkers} turns each stage into a job.
 */
@NullMarked
package org.rotacert.spark;

import org.jspecify.annotations.NullMarked;
