package org.rotacert.reconstruction;

import boofcv.abst.geo.bundle.SceneObservations;
import boofcv.abst.geo.bundle.SceneStructureMetric;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** A reconstruction in BoofCV's types, which number only the photos that are placed. */
final class BoofExport {
    private final List<AdjustedView> placed;
    private final List<ScenePoint> points;
    private final int[] indexOfView;

    BoofExport(Reconstruction model) {
        List<AdjustedView> views = model.views();
        placed = views.stream().filter(AdjustedView::isPlaced).toList();
        points = model.points();
        indexOfView = new int[views.size()];
        for (int view = 0, next = 0; view < views.size(); view++) {
            indexOfView[view] = views.get(view).isPlaced() ? next++ : -1;
        }
    }

    SceneStructureMetric structure() {
        Map<Intrinsics, Integer> cameras = new LinkedHashMap<>();
        placed.forEach(view -> cameras.putIfAbsent(view.intrinsics(), cameras.size()));
        SceneStructureMetric scene = new SceneStructureMetric(/* homogeneous= */ false);
        scene.initialize(cameras.size(), placed.size(), points.size());
        cameras.forEach((intrinsics, index) ->
                scene.setCamera(index, /* fixed= */ true, Lens.of(intrinsics).toBundleCamera()));
        for (int index = 0; index < placed.size(); index++) {
            AdjustedView view = placed.get(index);
            int camera = Objects.requireNonNull(cameras.get(view.intrinsics()));
            scene.setView(index, camera, /* known= */ index == 0, view.toTransform());
        }
        for (int index = 0; index < points.size(); index++) {
            ScenePoint point = points.get(index);
            scene.setPoint(
                    index,
                    point.position().x(),
                    point.position().y(),
                    point.position().z());
            for (Observation seen : point.observations()) {
                scene.connectPointToView(index, indexOfView[seen.view()]);
            }
        }
        return scene;
    }

    SceneObservations observations() {
        SceneObservations all = new SceneObservations();
        all.initialize(placed.size());
        for (int index = 0; index < points.size(); index++) {
            for (Observation seen : points.get(index).observations()) {
                all.getView(indexOfView[seen.view()])
                        .add(index, (float) seen.pixel().x(), (float)
                                seen.pixel().y());
            }
        }
        return all;
    }
}
