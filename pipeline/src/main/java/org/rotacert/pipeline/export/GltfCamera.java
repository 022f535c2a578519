package org.rotacert.pipeline.export;

import de.javagl.jgltf.model.impl.DefaultCameraModel;
import de.javagl.jgltf.model.impl.DefaultCameraPerspectiveModel;
import de.javagl.jgltf.model.impl.DefaultNodeModel;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.pipeline.internal.pinhole.PinholeView;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** The camera of one photo, or of all frames of a video, in glTF's terms. */
final class GltfCamera {
    /** A glTF camera has y up, and looks along −z. */
    private static final Rotation VIEW_FROM_NODE = new Rotation(0, 1, 0, 0);

    private static final int GRID = 8;

    private final String name;
    private final List<PosedPicture> pictures;
    private final List<PinholeView> views;
    private final Upright upright;

    GltfCamera(String name, List<PosedPicture> pictures, StoredResult result, Upright upright) {
        this.name = name;
        this.pictures = pictures;
        this.upright = upright;
        views = pictures.stream().map(picture -> Plates.view(result, picture)).toList();
    }

    /** As it stands at its first picture. */
    DefaultNodeModel node(float nearest) {
        PinholeView first = views.get(0);
        var perspective = new DefaultCameraPerspectiveModel();
        perspective.setYfov(fieldsRad().get(0));
        perspective.setAspectRatio((float) first.width() / first.height());
        perspective.setZnear(nearest);
        var camera = new DefaultCameraModel();
        camera.setName(name);
        camera.setCameraPerspectiveModel(perspective);
        var node = new DefaultNodeModel();
        node.setName(name);
        node.setCameraModel(camera);
        node.setTranslation(Arrays.copyOf(translations().array(), 3));
        node.setRotation(Arrays.copyOf(rotations().array(), 4));
        node.setExtras(extras());
        return node;
    }

    /** What glTF's own camera cannot say. Blender shows it as the object's custom properties. */
    private Map<String, Object> extras() {
        PinholeView first = views.get(0);
        Lens lens = first.field().lens();
        Intrinsics k = lens.intrinsics();
        Map<String, Object> extras = new LinkedHashMap<>();
        extras.put("widthPx", first.width());
        extras.put("heightPx", first.height());
        extras.put("focalsPx", views.stream().map(PinholeView::focalPx).toList());
        if (pictures.get(0).moment() != null) {
            extras.put(
                    "timesS",
                    pictures.stream().map(picture -> picture.inVideo().timeS()).toList());
        }
        extras.put("lens", lens.model().name().toLowerCase(Locale.ROOT));
        extras.put("intrinsics", List.of(k.fx(), k.fy(), k.cx(), k.cy()));
        extras.put("distortion", Arrays.stream(lens.coefficients()).boxed().toList());
        return extras;
    }

    FloatBuffer timesS() {
        FloatBuffer times = FloatBuffer.allocate(pictures.size());
        float last = Float.NEGATIVE_INFINITY;
        for (PosedPicture picture : pictures) {
            last = Math.max(Math.nextUp(last), (float) picture.inVideo().timeS());
            times.put(last);
        }
        return times.rewind();
    }

    FloatBuffer translations() {
        FloatBuffer xyz = FloatBuffer.allocate(3 * pictures.size());
        for (PosedPicture picture : pictures) {
            Vector centre = upright.of(picture.image().centre());
            xyz.put((float) centre.x()).put((float) centre.y()).put((float) centre.z());
        }
        return xyz.rewind();
    }

    /** Of q and −q, each key has the one nearer to the key before, so that no player goes the long way round. */
    FloatBuffer rotations() {
        FloatBuffer xyzw = FloatBuffer.allocate(4 * pictures.size());
        double[] last = {0, 0, 0, 1};
        for (int key = 0; key < pictures.size(); key++) {
            Rotation q = upright.viewFromUpright(
                            pictures.get(key), views.get(key).cameraFromView())
                    .inverse()
                    .times(VIEW_FROM_NODE);
            double sign = Math.copySign(1, last[0] * q.x() + last[1] * q.y() + last[2] * q.z() + last[3] * q.w());
            last = new double[] {sign * q.x(), sign * q.y(), sign * q.z(), sign * q.w()};
            Arrays.stream(last).forEach(part -> xyzw.put((float) part));
        }
        return xyzw.rewind();
    }

    /** The vertical field of view at each key. */
    FloatBuffer fieldsRad() {
        FloatBuffer fields = FloatBuffer.allocate(views.size());
        views.forEach(view -> fields.put((float) (2 * StrictMath.atan(view.height() / (2 * view.focalPx())))));
        return fields.rewind();
    }

    boolean zooms() {
        FloatBuffer fields = fieldsRad();
        for (int key = 1; key < fields.limit(); key++) {
            if (fields.get(key) != fields.get(0)) {
                return true;
            }
        }
        return false;
    }

    /** How far from its own pixel this camera puts what the first picture shows, at worst. */
    double offsetPx() {
        PinholeView view = views.get(0);
        int width = view.field().width(), height = view.field().height();
        double worst = 0;
        double[] pixel = new double[2];
        for (int at = 0; at < GRID * GRID; at++) {
            double x = (at % GRID + 0.5) * width / GRID, y = (Math.floorDiv(at, GRID) + 0.5) * height / GRID;
            if (view.fromPhoto(x, y, pixel)) {
                double[] shown =
                        view.cameraFromView().inverse().apply(x - (width - 1) / 2.0, y - (height - 1) / 2.0, 0);
                worst = Math.max(
                        worst,
                        StrictMath.hypot(
                                pixel[0] - (view.width() - 1) / 2.0 - shown[0],
                                pixel[1] - (view.height() - 1) / 2.0 - shown[1]));
            }
        }
        return worst;
    }
}
