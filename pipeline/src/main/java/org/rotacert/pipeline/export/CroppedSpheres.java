package org.rotacert.pipeline.export;

import java.util.ArrayList;
import java.util.List;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** COLMAP's files describe a cropped 360° photo as the whole sphere. This brings a model back to the photos' own pixels. */
final class CroppedSpheres {
    private CroppedSpheres() {}

    /** Images stay as they are unless their files' metadata tell of such a crop. */
    static StoredModel restored(StoredModel model, PhotoFiles files) {
        List<Image> images =
                model.images().stream().map(image -> restored(image, files)).toList();
        if (images.equals(model.images())) {
            return model;
        }
        List<ScenePoint> points = new ArrayList<>();
        for (ScenePoint point : model.points()) {
            List<Observation> moved = point.observations().stream()
                    .map(seen -> moved(seen, model.images().get(seen.view()), images.get(seen.view())))
                    .toList();
            points.add(new ScenePoint(point.position(), point.rgb(), point.errorPx(), moved));
        }
        return new StoredModel(images, points);
    }

    private static Image restored(Image whole, PhotoFiles files) {
        if (!(whole.intrinsics().distortion() instanceof Distortion.Equirectangular)) {
            return whole;
        }
        return files.header(whole.name())
                .filter(header -> header.lens().panorama().isPresent())
                .filter(header -> header.width() != whole.width() || header.height() != whole.height())
                .map(CameraHint::of)
                .filter(part ->
                        Math.round(2 * Math.PI * part.prior().intrinsics().fx()) == whole.width())
                .map(part -> new Image(
                        whole.name(),
                        part.width(),
                        part.height(),
                        part.prior().intrinsics(),
                        whole.cameraFromWorld(),
                        whole.centre()))
                .orElse(whole);
    }

    private static Observation moved(Observation seen, Image whole, Image part) {
        if (whole.equals(part)) {
            return seen;
        }
        Intrinsics from = whole.intrinsics(), to = part.intrinsics();
        double middle = (part.width() - 1) / 2.0;
        double x = to.cx() + to.fx() * (seen.pixel().x() - from.cx()) / from.fx();
        double y = to.cy() + to.fy() * (seen.pixel().y() - from.cy()) / from.fy();
        return new Observation(
                seen.view(), seen.keypoint(), ImagePoint.of(middle + Lens.of(to).wrapped(x - middle), y, 1));
    }
}
