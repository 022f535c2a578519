/**
 * The command line: arguments go in, and a result folder, a short summary and an exit code come out. Start from
 * {@link org.rotacert.pipeline.cli.Main}; each command is one class. It needs picocli, which library users do not
 * inherit.
 */
@NullMarked
package org.rotacert.pipeline.cli;

import org.jspecify.annotations.NullMarked;
