package org.rotacert.features.photo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.drew.lang.RandomAccessReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifTiffHandler;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Steers metadata-extractor through a TIFF structure. It adds the UTF-8 type of Exif 3.0, keeps XMP as text, and passes
 * over what takes time and is not needed: previews, colour profiles and most makers' notes.
 */
final class ExifHandler extends ExifTiffHandler {
    private static final int UTF8_TYPE = 129;
    private static final int MAX_VALUE_BYTES = 1 << 10, MAX_XMP_BYTES = 1 << 18;

    private int utf8Tag = -1;

    ExifHandler(Metadata metadata) {
        super(metadata, null, 0);
    }

    /** A raw file's further images are not entered, so that the tag that points to them is kept. */
    @Override
    public boolean tryEnterSubIfd(int tag) {
        return tag != Exif.SUB_DIRECTORIES && super.tryEnterSubIfd(tag);
    }

    @Override
    public boolean hasFollowerIfd() {
        return false;
    }

    @Override
    public @Nullable Long tryCustomProcessFormat(int tag, int type, long count) {
        if (type != UTF8_TYPE) {
            return super.tryCustomProcessFormat(tag, type, count);
        }
        utf8Tag = tag;
        return count;
    }

    /** Returns whether the tag has been dealt with. */
    @Override
    public boolean customProcessTag(
            int offset, Set<Integer> visited, int origin, RandomAccessReader reader, int tag, int bytes)
            throws IOException {
        if (tag == Exif.XMP || tag == utf8Tag) {
            int length = Math.min(bytes, tag == Exif.XMP ? MAX_XMP_BYTES : MAX_VALUE_BYTES);
            _currentDirectory.setString(tag, reader.getNullTerminatedString(offset, length, UTF_8));
            utf8Tag = -1;
            return true;
        }
        if (tag == ExifDirectoryBase.TAG_MAKERNOTE) {
            return !notesHoldReadings() || super.customProcessTag(offset, visited, origin, reader, tag, bytes);
        }
        return bytes > MAX_VALUE_BYTES;
    }

    private boolean notesHoldReadings() {
        ExifIFD0Directory main = _metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
        String make =
                main == null ? "" : String.valueOf(main.getString(Exif.MAKE)).toLowerCase(Locale.ROOT);
        return make.startsWith("apple") || make.startsWith("dji");
    }
}
