package org.rotacert.datasets.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.datasets.BadInputException;

class TextFileTest {
    private static final String CLEAN = "tür 1.jpg 0.5 -2 1e-3\nb.jpg 1234.5 0 7\n";
    private static final List<String> ROWS = List.of("tür 1.jpg [0.5, -2.0, 0.001]", "b.jpg [1234.5, 0.0, 7.0]");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingIsReadWithAndWithoutItsMark(String encoding) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(encoding)))).isEqualTo(ROWS);
        assertThat(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(encoding)))).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tür 1.jpg 0.5 -2 1e-3\r\nb.jpg 1234.5 0 7",
                "tür 1.jpg 0.5 -2 1e-3\rb.jpg 1234.5 0 7\r",
                "tür 1.jpg\t0.5\t-2\t1e-3\n\n \t\nb.jpg\t1234.5\t\t0\t7\n",
                "tür 1.jpg,0.5,-2,1e-3,,\n,,,,\nb.jpg, 1234.5, 0, 7\n",
                "sep=;\ntür 1.jpg;0,5;-2;1E-03\nb.jpg;1234,5;0;7\n",
                "tür 1.jpg 0,5 −2 0,001\nb.jpg 1234,5 0 7\n",
                "\"tür 1.jpg\",\"0,5\",\"-2\",\"1e-3\"\n\"b.jpg\",1234.5,0,7\n",
                "# a\n  # b\ntür 1.jpg .5 -2. +1e-3 # c\n% d\n./b.jpg 1234.5 0 7\n",
                "My export\nname,x1,x2,x3\ntür 1.jpg,0.5,-2,1e-3\nb.jpg,1234.5,0,7\n"
            })
    void untidyFileGivesTheCleanFilesRows(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Paris, 2019.jpg", "a;b.jpg", "shot 5 #2.jpg", "two  spaces.jpg", "6\" nail.jpg", "7"})
    void nameKeepsItsPunctuation(String name) throws IOException {
        assertThat(read((name + " 1 2 3").getBytes(UTF_8))).containsExactly(name + " [1.0, 2.0, 3.0]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a 1 NaN 3 | \"NaN\" is not a finite number",
                "a 1 1e999 3 | too large",
                "a 1 2d 3 | \"2d\" is not a number",
                "a 1 0x1p3 3 | is not a number",
                "a,1,,2,3 | is empty",
                "a 1,234.5 2 3 | separator changes",
                "a;1;2;1.234,5 | separator changes",
                "a,about 1,2,3 | separator changes",
                "a;1,234;2;3 | decimals or thousands",
                "1 2 3 | a name is missing"
            })
    void brokenOrAmbiguousLineIsRefusedWithItsNumber(String line, String cause) {
        assertThatThrownBy(() -> read(("# first\r\nb 1 2 3\r\n" + line).getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("rows.txt, line 3: ", cause);
    }

    @Test
    void legacyCodePageIsRefusedInDataButNotInComments() throws IOException {
        assertThat(read("# tür\nb 1 2 3".getBytes(ISO_8859_1))).hasSize(1);
        assertThatThrownBy(() -> read(CLEAN.getBytes(ISO_8859_1))).hasMessageContainingAll("line 1", "as UTF-8");
    }

    @Test
    void brokenFirstRowIsNotTakenForAHeader() {
        assertThatThrownBy(() -> read("a.jpg x y z\nb 1 2 3".getBytes(UTF_8))).hasMessageContaining("line 1");
    }

    @Test
    void linesAreCountedAcrossBufferEnds() {
        byte[] bytes = ("b 1 2 3\r\n".repeat(50_000) + "b 1 2 x").getBytes(UTF_8);
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("line 50001:");
    }

    @Test
    void overlongLineIsRefusedUnlessSkipped() throws IOException {
        byte[] bytes = ("a 1 2 3\n" + "7 ".repeat(TextFile.MAX_LINE_LENGTH) + "\nb 1 2 3").getBytes(UTF_8);
        assertThatThrownBy(() -> read(bytes)).hasMessageContainingAll("line 2", "longer than the limit");
        try (TextFile file = TextFile.open(folder.resolve("rows.txt"))) {
            file.next();
            file.skipKeypoints();
            assertThat(file.next().line()).isEqualTo(3);
        }
    }

    @Test
    void missingFileAndFolderAreToldApart() {
        assertThatThrownBy(() -> TextFile.open(folder.resolve("none"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> TextFile.open(folder)).hasMessageContaining("this is a folder");
    }

    private List<String> read(byte[] bytes) throws IOException {
        List<String> rows = new ArrayList<>();
        try (TextFile file = TextFile.open(Files.write(folder.resolve("rows.txt"), bytes))) {
            file.skipHeader();
            while (file.hasNext()) {
                Row row = file.next();
                rows.add(row.name(0, row.size() - 3) + " " + Arrays.toString(row.numbers(row.size() - 3, 3)));
            }
        }
        return rows;
    }
}
