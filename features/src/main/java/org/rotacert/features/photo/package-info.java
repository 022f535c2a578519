/**
 * Photos on disk. {@link org.rotacert.features.photo.PhotoFolder#scan} lists a folder's photos with their sizes and EXIF
 * data, and {@link org.rotacert.features.photo.PhotoReader#decode} turns one into a grey image. Sizes and pixels are always
 * those stored in the file, whatever the EXIF orientation says.
 */
@NullMarked
package org.rotacert.features.photo;

import org.jspecify.annotations.NullMarked;
