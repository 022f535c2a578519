package org.rotacert.averaging.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.shared.Vectors;

class SparseSolversTest {
    private final Random random = new Random(1);

    @Test
    void choleskySucceedsExactlyAboveTheLowestEigenvalueAndSolvesLikeEjml() {
        for (int trial = 0; trial < 30; trial++) {
            BlockMatrix matrix = randomMatrix(2 + trial, random.nextInt(5 * trial + 1));
            double lowest = Eigenpairs.of(DenseCopy.of(matrix)).value(0);
            BlockMatrix definite = matrix.shifted(1 - lowest);
            DMatrixRMaj b = DMatrixRMaj.wrap(matrix.size(), 2, Vectors.gaussian(2 * matrix.size(), random));
            DMatrixRMaj expected = b.createLike();
            CommonOps_DDRM.solve(DenseCopy.of(definite), b, expected);

            assertThat(BlockCholesky.of(matrix.shifted(-lowest - 1e-9))).isEmpty();
            assertThat(BlockCholesky.of(matrix.shifted(-lowest + 1e-9))).isPresent();
            assertThat(BlockCholesky.of(definite).orElseThrow().solve(b.data))
                    .containsExactly(expected.data, within(1e-12));
        }
    }

    @Test
    void orderingKeepsTreesFreeOfFillAndGridsSparse() {
        int[] children = IntStream.range(1, 10_000).toArray();
        BlockPattern tree = new BlockPattern(
                10_000, IntStream.of(children).map(random::nextInt).toArray(), children);
        BlockPattern star = new BlockPattern(10_000, new int[children.length], children);
        int[] right = IntStream.range(0, 10_000).filter(node -> node % 100 < 99).toArray();
        BlockPattern grid = new BlockPattern(
                10_000,
                IntStream.concat(IntStream.of(right), IntStream.range(0, 9900)).toArray(),
                IntStream.concat(IntStream.of(right).map(node -> node + 1), IntStream.range(100, 10_000))
                        .toArray());

        assertThat(tree.elimination().orElseThrow().blockRows).hasSize(9999);
        assertThat(star.elimination().orElseThrow().blockRows).hasSize(9999);
        // Row by row, this grid would fill a million blocks.
        assertThat(grid.elimination().orElseThrow().blockRows.length).isLessThan(250_000);
    }

    private BlockMatrix randomMatrix(int nodes, int edges) {
        int[] first = random.ints(edges, 0, nodes).toArray();
        int[] second = IntStream.of(first)
                .map(node -> (node + 1 + random.nextInt(nodes - 1)) % nodes)
                .toArray();
        return new BlockMatrix(
                new BlockPattern(nodes, first, second), new double[9 * nodes], Vectors.gaussian(9 * edges, random));
    }
}
