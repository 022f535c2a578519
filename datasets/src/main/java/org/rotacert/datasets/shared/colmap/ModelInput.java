package org.rotacert.datasets.shared.colmap;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.Interruption;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.text.Row;
import org.rotacert.datasets.internal.text.TextFile;
import org.rotacert.datasets.shared.text.Quoted;

/** One file of a COLMAP model, read field by field: the inverse of {@link ModelOutput}. */
interface ModelInput extends Closeable {
    String REMEDY = "export or copy the model again";

    /** Starts the next record, if there is one. */
    boolean nextRecord() throws IOException;

    /** A whole number, which takes so many bytes in binary. Only one of eight bytes may be negative. */
    long whole(int bytes) throws IOException;

    /** Finite numbers. */
    double[] reals(int count) throws IOException;

    CameraModel model() throws IOException;

    /** An image's name, which ends its line. */
    String name() throws IOException;

    /** The length of the list that ends the record, whose items have so many fields each. */
    int length(int fields) throws IOException;

    /** An error at the place that is being read. */
    BadInputException error(String cause, String remedy);

    /** The form whose files end in {@code .txt}. */
    final class Text implements ModelInput {
        /** Room for a million keypoints of one image. */
        private static final int MAX_LINE_LENGTH = 1 << 26;

        private final TextFile file;
        private @Nullable Row row;
        private int field;

        Text(Path path) throws IOException {
            file = TextFile.open(path, MAX_LINE_LENGTH);
        }

        @Override
        public boolean nextRecord() throws IOException {
            if (row == null) {
                file.skipHeader();
            } else if (field < row.size()) {
                throw error("the line has too many fields", REMEDY);
            }
            if (!file.hasNext()) {
                return false;
            }
            row = file.next();
            field = 0;
            return true;
        }

        @Override
        public long whole(int bytes) throws IOException {
            Row line = rowWith(1);
            int at = field++;
            return bytes == Long.BYTES && line.number(at) == -1 ? -1 : line.wholeNumber(at);
        }

        @Override
        public double[] reals(int count) throws IOException {
            double[] values = rowWith(count).numbers(field, count);
            field += count;
            return values;
        }

        @Override
        public CameraModel model() throws IOException {
            String name = rowWith(1).field(field++);
            return CameraModel.named(name)
                    .orElseThrow(
                            () -> error("the camera model " + Quoted.of(name) + " is unknown", CameraModel.REMEDY));
        }

        /** The keypoints follow on a line of their own, which is empty or lost if there are none. */
        @Override
        public String name() throws IOException {
            Row line = rowWith(1);
            String name = line.name(field, line.size());
            field = line.size();
            if (file.hasKeypoints()) {
                row = file.next();
                field = 0;
            }
            return name;
        }

        @Override
        public int length(int fields) throws IOException {
            return (rowWith(0).size() - field + fields - 1) / fields;
        }

        @Override
        public BadInputException error(String cause, String remedy) {
            return row == null ? file.error(cause, remedy) : row.error(cause, remedy);
        }

        @Override
        public void close() throws IOException {
            file.close();
        }

        private Row rowWith(int fields) throws BadInputException {
            if (row == null || field + fields > row.size()) {
                throw error("the line has too few fields", REMEDY);
            }
            return row;
        }
    }

    /** The form whose files end in {@code .bin}, which is little-endian. */
    final class Binary implements ModelInput {
        private static final int MAX_NAME_BYTES = 4096;

        private final Path path;
        private final long fileBytes;
        private final DataInputStream in;
        private long recordsLeft = -1;

        Binary(Path path) throws IOException {
            this.path = path;
            fileBytes = Files.size(path);
            in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path), 1 << 16));
        }

        @Override
        public boolean nextRecord() throws IOException {
            Interruption.check();
            if (recordsLeft < 0) {
                recordsLeft = length(1);
            }
            if (recordsLeft == 0 && in.read() >= 0) {
                throw damaged();
            }
            return recordsLeft-- > 0;
        }

        @Override
        public long whole(int bytes) throws IOException {
            try {
                return switch (bytes) {
                    case Long.BYTES -> Long.reverseBytes(in.readLong());
                    case Integer.BYTES -> Integer.toUnsignedLong(Integer.reverseBytes(in.readInt()));
                    default -> in.readUnsignedByte();
                };
            } catch (EOFException cutShort) {
                throw damaged();
            }
        }

        @Override
        public double[] reals(int count) throws IOException {
            double[] values = new double[count];
            for (int k = 0; k < count; k++) {
                values[k] = Double.longBitsToDouble(whole(Long.BYTES));
                if (!Double.isFinite(values[k])) {
                    throw error("it holds a number that is not finite", REMEDY);
                }
            }
            return values;
        }

        @Override
        public CameraModel model() throws IOException {
            long id = whole(Integer.BYTES);
            return CameraModel.withId(id)
                    .orElseThrow(() -> error("the camera model " + id + " is unknown", CameraModel.REMEDY));
        }

        @Override
        public String name() throws IOException {
            var name = new ByteArrayOutputStream();
            for (long next = whole(Byte.BYTES); next != 0; next = whole(Byte.BYTES)) {
                if (name.size() == MAX_NAME_BYTES) {
                    throw damaged();
                }
                name.write((int) next);
            }
            return ImageName.of(name.toByteArray());
        }

        /** No field of a list takes less than four bytes, so a damaged length cannot claim much memory. */
        @Override
        public int length(int fields) throws IOException {
            long count = whole(Long.BYTES);
            if (count < 0 || count > Math.min(fileBytes / Integer.BYTES, Integer.MAX_VALUE) / fields) {
                throw damaged();
            }
            return (int) count;
        }

        @Override
        public BadInputException error(String cause, String remedy) {
            return new BadInputException(path, cause, remedy);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }

        private BadInputException damaged() {
            return error("this is not a whole file of a COLMAP model", REMEDY);
        }
    }
}
