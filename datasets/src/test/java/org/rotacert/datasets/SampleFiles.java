package org.rotacert.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;

import georegression.geometry.ConvertRotation3D_F64;
import georegression.struct.EulerType;
import georegression.struct.so.Quaternion_F64;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/**
 * One scene of four cameras, written in every format by that format's own definition and with none of rotacert's code.
 * Nothing in it is symmetric, so a transposed rotation or a flipped axis shows.
 */
final class SampleFiles {
    record Link(int i, int j) {
        /** R_j R_iᵀ. */
        DMatrixRMaj secondFromFirst() {
            return times(cameraFromWorld(j), transposed(cameraFromWorld(i)));
        }
    }

    static final int CAMERAS = 4;
    static final List<Link> LINKS = List.of(new Link(0, 1), new Link(0, 3), new Link(1, 2), new Link(2, 3));
    static final DMatrixRMaj HESSIAN = new DMatrixRMaj(new double[][] {{9, 1, -2}, {1, 5, 0.5}, {-2, 0.5, 3}});

    private static final String HESSIAN_TRIANGLE = "9 1 -2 5 0.5 3";
    private static final DMatrixRMaj BUNDLER_AXES = CommonOps_DDRM.diag(1, -1, -1);

    private SampleFiles() {}

    static DMatrixRMaj cameraFromWorld(int camera) {
        return ConvertRotation3D_F64.eulerToMatrix(
                EulerType.XYZ, 0.3 + 0.7 * camera, 0.5 - 0.4 * camera, 0.2 + 0.9 * camera * camera, null);
    }

    static String name(int camera) {
        return "photo " + camera + ".jpg";
    }

    static String rotacertGraph() {
        return "rotacert-graph 1\n" + perCamera(k -> "camera " + k + " " + name(k))
                + perLink(link -> "edge " + link.i + " " + link.j + " " + wxyz(link.secondFromFirst()) + " "
                        + HESSIAN_TRIANGLE + " 1 0");
    }

    /** A vertex is body-to-world, and an edge is X_i⁻¹ X_j. */
    static String g2o() {
        return perCamera(k -> "VERTEX_SE3:QUAT " + k + " 1 2 3 " + xyzw(transposed(cameraFromWorld(k))))
                + perLink(link -> "EDGE_SE3:QUAT " + link.i + " " + link.j + " 1 2 3 "
                        + xyzw(times(cameraFromWorld(link.i), transposed(cameraFromWorld(link.j))))
                        + " 100 0 0 0 0 0 200 0 0 0 0 300 0 0 0 " + HESSIAN_TRIANGLE);
    }

    static String glomap() {
        return perLink(link -> name(link.i) + " " + name(link.j) + " " + wxyz(link.secondFromFirst()) + " 0.6 0 0.8");
    }

    static String oneDSfm() {
        return perLink(link -> link.i + " " + link.j + " "
                + numbers(times(inBundlerAxes(link.i), transposed(inBundlerAxes(link.j))).data) + " 0.6 0 0.8");
    }

    static String quaternionRows() {
        return perCamera(k -> name(k) + " " + wxyz(cameraFromWorld(k)));
    }

    static String matrixRows() {
        return perCamera(k -> name(k) + " " + numbers(cameraFromWorld(k).data));
    }

    static String colmapText() {
        return "# Image list with two lines of data per image:\n"
                + perCamera(k -> (k + 7) + " " + wxyz(cameraFromWorld(k)) + " 1 2 3 1 " + name(k) + "\n"
                        + "10.5 20.5 -1 ".repeat(k));
    }

