package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.BodyField;

/** Notices contact that the model cannot represent: too few points in a patch, and a press past a body's middle. */
public final class ContactChecks {
    private static final int FEWEST_POINTS = 8;

    /** Of a body's width: a firm press. */
    private static final double FIRM_PRESS = 0.2;

    /** Of a body's depth: a point this deep is at the middle, as nearly as samples can show. */
    private static final double NEAR_MIDDLE = 0.95;

    /** The points that are examined for each body, over all poses. It keeps the check far cheaper than start-up. */
    private static final int POINT_BUDGET = 150_000;

    private static final int POSE = 7;

    private final Surface surface;
    private final Body body;
    private final Core core;
    private final BodyField field;
    private int mostTouching;
    private boolean pastMiddle;

    private ContactChecks(Surface surface, Body body, Core core) {
        this.surface = surface;
        this.body = body;
        this.core = core;
        field = BodyField.of(body.shape());
    }

    /** {@return warnings about a scene as it starts} */
    public static List<String> of(Scene scene) {
        List<String> warnings = new ArrayList<>();
        for (Body body : scene.bodies()) {
            start(scene, body).ifPresent(checks -> {
                checks.coarseGrid().ifPresent(warnings::add);
                checks.smallBody().ifPresent(warnings::add);
                checks.deepPress().ifPresent(warnings::add);
            });
        }
        return warnings;
    }

    /**
     * Warnings about rollouts or an episode, beyond those that the scene gives. Of many poses, an even selection is
     * examined, and the first and last are always in it.
     *
     * @param objectPoses [..., 7]
     * @param bodyPoses [..., M, 7]
     */
    public static List<String> along(Scene scene, double[] objectPoses, double[] bodyPoses) {
        List<String> warnings = new ArrayList<>();
        int bodies = scene.bodies().size();
        int[] frames =
                selection(objectPoses.length / POSE, scene.object().surface().size());
        for (int index = 0; index < bodies; index++) {
            ContactChecks checks = start(scene, scene.bodies().get(index)).orElse(null);
            if (checks == null || checks.pastMiddle) {
                continue;
            }
            for (int frame : frames) {
                int bodyAt = POSE * (frame * bodies + index);
                if (isFinite(objectPoses, POSE * frame) && isFinite(bodyPoses, bodyAt)) {
                    checks.examine(Pose.of(objectPoses, POSE * frame), Pose.of(bodyPoses, bodyAt));
                }
            }
            checks.smallPatch().ifPresent(warnings::add);
            checks.deepPress().ifPresent(warnings::add);
        }
        return warnings;
    }

    private static Optional<ContactChecks> start(Scene scene, Body body) {
        return Core.of(body.shape()).map(core -> {
            ContactChecks checks = new ContactChecks(scene.object().surface(), body, core);
            checks.examine(scene.object().pose(), body.pose());
            return checks;
        });
    }

    private static int[] selection(int frames, int points) {
        int count = Math.min(frames, Math.max(2, POINT_BUDGET / points));
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * (frames - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    /** A failed trajectory has no poses. */
    private static boolean isFinite(double[] poses, int offset) {
        return IntStream.range(offset, offset + POSE).allMatch(at -> Double.isFinite(poses[at]));
    }

    private void examine(Pose objectPose, Pose bodyPose) {
        Pose toBody = bodyPose.inverse().times(objectPose);
        Vector3 middle = toBody.inverse().apply(core.middle()).minus(surface.centreOfMass());
        int touching = 0;
        double solidAngle = 0;
        for (int point = 0; point < surface.size(); point++) {
            Vector3 position = surface.position(point);
            double depth = -field.distance(toBody.apply(position.plus(surface.centreOfMass())));
            touching += depth > 0 ? 1 : 0;
            pastMiddle |= depth > 0 && depth > NEAR_MIDDLE * core.depth();
            solidAngle += solidAngle(point, position.minus(middle));
        }
        mostTouching = Math.max(mostTouching, touching);
        // Over half of the view is the object's inner side only if the middle lies inside the object.
        pastMiddle |= solidAngle > 2 * Math.PI;
    }

    /** The area in the divisor keeps one near point from outweighing the rest. */
    private double solidAngle(int point, Vector3 offset) {
        double area = surface.area(point);
        return area * offset.dot(surface.normal(point)) / Math.pow(offset.dot(offset) + area / Math.PI, 1.5);
    }

    private Optional<String> deepPress() {
        return warning(
                pastMiddle,
                "the object is pressed to or past the middle of body '" + body.name() + "', where its depth stops "
                        + "growing and its normal turns round, so the force is wrong. Press less, or make the body "
                        + "thicker or stiffer");
    }

    private Optional<String> coarseGrid() {
        return warning(
                body.shape() instanceof Shape.OfMesh mesh
                        && core.depth()
                                < DistanceGrid.of(mesh.mesh(), mesh.resolution())
                                        .spacing(),
                "body '" + body.name() + "' is under two cells of its distance grid thick. Raise its 'resolution'");
    }

    private Optional<String> smallBody() {
        double area =
                IntStream.range(0, surface.size()).mapToDouble(surface::area).sum();
        double patch = 2 * Math.PI * core.width() * FIRM_PRESS * core.width();
        double points = surface.size() * patch / area;
        return warning(
                points < FEWEST_POINTS && mostTouching < FEWEST_POINTS,
                tooCoarse(String.format(Locale.ROOT, "a firm press covers about %.1f", points), points));
    }

    private Optional<String> smallPatch() {
        return warning(
                mostTouching > 0 && mostTouching < FEWEST_POINTS && smallBody().isEmpty(),
                tooCoarse("it touches at most " + mostTouching, mostTouching));
    }

    private String tooCoarse(String finding, double points) {
        return String.format(
                Locale.ROOT,
                "the sampling is too coarse for the patch of body '%s': %s of the object's %d points, so the force "
                        + "will be rough. Raise the object's 'samples' to %.0f or more",
                body.name(),
                finding,
                surface.size(),
                Math.ceil(2.0 * FEWEST_POINTS * surface.size() / points / 100) * 100);
    }

    private static Optional<String> warning(boolean applies, String message) {
        return applies ? Optional.of(message) : Optional.empty();
    }
}
