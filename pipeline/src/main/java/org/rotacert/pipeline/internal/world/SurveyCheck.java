package org.rotacert.pipeline.internal.world;

import java.util.Map;
import java.util.Set;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldException;

/** What can be said against a survey before any photo is looked at. */
public final class SurveyCheck {
    private SurveyCheck() {}

    /**
     * Checks a survey against the photos' sizes, which are given by name.
     *
     * @throws WorldException if the readings cannot fix the world, whatever the photos show
     */
    public static void require(Survey survey, Map<String, ImageSize> photos, boolean rotationsOnly) {
        WorldChoice world = survey.world();
        if (world.kind() == WorldChoice.Kind.FIRST) {
            return;
        }

        if (world.kind() == WorldChoice.Kind.RESULT && survey.earlier().isEmpty()) {
            throw new WorldException("none of the earlier result's photos ("
                    + Names.someQuoted(world.earlier().keySet())
                    + ") is among these; give some of the same photos, under the same names.");
        }
        if (world.positions().isPresent() && world.positions().get().isLocal() != survey.isLocal()) {
            throw new WorldException("of the control points and the positions, one set is local and the other is on the"
                    + " earth; give both in the same kind of coordinates.");
        }
        boolean noMarks =
                survey.targets().stream().allMatch(target -> target.marks().isEmpty());
        if ((world.positions().isPresent() && survey.fixes().isEmpty())
                || (world.control().isPresent() && noMarks)) {
            throw new WorldException("no photo has a name from the "
                    + (world.control().isPresent() && noMarks ? "control points" : "positions") + " ("
                    + Names.someQuoted(survey.unknownNames()) + "); name the photos like "
                    + Names.someQuoted(photos.keySet(), 1) + ".");
        }
        survey.targets().forEach(target -> requireMarksInside(target, photos));
        if (world.kind() == WorldChoice.Kind.EARTH) {
            requirePlaces(survey, photos.keySet(), rotationsOnly);
        }
    }

    private static void requireMarksInside(Survey.Target target, Map<String, ImageSize> photos) {
        for (ControlPoints.Mark mark : target.marks()) {
            // A video's frames between its keyframes are not listed.
            ImageSize size = photos.get(mark.photo());
            if (size != null
                    && (mark.x() < -1 || mark.y() < -1 || mark.x() > size.width() || mark.y() > size.height())) {
                throw new WorldException(
                        "control point " + Quoted.of(target.given().name()) + " is marked outside "
                                + Quoted.of(mark.photo()) + ", which is " + size
                                + "; give its pixel in the photo as it is stored, at that size.");
            }
        }
    }

    /** Three places fix a frame, and so do two with gravity. A compass turns rotations that have no positions. */
    private static void requirePlaces(Survey survey, Set<String> photos, boolean rotationsOnly) {
        boolean hasCompass =
                photos.stream().anyMatch(photo -> survey.attitude(photo).isPresent());
        boolean hasGravity = photos.stream()
                .anyMatch(photo -> survey.readings(photo).gravity().isPresent());
        if (rotationsOnly && !hasCompass) {
            throw new WorldException("without a reconstruction only a gimbal's yaw can tell north, and the photos have"
                    + " none; let the run reconstruct the scene, or ask for an upright frame.");
        }
        long fixes = survey.fixes().values().stream()
                .map(Survey.Fix::place)
                .distinct()
                .count();
        long targets = survey.targets().stream()
                .filter(target ->
                        !target.given().isCheckPoint() && target.marks().size() > 1)
                .count();
        if (Math.max(fixes, targets) < (hasCompass && fixes > 0 ? 1 : hasGravity || hasCompass ? 2 : 3)) {
            throw new WorldException("a frame on the earth needs three different GPS positions, or three control points"
                    + " that are each marked in two photos, but there are " + fixes + " and " + targets
                    + "; give positions or control points, or ask for an upright frame.");
        }
    }
}
