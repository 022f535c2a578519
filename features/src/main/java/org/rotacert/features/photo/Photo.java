package org.rotacert.features.photo;

import java.nio.file.Path;

/**
 * A photo whose header was readable. Its pixels may still turn out to be damaged.
 *
 * @param name the path relative to the scanned folder, with {@code /} between its parts
 * @param path the file; unlike the name, it holds the file name's exact bytes in any locale
 */
public record Photo(String name, Path path, PhotoHeader header) {}
