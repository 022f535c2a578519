package org.rotacert.cli.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CamerasFileTest {
    @Test
    void namesStayTextInASpreadsheet() {
        assertThat(Stream.of("left/DJI-1.jpg", "=SUM(A1).jpg", "-1.png", "0012", "1e5", "a, \"b\".jpg")
                        .map(CamerasFile::cell))
                .containsExactly(
                        "left/DJI-1.jpg", "\"'=SUM(A1).jpg\"", "'-1.png", "'0012", "'1e5", "\"a, \"\"b\"\".jpg\"");
    }
}
