package org.rotacert.datasets.shared.render;

import java.util.Random;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** An endless series of scenes without any trouble in them, varied in path, lens, texture and noise. */
public final class VariedScenes {
    private static final int PATHS = 6, LENSES = 5;

    private VariedScenes() {}

    /** From 10 to 18 photos of 480 to 640 pixels across. Any 30 numbers in a row pair each path with each kind of lens. */
    public static VirtualScene number(int n) {
        long seed = Hash.of(n, 3, 3);
        Random random = new Random(seed);
        VirtualScene path = switch (Math.floorMod(n, PATHS)) {
            case 0 -> Scenes.orbit(seed);
            case 1 -> Scenes.drive(seed, 10 + random.nextInt(5));
            case 2 -> Scenes.room(seed, 10 + random.nextInt(5));
            case 3 -> Scenes.tripod(seed);
            case 4 -> Scenes.ring(seed, 18);
            default -> Scenes.closedPath(seed, 18);
        };
        int width = 480 + 16 * random.nextInt(11), height = width * 3 / 4;
        return path.withCamera(camera(Math.floorMod(n, LENSES), width, height, random), width, height)
                .withTexture(random.nextDouble(0.5, 1), random.nextDouble(1.1, 2))
                .withLight(random.nextDouble(0.6, 1), random.nextDouble(0.5, 5));
    }

    private static Intrinsics camera(int kind, int width, int height, Random random) {
        double focal = width * random.nextDouble(0.65, 1);
        Intrinsics plain = Intrinsics.centred(focal, width, height);
        return switch (kind) {
            case 0 -> plain;
            case 1 -> plain.withDistortion(Distortion.Brown.radial(random.nextDouble(-0.08, 0.08), 0));
            case 2 -> plain.withDistortion(Distortion.Brown.radial(random.nextDouble(-0.25, -0.1), 0.06));
            case 3 ->
                Intrinsics.pinhole(
                        focal,
                        focal,
                        plain.cx() + width * random.nextDouble(-0.03, 0.03),
                        plain.cy() + width * random.nextDouble(-0.03, 0.03));
            default ->
                Intrinsics.centred(0.55 * focal, width, height)
                        .withDistortion(new Distortion.Fisheye(random.nextDouble(-0.02, 0.04), 0, 0, 0));
        };
    }
}
