package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.shared.Lens;

/** A scene's frames in the flat arrays that the hot loops read. The arrays are never changed. */
public final class Cameras {
    /** World-to-camera matrices, row by row. */
    final double[] rotations;

    final double[] centres;
    final Lens[] lenses;

    /** Each focal length over its sensor's. */
    final double[] zooms;

    /** By sensor, as {@link Sensor#byFocalStep}. */
    final double[][] byFocalStep;

    final Scene scene;

    public Cameras(Scene scene) {
        this.scene = scene;
        int count = scene.frames().size();
        rotations = new double[9 * count];
        centres = new double[3 * count];
        lenses = new Lens[count];
        byFocalStep = scene.sensors().stream().map(Sensor::byFocalStep).toArray(double[][]::new);
        zooms = scene.frames().stream()
                .mapToDouble(frame -> StrictMath.exp(frame.lens().logFocal()))
                .toArray();
        Map<Object, Lens> made = new HashMap<>();
        for (int index = 0; index < count; index++) {
            Frame frame = scene.frames().get(index);
            System.arraycopy(frame.cameraFromWorld().toMatrix().data, 0, rotations, 9 * index, 9);
            System.arraycopy(Vectors3.of(frame.centre()), 0, centres, 3 * index, 3);
            int own = index;
            lenses[index] = made.computeIfAbsent(
                    List.of(frame.sensor(), frame.capture().width(), frame.lens()), absent -> scene.lens(own));
        }
    }

    public double centre(int frame, int axis) {
        return centres[3 * frame + axis];
    }

    /** Writes an observation's unit ray in the world frame; zero, and false, if no ray lands on its pixel. */
    public boolean worldRay(TrackTable tracks, int observation, double[] out, int at) {
        int frame = tracks.frames[observation], pixel = TrackTable.PIXEL * observation;
        double[] ray = new double[3];
        Arrays.fill(out, at, at + 3, 0);
        if (!lenses[frame].unproject(
                tracks.pixels[pixel + TrackTable.X], tracks.pixels[pixel + TrackTable.Y], ray, null)) {
            return false;
        }
        Mat3.addTransposedProduct(rotations, 9 * frame, ray, 0, out, at, 1);
        return true;
    }
}
