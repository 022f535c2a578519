package org.rotacert.pipeline.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A model with further photos posed in it. Their poses come from a local adjustment, and carry no proof.
 *
 * @param model the earlier images in their order and then the new ones. No earlier image or point has moved
 * @param photos by name, those that were posed
 * @param skipped by name, why each of the others was not
 */
public record Located(StoredModel model, Map<String, Quality> photos, Map<String, String> skipped) {
    /**
     * How well a photo is posed. The errors are relative to the model's cameras, whose own errors come on top.
     *
     * @param sigmaInModelDeg the predicted RMS error of its rotation
     * @param centreSigma that of its centre, in the model's unit of length
     * @param points how many of the model's points it was found to show
     * @param reprojectionPx their mean error
     * @param nearest the name of the model's image with which it shares most matches
     */
    public record Quality(
            double sigmaInModelDeg, double centreSigma, int points, double reprojectionPx, String nearest) {}

    public Located {
        photos = Collections.unmodifiableMap(new LinkedHashMap<>(photos));
        skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
    }
}
