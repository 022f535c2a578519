package org.rotacert.datasets;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rotacert.datasets.GraphFileTest.assertHoldsScene;
import static org.rotacert.datasets.SampleFiles.HESSIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.datasets.SampleFiles.Link;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** The files are written by MFL, which shares no code with the reader. */
class MatFormatTest {
    private final Map<String, Array> variables = new HashMap<>(SampleFiles.paperVariables());

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void fileWithHessiansHoldsTheScene(boolean compressed, boolean bigEndian) throws IOException {
        variables.put("notes", Mat5.newStruct().set("by", Mat5.newString("someone")));
        GraphFile file = read(SampleFiles.mat(variables, compressed, bigEndian ? BIG_ENDIAN : LITTLE_ENDIAN));
        assertHoldsScene(file, Integer::toString, Symmetric3.of(HESSIAN));
    }

    @Test
    void alphaIsTurnedIntoHessians() throws IOException {
        DMatrixRMaj m =
                CommonOps_DDRM.add(CommonOps_DDRM.trace(HESSIAN) / 2, CommonOps_DDRM.identity(3), -1, HESSIAN, null);
        variables.remove("H");
        variables.put("Alpha", SampleFiles.linkBlocks(link -> m));
        assertHoldsScene(read(), Integer::toString, Symmetric3.of(HESSIAN));
    }

    @Test
    void fileWithRotationsAloneIsIsotropic() throws IOException {
        variables.remove("H");
        assertHoldsScene(read(), Integer::toString, Edge.ISOTROPIC_HESSIAN);
    }

    @Test
    void symmetricMatrixGivesEachEdgeOnce() throws IOException {
        for (Link link : SampleFiles.LINKS) {
            setRotation(link.j(), link.i(), SampleFiles.transposed(link.secondFromFirst()));
            setRotation(link.i(), link.i(), CommonOps_DDRM.identity(3));
        }
        assertHoldsScene(read(), Integer::toString, Symmetric3.of(HESSIAN));
    }

    @ParameterizedTest
    @EnumSource(names = {"Single", "Int8", "UInt8", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64"})
    void narrowNumberTypesAreRead(MatlabType type) throws IOException {
        Matrix hessians = Mat5.newMatrix(12, 12, type);
        SampleFiles.LINKS.forEach(
                link -> SampleFiles.setBlock(hessians, link.i(), link.j(), CommonOps_DDRM.diag(3, 4, 5)));
        variables.put("H", hessians);
        assertHoldsScene(read(), Integer::toString, new Symmetric3(3, 0, 0, 4, 0, 5));
    }

    @Test
    void sparseMatrixIsRead() throws IOException {
        assertThat(read(sparseQuarterTurn()).graph().edges())
                .singleElement()
                .satisfies(edge -> assertThat(edge.secondFromFirst().angleRadTo(Rotation.exp(0, 0, Math.PI / 2)))
                        .isLessThan(1e-12));
    }

    @Test
    void blockThatIsNoRotationIsNamedAsMatlabWouldIndexIt() {
        setRotation(1, 2, HESSIAN);
        assertThatThrownBy(this::read).hasMessageContainingAll("Rrel(4:6, 7:9)", "not a rotation");
    }

    @Test
    void mirrorImageThatDisagreesIsRefused() {
        setRotation(1, 0, SampleFiles.LINKS.get(0).secondFromFirst());
        assertThatThrownBy(this::read).hasMessageContaining("not the transpose");
    }

    @Test
    void missingRotationsAreRefusedByName() {
        variables.remove("Rrel");
        assertThatThrownBy(this::read).hasMessageContaining("no variable Rrel");
    }

    @Test
    void version73IsRefusedWithTheRemedy() {
        assertThatThrownBy(() -> read(Arrays.copyOf("MATLAB 7.3 MAT-file".getBytes(US_ASCII), 1024)))
                .hasMessageContaining("-v7");
    }

    @ParameterizedTest
    @CsvSource({"15999, damaged or cut short", "2147483646, more cameras than the limit", "-3, damaged or cut short"})
    void headerThatLiesAboutTheSizeIsRefused(int size, String cause) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(SampleFiles.mat(Map.of("Rrel", variables.get("Rrel")), false, BIG_ENDIAN));
        // After the header: the matrix's tag, its flags, the tag of its size, the size, its name, the data's tag.
        bytes.putInt(160, size).putInt(164, size).putInt(180, 8 * size * size);
        assertThatThrownBy(() -> read(bytes.array()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    /** MFL writes no sparse matrices: a 6×6 Rrel whose block (0, 1) has one entry in each column. */
    static byte[] sparseQuarterTurn() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(272).put(SampleFiles.mat(Map.of(), false, BIG_ENDIAN));
        int[][] elements = {
            {14, 136},
            {6, 8, 5, 3},
            {5, 8, 6, 6},
            {0x40001, 0x5272656C},
            {5, 12, 1, 0, 2, 0},
            {5, 28, 0, 0, 0, 0, 1, 2, 3, 0},
            {9, 24}
        };
        Arrays.stream(elements).flatMapToInt(Arrays::stream).forEach(bytes::putInt);
        return bytes.putDouble(1).putDouble(-1).putDouble(1).array();
    }

    private void setRotation(int row, int column, DMatrixRMaj block) {
        SampleFiles.setBlock((Matrix) variables.get("Rrel"), row, column, block);
    }

    private GraphFile read() throws IOException {
        return read(SampleFiles.mat(variables, true, LITTLE_ENDIAN));
    }

    private GraphFile read(byte[] bytes) throws IOException {
        return GraphFile.read(Files.write(folder.resolve("input"), bytes));
    }
}
