package org.rotacert.spark.internal.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.spark.NeedsSpark;

@NeedsSpark
class LeaseTest {
    @TempDir
    Path temp;

    @Test
    void leaseOfAKilledRunIsTakenOver() throws IOException {
        Path left = Files.createFile(temp.resolve("lock-of-a-killed-run"));
        Lease lease =
                Lease.tryAcquire(temp.resolve("lock"), Duration.ofMillis(50)).orElseThrow();
        assertThat(left).doesNotExist();
        assertThat(temp).isNotEmptyDirectory();
        lease.close();
        assertThat(temp).isEmptyDirectory();
    }
}
