package org.rotacert.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.SdpaExport;
import org.rotacert.averaging.ViewGraph;

/**
 * What CSDP makes of a graph's SDP-cSO(3).
 *
 * @param seconds the wall time of its process
 * @param optimum the least relaxed cost
 * @param isTight whether its X has rank 3, so that rotations reach that optimum
 */
record CsdpRun(double seconds, double optimum, boolean isTight) {
    /** CSDP's code for a solution of reduced accuracy. Its lower codes, for infeasibility, leave no optimum to read. */
    private static final int PARTIAL_SUCCESS = 3;

    private static final Pattern OPTIMUM = Pattern.compile("Primal objective value: (\\S+)");

    /** The share of X's trace that its three largest eigenvalues may leave to an interior-point solver's rounding. */
    private static final double TIGHT = 1e-5;

    static CsdpRun of(ViewGraph graph, Path folder) throws IOException, InterruptedException {
        Path problem = folder.resolve("problem.dat-s"),
                solution = folder.resolve("solution"),
                log = folder.resolve("log");
        try (Writer out = Files.newBufferedWriter(problem)) {
            SdpaExport.write(graph, Method.CSO3, out);
        }
        double seconds = Timing.seconds(
                new ProcessBuilder("csdp", problem.toString(), solution.toString()), log, PARTIAL_SUCCESS);
        Matcher optimum = OPTIMUM.matcher(Files.readString(log));
        if (!optimum.find()) {
            throw new IOException("CSDP found no optimum:\n" + Files.readString(log));
        }
        return new CsdpRun(seconds, -Double.parseDouble(optimum.group(1)), hasRankThree(readX(solution, graph)));
    }

    /** After a line with the dual vector come lines "MATRIX BLOCK ROW COLUMN VALUE", where matrix 2 is the primal. */
    private static DMatrixRMaj readX(Path solution, ViewGraph graph) throws IOException {
        int size = 3 * graph.cameras().size();
        DMatrixRMaj x = new DMatrixRMaj(size, size);
        for (String line : Files.readAllLines(solution)) {
            if (line.startsWith("2 1 ")) {
                String[] fields = line.split(" ", -1);
                int row = Integer.parseInt(fields[2]) - 1, column = Integer.parseInt(fields[3]) - 1;
                x.set(row, column, Double.parseDouble(fields[4]));
                x.set(column, row, x.get(row, column));
            }
        }
        return x;
    }

    private static boolean hasRankThree(DMatrixRMaj x) {
        double[] descending = SingularOps_DDRM.singularValues(x);
        return Arrays.stream(descending).skip(3).sum()
                <= TIGHT * Arrays.stream(descending).sum();
    }
}
