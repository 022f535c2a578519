package org.rotacert.datasets.shared.colmap;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.text.TextWriter;

/** One file of a COLMAP model. Its text form and its binary form hold the same fields in the same order. */
interface ModelOutput extends Closeable {
    /** Starts the file, which is to hold so many records. */
    void start(int records, String comment) throws IOException;

    /** A whole number, which takes so many bytes in binary. */
    void whole(long value, int bytes) throws IOException;

    void reals(double... values) throws IOException;

    void pixel(float x, float y) throws IOException;

    void model(CameraModel model) throws IOException;

    /** A sensor's type and id, for a camera. */
    void sensor(long camera) throws IOException;

    /** An image's name, which ends its line. */
    void name(String name) throws IOException;

    /** The length of the list that follows, which text leaves out. */
    void length(int count) throws IOException;

    void endRecord() throws IOException;

    /** The form whose files end in {@code .txt}. */
    final class Text implements ModelOutput {
        private final TextWriter out;

        Text(Path path) throws IOException {
            out = new TextWriter(path);
        }

        @Override
        public void start(int records, String comment) throws IOException {
            out.word(comment.replaceAll("(?m)^", "# ")).endLine();
        }

        @Override
        public void whole(long value, int bytes) {
            out.wholeNumber(value);
        }

        @Override
        public void reals(double... values) {
            out.numbers(values);
        }

        @Override
        public void pixel(float x, float y) {
            out.word(NumberOutput.toString(x, /* useFastWriter= */ true))
                    .word(NumberOutput.toString(y, /* useFastWriter= */ true));
        }

        @Override
        public void model(CameraModel model) {
            out.word(model.name());
        }

        @Override
        public void sensor(long camera) {
            out.word("CAMERA").wholeNumber(camera);
        }

        @Override
        public void name(String name) throws IOException {
            out.word(name).endLine();
        }

        @Override
        public void length(int count) {}

        @Override
        public void endRecord() throws IOException {
            out.endLine();
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }

    /** The form whose files end in {@code .bin}, which is little-endian. */
    final class Binary implements ModelOutput {
        private final DataOutputStream out;

        Binary(Path path) throws IOException {
            out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(path), 1 << 16));
        }

        @Override
        public void start(int records, String comment) throws IOException {
            length(records);
        }

        @Override
        public void whole(long value, int bytes) throws IOException {
            if (bytes == Long.BYTES) {
                out.writeLong(Long.reverseBytes(value));
            } else if (bytes == Integer.BYTES) {
                out.writeInt(Integer.reverseBytes((int) value));
            } else {
                out.write((int) value);
            }
        }

        @Override
        public void reals(double... values) throws IOException {
            for (double value : values) {
                whole(Double.doubleToLongBits(value), Long.BYTES);
            }
        }

        @Override
        public void pixel(float x, float y) throws IOException {
            reals(x, y);
        }

        @Override
        public void model(CameraModel model) throws IOException {
            whole(model.id(), Integer.BYTES);
        }

        @Override
        public void sensor(long camera) throws IOException {
            whole(0, Integer.BYTES);
            whole(camera, Integer.BYTES);
        }

        @Override
        public void name(String name) throws IOException {
            out.write((name + '\0').getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public void length(int count) throws IOException {
            whole(count, Long.BYTES);
        }

        @Override
        public void endRecord() {}

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
