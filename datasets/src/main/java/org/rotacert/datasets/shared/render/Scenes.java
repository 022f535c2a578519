package org.rotacert.datasets.shared.render;

import static java.lang.Math.toRadians;

import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.render.Shot.Point;
import org.rotacert.twoview.Intrinsics;

/**
 * Ready-made scenes, shot at 960×720 through a lens without distortion. The seed sets the blocks, every texture and the
 * shake of the photographer's hand, so scenes of different seeds share nothing that could be matched.
 */
public final class Scenes {
    static final int WIDTH = 960;

    /** About a 32 mm lens on a full-frame camera. */
    private static final double FOCAL_OVER_WIDTH = 0.9;

    /** Standard deviations of the hand's shake. */
    private static final double SHAKE_DEG = 1.5, SHAKE_LENGTH = 0.1;

    private Scenes() {}

    /** Twelve photos on an arc of 110° around a group of blocks, with taller ones behind. */
    public static VirtualScene orbit(long seed) {
        return orbit(seed, false);
    }

    /** The orbit, with a third of the photos stored as portraits and a third taken with the camera on its side. */
    public static VirtualScene mixedOrientations(long seed) {
        return orbit(seed, true);
    }

    private static VirtualScene orbit(long seed, boolean mixed) {
        Walk walk = new Walk(seed, SHAKE_DEG, SHAKE_LENGTH);
        for (int k = 0; k < 12; k++) {
            double headingDeg = 10 * k - 55, heading = toRadians(headingDeg);
            Point centre = new Point(
                    -10.5 * StrictMath.sin(heading), -4.6 - 0.6 * StrictMath.sin(k), -10.5 * StrictMath.cos(heading));
            walk.shoot(centre, headingDeg, 18, mixed && k % 3 == 2 ? 90 : 0);
            if (mixed && k % 3 == 1) {
                walk.makeLastPortrait();
            }
        }
        return walk.through(courtyard(seed));
    }

    private static World courtyard(long seed) {
        return new World(seed, 20, (x, z) -> {
            double radius = Math.hypot(x, z);
            return radius < 5 ? 4.2 - 0.7 * radius : radius > 13 && radius < 19 ? radius - 9 : 0;
        });
    }

    /** Photos once round the orbit's group of blocks. It takes about 18 for neighbours to match. */
    public static VirtualScene ring(long seed, int photos) {
        return new Walk(seed, SHAKE_DEG, SHAKE_LENGTH)
                .around(photos, 360.0 / photos, 10.5, 4.6, 18)
                .through(courtyard(seed));
    }

    /** Twelve photos, 5° apart, of a few blocks that fill the frame from afar. The focal length is in photo widths. */
    public static VirtualScene telephoto(long seed, double focalOverWidth, int width) {
        double distance = 8 * focalOverWidth, tilt = toRadians(20);
        int height = width * 3 / 4;
        return new Walk(seed, SHAKE_DEG / focalOverWidth, SHAKE_LENGTH)
                .around(12, 5, distance * StrictMath.cos(tilt), 1.2 + distance * StrictMath.sin(tilt), 20)
                .through(exhibit(seed))
                .withCamera(Intrinsics.centred(focalOverWidth * width, width, height), width, height);
    }

    /**
     * A few blocks that turn in steps before a fixed camera and a backdrop, which strays by up to {@code shiftPx}. The
     * shots' poses are those relative to the blocks.
     */
    public static VirtualScene turntable(long seed, int photos, double stepDeg, double shiftPx) {
        return new Walk(seed, 0, 0)
                .around(photos, stepDeg, 9, 4.5, 20)
                .through(exhibit(seed))
                .withStill(StillLayer.BACKDROP, shiftPx);
    }

    private static World exhibit(long seed) {
        World grid = new World(seed, 2, (x, z) -> 4.5 - 0.6 * Math.hypot(x, z));
        return World.bare(seed).with(grid.blocks());
    }

    /** Photos once round a box on bare ground, whose broad front and back are equal. */
    public static VirtualScene twinFacades(long seed, int photos) {
        Block box = Block.aligned(0, 0, 3, 1.5, 4.5, Hash.of(seed, 4, 4)).withTwinFacades();
        return new Walk(seed, SHAKE_DEG, SHAKE_LENGTH)
                .around(photos, 360.0 / photos, 7.5, 2, 0)
                .through(World.bare(seed).with(box));
    }

    /** Photos along a curve through a walled room with blocks in it, looking ever further to the right. */
    public static VirtualScene room(long seed, int photos) {
        return walkInRoom(seed, photos).through(room(seed));
    }

    /** The walk in the room, while a large box slides and turns across the view. */
    public static VirtualScene movingBox(long seed, int photos) {
        World room = room(seed);
        long hash = Hash.of(seed, 5, 5);
        return walkInRoom(seed, photos).through(shot -> {
            double along = (double) shot / photos, turn = 0.7 * along;
            double cosine = StrictMath.cos(turn), sine = StrictMath.sin(turn);
            return room.with(
                    new Block(4 * along - 3, 1.5, cosine, sine, 1.2, 0.8, 2.6, World.stone(hash), hash, false));
        });
    }

