package org.rotacert.pipeline.shared.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeEntryTest {
    private static final Cache.Key KEY = new Cache.Key("graphs", "any");

    private final byte[] value = new byte[2 * LargeEntry.PART_BYTES + 1000];

    @TempDir
    Path folder;

    @BeforeEach
    void writeAllButTheList() throws IOException {
        new Random(1).nextBytes(value);
        LargeEntry.write(Cache.in(folder), KEY).write(value);
    }

    @Test
    void aValueThatWasNeverClosedIsNotFound() {
        assertThat(LargeEntry.read(Cache.in(folder), KEY)).isEmpty();
    }

    @Test
    void aValueComesBackWholeFromSmallFiles() throws IOException {
        store();

        assertThat(Arrays.mismatch(readBack(), value)).isEqualTo(-1);
        assertThat(files()).hasSize(4).allMatch(file -> file.toFile().length() < LargeEntry.PART_BYTES + 1000);
    }

    @Test
    void aLostPartFailsTheStream() throws IOException {
        Path part = files().get(0);
        store();
        Files.delete(part);

        assertThatIOException().isThrownBy(this::readBack);
    }

    private void store() throws IOException {
        try (OutputStream out = LargeEntry.write(Cache.in(folder), KEY)) {
            out.write(value[0]);
            out.write(value, 1, value.length - 1);
        }
    }

    private byte[] readBack() throws IOException {
        try (InputStream in = LargeEntry.read(Cache.in(folder), KEY).orElseThrow()) {
            return in.readAllBytes();
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }
}