    static byte[] colmapBinary() {
        ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putLong(CAMERAS);
        for (int k = 0; k < CAMERAS; k++) {
            Quaternion_F64 q = ConvertRotation3D_F64.matrixToQuaternion(cameraFromWorld(k), null);
            bytes.putInt(k + 7);
            Arrays.stream(new double[] {q.w, q.x, q.y, q.z, 1, 2, 3}).forEach(bytes::putDouble);
            bytes.putInt(1).put((name(k) + '\0').getBytes(UTF_8)).putLong(k).put(new byte[24 * k]);
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Has a fifth camera that was not reconstructed. */
    static String bundler() {
        return "# Bundle file v0.3\n5 1\n" + perCamera(k -> "800 0.1 0\n" + rows(inBundlerAxes(k)) + "1 2 3")
                + "0 0 0\n".repeat(5) + "1 2 3\n255 0 0\n1 0 7 10.5 20.5\n";
    }

    static String strecha(int camera) {
        return "2759 0 1520\n0 2764 1006\n0 0 1\n0 0 0\n" + rows(transposed(cameraFromWorld(camera)))
                + "1 2 3\n3072 2048\n";
    }

    static String middlebury() {
        return CAMERAS + "\n"
                + perCamera(
                        k -> name(k) + " 1520 0 302 0 1525 246 0 0 1 " + numbers(cameraFromWorld(k).data) + " 1 2 3");
    }

    /** The world's y axis in each camera's frame, in m/s². */
    static String gravity() {
        return perCamera(k -> name(k) + " "
                + numbers(IntStream.range(0, 3)
                        .mapToDouble(row -> 9.81 * cameraFromWorld(k).get(row, 1))
                        .toArray()));
    }

    static Matrix linkBlocks(Function<Link, DMatrixRMaj> blockOf) {
        Matrix matrix = Mat5.newMatrix(3 * CAMERAS, 3 * CAMERAS);
        LINKS.forEach(link -> setBlock(matrix, link.i, link.j, blockOf.apply(link)));
        return matrix;
    }

    static void setBlock(Matrix matrix, int row, int column, DMatrixRMaj block) {
        for (int k = 0; k < 9; k++) {
            matrix.setDouble(3 * row + k / 3, 3 * column + k % 3, block.get(k));
        }
    }

    /** The paper's variables, with Hessians. */
    static Map<String, Array> paperVariables() {
        Matrix stacked = Mat5.newMatrix(3 * CAMERAS, 3);
        IntStream.range(0, CAMERAS).forEach(k -> setBlock(stacked, k, 0, cameraFromWorld(k)));
        return Map.of("Rrel", linkBlocks(Link::secondFromFirst), "H", linkBlocks(link -> HESSIAN), "Rgt", stacked);
    }

    static byte[] mat(Map<String, Array> variables, boolean compressed, ByteOrder order) throws IOException {
        MatFile file = Mat5.newMatFile();
        variables.keySet().stream().sorted().forEach(name -> file.addArray(name, variables.get(name)));
        ByteBuffer buffer = ByteBuffer.allocate(1 << 22);
        Mat5.newWriter(Sinks.wrap(buffer).order(order))
                .setDeflateLevel(compressed ? 6 : 0)
                .writeMat(file);
        var bytes = new ByteArrayOutputStream();
        bytes.write(buffer.array(), 0, buffer.position());
        return bytes.toByteArray();
    }

    static DMatrixRMaj transposed(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    private static DMatrixRMaj inBundlerAxes(int camera) {
        return times(BUNDLER_AXES, cameraFromWorld(camera));
    }

    private static String perCamera(IntFunction<String> line) {
        return IntStream.range(0, CAMERAS).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String perLink(Function<Link, String> line) {
        return LINKS.stream().map(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String wxyz(DMatrixRMaj rotation) {
        Quaternion_F64 q = ConvertRotation3D_F64.matrixToQuaternion(rotation, null);
        return numbers(q.w, q.x, q.y, q.z);
    }

    private static String xyzw(DMatrixRMaj rotation) {
        Quaternion_F64 q = ConvertRotation3D_F64.matrixToQuaternion(rotation, null);
        return numbers(q.x, q.y, q.z, q.w);
    }

    private static String rows(DMatrixRMaj matrix) {
        return IntStream.range(0, 3)
                .mapToObj(row -> numbers(Arrays.copyOfRange(matrix.data, 3 * row, 3 * row + 3)) + "\n")
                .collect(Collectors.joining());
    }

    private static String numbers(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }
}