    private static Walk walkInRoom(long seed, int photos) {
        Walk walk = new Walk(seed, SHAKE_DEG, SHAKE_LENGTH);
        for (int k = 0; k < photos; k++) {
            double along = (double) k / photos;
            Point centre = new Point(5 * along - 2.5, -1.7, 1.5 * StrictMath.sin(Math.PI * along) - 4.5);
            walk.shoot(centre, 50 * along - 25, 4, 0);
        }
        return walk;
    }

    private static World room(long seed) {
        return new World(seed, 7, (x, z) -> Math.max(Math.abs(x), Math.abs(z)) == 6 && z > -3 ? 3 : 0)
                .with(
                        Block.aligned(0, 8.5, 9, 0.5, 9, Hash.of(seed, 6, 0)),
                        Block.aligned(0, -8.5, 9, 0.5, 9, Hash.of(seed, 6, 1)),
                        Block.aligned(8.5, 0, 0.5, 9, 9, Hash.of(seed, 6, 2)),
                        Block.aligned(-8.5, 0, 0.5, 9, 9, Hash.of(seed, 6, 3)));
    }

    /** Twelve photos from one point, turning full circle in steps of 30°. */
    public static VirtualScene tripod(long seed) {
        Walk walk = new Walk(seed, SHAKE_DEG, 0);
        for (int k = 0; k < 12; k++) {
            walk.shoot(new Point(0.3, -2, 0.2), 30 * k, k % 2 == 0 ? 2 : 8, 0);
        }
        return walk.through(new World(seed, 14, (x, z) -> terraces(Math.hypot(x, z) - 4)));
    }

    /** Eight photos that show nothing but the plane y = 0, moving sideways and nearer while turning from slant to slant. */
    public static VirtualScene flatWall(long seed) {
        Walk walk = new Walk(seed, SHAKE_DEG, SHAKE_LENGTH);
        for (int k = 0; k < 8; k++) {
            Point centre = new Point(0.9 * k, 0.25 * k - 7, 0.7 * StrictMath.sin(1.3 * k));
            Rotation faceOn = Rotation.exp(toRadians(90), 0, 0);
            walk.shoot(
                    centre,
                    Rotation.exp(0.15 * StrictMath.cos(k), toRadians(5 * k - 20), 0)
                            .times(faceOn));
        }
        return walk.through(World.bare(seed));
    }

    /** Ten photos along a street, each taken in the direction of travel. */
    public static VirtualScene forward(long seed) {
        Walk walk = new Walk(seed, SHAKE_DEG, SHAKE_LENGTH);
        for (int k = 0; k < 10; k++) {
            walk.shoot(new Point(0, -1.8, 0.8 * k - 14), 0, 3, 0);
        }
        return walk.through(new World(seed, 20, (x, z) -> terraces(Math.max(Math.abs(x) - 1, z - 9))));
    }

    /** Frames from a car: the centres lie exactly on a line, which the camera looks along but for a slight sway. */
    public static VirtualScene drive(long seed, int photos) {
        double half = 0.4 * photos;
        Walk walk = new Walk(seed, 0.3, 0);
        for (int k = 0; k < photos; k++) {
            walk.shoot(new Point(0, -1.8, 0.8 * k - half), 0, 3, 0);
        }
        return walk.through(new World(seed, half + 24, (x, z) -> terraces(Math.max(Math.abs(x) - 3, z - half - 14))));
    }

    /**
     * Photos from a circle, looking outward. The circle grows with their number, so each overlaps about five neighbours
     * on either side, and the last ones overlap the first.
     */
    public static VirtualScene closedPath(long seed, int photos) {
        if (photos < 12 || photos > 10_000) {
            throw new IllegalArgumentException("a closed path has from 12 to 10000 photos, not " + photos);
        }
        double radius = 1.2 * photos / (2 * Math.PI);
        Walk walk = new Walk(seed, SHAKE_DEG, SHAKE_LENGTH);
        for (int k = 0; k < photos; k++) {
            double headingDeg = 360.0 * k / photos, heading = toRadians(headingDeg);
            Point centre = new Point(radius * StrictMath.sin(heading), -3, radius * StrictMath.cos(heading));
            walk.shoot(centre, headingDeg, 14, 0);
        }
        return walk.through(new World(seed, radius + 13, (x, z) -> terraces(Math.hypot(x, z) - radius - 3.5)));
    }

    /** Blocks that rise with the distance behind their front row, so that all rows show. */
    private static double terraces(double depth) {
        return depth > 0 && depth < 9 ? 1.2 + 0.9 * depth : 0;
    }

    static SizedCamera camera(int width) {
        int height = width * 3 / 4;
        return new SizedCamera(
                Intrinsics.centred(FOCAL_OVER_WIDTH * width, width, height), new ImageSize(width, height));
    }
}
