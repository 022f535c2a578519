/**
 * Hadoop's file systems as {@link java.nio.file.Path}s, so that the code which lists photos, reads text files and
 * replaces a result on one machine does the same on a cluster. It covers the calls which that code makes, and refuses
 * others. Start from {@link org.rotacert.spark.internal.hadoop.HadoopFiles}. Not part of the API: it may change in any
 * release.
 */
@NullMarked
package org.rotacert.spark.internal.hadoop;

import org.jspecify.annotations.NullMarked;
