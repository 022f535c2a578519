package org.rotacert.pipeline.export;

import java.util.Comparator;
import java.util.List;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.pipeline.shared.model.LevelFrame;
import org.rotacert.reconstruction.Position;

/** An export's world frame. It differs from the model's by a turn about the origin. */
record Upright(Rotation uprightFromWorld) {
    /** The model's own frame where that is level, and else the report's, in which y points down. */
    static Upright level(StoredResult result) {
        if (result.vertical.isLevel()) {
            return new Upright(Rotation.IDENTITY);
        }
        List<PosedPicture> pictures = result.pictures().stream()
                .filter(PosedPicture::hasFile)
                .sorted(Comparator.comparingInt(PosedPicture::modelImage))
                .toList();
        List<Rotation> shown = pictures.stream()
                .map(picture -> Attitudes.shown(picture.image().cameraFromWorld(), result.files.orientation(picture)))
                .toList();
        Position down = result.vertical.down();
        if (down != null) {
            return new Upright(LevelFrame.of(down, shown));
        }
        return new Upright(
                result.model.points().isEmpty()
                        ? LevelFrame.guessed(shown)
                        : LevelFrame.guessed(
                                shown,
                                pictures.stream()
                                        .map(picture -> picture.image().centre())
                                        .toList(),
                                result.model.points()));
    }

    /** The level frame, turned about its x axis until y points up. */
    static Upright yUp(StoredResult result) {
        double turnRad = result.vertical.hasZUp() ? -Math.PI / 2 : Math.PI;
        return new Upright(Rotation.exp(turnRad, 0, 0).times(level(result).uprightFromWorld));
    }

    Vector of(Position position) {
        double[] turned = uprightFromWorld.apply(position.x(), position.y(), position.z());
        return new Vector(turned[0], turned[1], turned[2]);
    }

    Rotation viewFromUpright(PosedPicture picture, Rotation cameraFromView) {
        return cameraFromView.inverse().times(picture.image().cameraFromWorld()).times(uprightFromWorld.inverse());
    }
}
