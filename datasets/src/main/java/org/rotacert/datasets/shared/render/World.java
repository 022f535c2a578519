package org.rotacert.datasets.shared.render;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stone blocks on a stone floor. Most keep within their cell of a square grid, through which rays step. */
final class World {
    private static final double CELL = 2;

    static final Stone FLOOR = new Stone(0xC4B59B);
    private static final List<Stone> STONES = IntStream.of(
                    0xCF7A58, 0xDDB25E, 0x6FA39A, 0x7793B8, 0xD9CDB8, 0x9DAE78, 0xC98C86, 0xB9B4AE)
            .mapToObj(Stone::new)
            .toList();

    private final long seed;
    private final int side;
    private final double reach;
    private final @Nullable Block[] cells;
    private final double tallest;

    /** The few blocks of any size and place, which every ray is tried against. */
    private final Block[] loose;

    /**
     * Fills the square of the ground within {@code reach} of the origin.
     *
     * @param heightLimit for a cell's middle (x, z), the height that its block may have; 0 leaves the cell empty
     */
    World(long seed, double reach, DoubleBinaryOperator heightLimit) {
        this.seed = Hash.of(seed, 1, 1);
        side = 2 * (int) Math.ceil(reach / CELL) + 1;
        this.reach = side * CELL / 2;
        cells = new Block[side * side];
        double highest = 0;
        for (int cell = 0; cell < cells.length; cell++) {
            int row = cell / side;
            double x = (cell % side + 0.5) * CELL - this.reach, z = (row + 0.5) * CELL - this.reach;
            double limit = heightLimit.applyAsDouble(x, z);
            if (limit > 0) {
                cells[cell] = randomBlock(Hash.of(this.seed, cell, -1), x, z, limit);
                highest = Math.max(highest, limit);
            }
        }
        tallest = highest;
        loose = new Block[0];
    }

    private World(World grid, Block[] loose) {
        seed = grid.seed;
        side = grid.side;
        reach = grid.reach;
        cells = grid.cells;
        tallest = grid.tallest;
        this.loose = loose;
    }

    static World bare(long seed) {
        return new World(seed, 0, (x, z) -> 0);
    }

    World with(Block... more) {
        return new World(this, Stream.concat(Stream.of(loose), Stream.of(more)).toArray(Block[]::new));
    }

    /** The blocks of the grid. */
    Block[] blocks() {
        return Arrays.stream(cells).filter(Objects::nonNull).toArray(Block[]::new);
    }

    static Stone stone(long hash) {
        return STONES.get((int) (Hash.part(hash, 6) * STONES.size()));
    }

    private static Block randomBlock(long hash, double x, double z, double heightLimit) {
        double turn = Math.PI * Hash.part(hash, 0), cosine = StrictMath.cos(turn), sine = StrictMath.sin(turn);
        double aspect = 0.55 + 0.45 * Hash.part(hash, 1), fill = 0.65 + 0.33 * Hash.part(hash, 2);
        double extentX = Math.abs(cosine) + aspect * Math.abs(sine),
                extentZ = Math.abs(sine) + aspect * Math.abs(cosine);
        double halfA = fill * CELL / 2 / Math.max(extentX, extentZ);
        return new Block(
                x + (CELL - 2 * halfA * extentX) * (Hash.part(hash, 3) - 0.5),
                z + (CELL - 2 * halfA * extentZ) * (Hash.part(hash, 4) - 0.5),
                cosine,
                sine,
                halfA,
                halfA * aspect,
                heightLimit * (0.35 + 0.65 * Hash.part(hash, 5)),
                stone(hash),
                hash,
                false);
    }

    long seed() {
        return seed;
    }

    /** Ends a ray at the first block in its way. It finds none of the grid's if it starts outside the grid. */
    void trace(TracedRay ray) {
        for (Block block : loose) {
            block.intersect(ray);
        }
        double gridX = (ray.x + reach) * (1 / CELL), gridZ = (ray.z + reach) * (1 / CELL);
        if (!(gridX >= 0 && gridX < side && gridZ >= 0 && gridZ < side)) {
            return;
        }
        int column = (int) gridX, row = (int) gridZ;
        int stepX = ray.dx > 0 ? 1 : -1, stepZ = ray.dz > 0 ? 1 : -1;
        double strideX = CELL / Math.abs(ray.dx), strideZ = CELL / Math.abs(ray.dz);
        double nextX = strideX * (ray.dx > 0 ? column + 1 - gridX : gridX - column);
        double nextZ = strideZ * (ray.dz > 0 ? row + 1 - gridZ : gridZ - row);
        double end = ray.dy < 0 ? (-tallest - ray.y) / ray.dy : ray.distance;
        for (double entry = 0; entry < end && column >= 0 && column < side && row >= 0 && row < side; ) {
            Block block = cells[row * side + column];
            boolean crossesX = nextX < nextZ;
            double exit = crossesX ? nextX : nextZ;
            if (block != null
                    && ray.y + ray.dy * (ray.dy > 0 ? exit : entry) > -block.height()
                    && block.intersect(ray)) {
                return;
            }
            entry = exit;
            if (crossesX) {
                column += stepX;
                nextX += strideX;
            } else {
                row += stepZ;
                nextZ += strideZ;
            }
        }
    }
}
