package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.BodyShape;
import org.hydrosoft.host.contact.Boxes;
import org.hydrosoft.host.contact.CellField;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.geometry.Brick;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.TrueDistance;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.physics.HardCore;

/** Notices contact that the model cannot represent: too few points in a patch, and a press past a solid's middle. */
public final class ContactChecks {
    private static final int FEWEST_POINTS = 8;

    /** Of a body's width: a firm press. */
    private static final double FIRM_PRESS = 0.2;

    /** Of a body's depth: a point this deep is at the middle, as nearly as samples can show. */
    private static final double NEAR_MIDDLE = 0.95;

    /** The cosine between two outward normals from which a point is plainly on the object's far side. */
    private static final double OPPOSITE = 0.9;
    /** The points that are examined for each pair, over all poses. It keeps the check far cheaper than start-up. */
    private static final int POINT_BUDGET = 150_000;

    private static final int POSE = Dimensions.POSE;

    private final Surface surface;
    private final Pair pair;
    private final Shape shape;
    private final String carrier;
    private final String solid;

    /** Whether the points are an object's whole surface, as many as the scene gives. */
    private final boolean isGiven;

    private final int objects;
    private final Core core;
    private final MeshDistance meshes;
    private final BodyField field;
    private final Brick bounds;
    private final boolean hasHardCore;
    private int mostTouching;
    private boolean pastMiddle;
    private boolean bottomsOut;
    private boolean touchesFarSide;

    private ContactChecks(Model model, Pair pair, Core core) {
        Scene scene = model.scene();
        surface = pair.points();
        shape = pair.shapeIn(scene);
        carrier = Pair.nameOf(pair.carrier(), scene);
        solid = Pair.nameOf(pair.solid(), scene);
        isGiven = pair.carrier() < scene.objects().size()
                && surface.equals(scene.objects().get(pair.carrier()).surface());
        hasHardCore = model.contact().solvesToTolerance();
        this.pair = pair;
        this.core = core;
        objects = scene.objects().size();
        meshes = model.contact().meshes();
        field = BodyField.of(shape, meshes);
        bounds = Boxes.around(shape, meshes);
    }

    /** {@return warnings about a scene as it starts} */
    public static List<String> of(Model model) {
        List<String> warnings = new ArrayList<>();
        for (Pair pair : model.pairs().pairs()) {
            start(model, pair).ifPresent(checks -> {
                checks.coarseGrid().ifPresent(warnings::add);
                checks.doubtfulDistance().ifPresent(warnings::add);
                checks.smallBody().ifPresent(warnings::add);
                checks.deepPress("").ifPresent(warnings::add);
                if (!model.contact().nearSideOnly()) {
                    checks.reachesFarSide().ifPresent(warnings::add);
                    checks.canBeJumped(model.scene()).ifPresent(warnings::add);
                }
            });
        }
        // Each brick of a shape is a pair, and would say the same.
        return warnings.stream().distinct().toList();
    }

    /**
     * Warnings about rollouts or an episode, beyond those that the scene gives. Of many poses, an even selection is
     * examined, and the first and last are always in it.
     *
     * @param objectPoses [..., O, 7]
     * @param bodyPoses [..., M, 7]
     * @param wrenches [..., O, M, 6]
     */
    public static List<String> along(Model model, double[] objectPoses, double[] bodyPoses, float[] wrenches) {
        Scene scene = model.scene();
        List<String> warnings = new ArrayList<>();
        Peaks peaks = new Peaks(model, wrenches, new float[0]);
        int frames = objectPoses.length / POSE / scene.objects().size();
        for (Pair pair : model.pairs().pairs()) {
            ContactChecks checks = start(model, pair).orElse(null);
            if (checks == null || checks.deepPress("").isPresent()) {
                continue;
            }
            for (int frame :
                    selection(frames, pair.points().size() * scene.objects().size())) {
                posesAt(frame, scene, objectPoses, bodyPoses)
                        .ifPresent(poses -> checks.examine(poses.apply(pair.carrier()), poses.apply(pair.solid())));
            }
            checks.smallPatch().ifPresent(warnings::add);
            checks.deepPress(checks.force(peaks)).ifPresent(warnings::add);
        }
        for (CrossingEdges edges : CrossingEdges.of(model)) {
            Arrays.stream(selection(frames, edges.points() * scene.objects().size()))
                    .mapToObj(frame -> posesAt(frame, scene, objectPoses, bodyPoses))
                    .flatMap(poses -> poses.flatMap(edges::at).stream())
                    .findFirst()
                    .ifPresent(warnings::add);
        }
        return warnings.stream().distinct().toList();
    }

    /** Each frame's. A failed trajectory has none. */
    private static Optional<IntFunction<Pose>> posesAt(
            int frame, Scene scene, double[] objectPoses, double[] bodyPoses) {
        int objects = scene.objects().size();
        int bodies = scene.bodies().size();
        IntFunction<Pose> poseOf = which -> which < objects
                ? Pose.of(objectPoses, POSE * (frame * objects + which))
                : Pose.of(bodyPoses, POSE * (frame * bodies + which - objects));
        return Optional.of(poseOf)
                .filter(_ -> areFinite(objectPoses, frame, objects) && areFinite(bodyPoses, frame, bodies));
    }

    private static boolean areFinite(double[] poses, int frame, int count) {
        return Arrays.stream(poses, POSE * frame * count, POSE * (frame + 1) * count)
                .allMatch(Double::isFinite);
    }

    /** As a clause. The force between two objects is not among the results. */
    private String force(Peaks peaks) {
        int body = Math.max(pair.carrier(), pair.solid()) - objects;
        return body < 0
                ? ""
                : ", with up to " + Peaks.text(peaks.force(body, Math.min(pair.carrier(), pair.solid()))) + " N";
    }

    private static Optional<ContactChecks> start(Model model, Pair pair) {
        Scene scene = model.scene();
        List<Pose> poses = Stream.concat(scene.objects().stream().map(RigidObject::pose), scene.bodyPoses().stream())
                .toList();
        return Core.of(pair.shapeIn(scene), model.contact().meshes()).map(core -> {
            ContactChecks checks = new ContactChecks(model, pair, core);
            checks.examine(poses.get(pair.carrier()), poses.get(pair.solid()));
            return checks;
        });
    }

    private static int[] selection(int frames, int points) {
        int count = Math.min(frames, Math.max(2, POINT_BUDGET / points));
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * (frames - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    private void examine(Pose objectPose, Pose bodyPose) {
        Pose toBody = bodyPose.inverse().times(objectPose);
        if (pair.cells().isPresent()) {
            double pressed = new CellField(pair.cells().get(), BodyShape.of(shape, meshes), toBody).shareOfCore();
            bottomsOut |= hasHardCore && pressed > HardCore.ONSET;
            pastMiddle |= pressed > NEAR_MIDDLE;
            return;
        }
        Vector3 middle = toBody.inverse().apply(core.middle()).minus(surface.centreOfMass());
        int touching = 0;
        double solidAngle = 0;
        for (int point = 0; point < surface.size(); point++) {
            Vector3 position = surface.position(point);
            Vector3 inBody = toBody.apply(position.plus(surface.centreOfMass()));
            if (pair.facing().isProjected() && bounds.excess(inBody) > 0) {
                continue;
            }
            double depth = -field.distance(inBody);
            // A projected point that faces away bears nothing.
            if (depth > 0
                    && pair.facing().isProjected()
                    && field.normal(inBody).dot(toBody.orientation().rotate(surface.normal(point))) > 0) {
                depth = 0;
            }
            bottomsOut |= hasHardCore && depth > 0 && depth > HardCore.ONSET * core.depth();
            touchesFarSide |= depth > 0
                    && field.normal(inBody).dot(toBody.orientation().rotate(surface.normal(point))) > OPPOSITE;
            touching += depth > 0 ? 1 : 0;
            pastMiddle |= depth > 0 && depth > NEAR_MIDDLE * core.depth();
            solidAngle += solidAngle(point, position.minus(middle));
        }
        mostTouching = Math.max(mostTouching, touching);
        // Over half of the view is the object's inner side only if the middle lies inside the object.
        pastMiddle |= !pair.facing().isProjected() && solidAngle > 2 * Math.PI;
    }

    /** The area in the divisor keeps one near point from outweighing the rest. */
    private double solidAngle(int point, Vector3 offset) {
        double area = surface.area(point);
        return area * offset.dot(surface.normal(point)) / Math.pow(offset.dot(offset) + area / Math.PI, 1.5);
    }

    private Optional<String> deepPress(String force) {
        return warning(
                        pastMiddle,
                        carrier + " is pressed to or past the middle of " + solid + force + ". There its depth stops "
                                + "growing and its normal turns round, so the force is wrong. Press less, or make the body "
                                + "thicker or stiffer")
                .or(() -> bottomingOut(force));
    }

    private Optional<String> bottomingOut(String force) {
        return warning(
                bottomsOut,
                carrier + " is pressed three quarters of the way to the middle of " + solid + force
                        + ". There the contact bottoms out, and is far stiffer than its 'normal_stiffness'. If that is not "
                        + "meant, press less, or make the body thicker or stiffer");
    }

    private Optional<String> reachesFarSide() {
        return warning(
                touchesFarSide && !pastMiddle,
                solid + " starts through the far side of " + carrier + ", which a fixed count of "
                        + "iterations pulls on, so the force is wrong. Use 'iterations: auto'");
    }

    /** A body that moves is left out: it is seldom what the object lands on. */
    private Optional<String> canBeJumped(Scene scene) {
        Dynamics dynamics = scene.dynamics();
        double fall = scene.gravity().length()
                * Math.pow(dynamics.timeStep(), 2)
                / (dynamics.epsilon() * dynamics.substeps());
        return warning(
                dynamics.integrator() != Integrator.FIXED
                        && pair.solid() >= scene.objects().size()
                        && !pair.bodyIn(scene).orElseThrow().canMove()
                        && fall > 2 * core.depth(),
                String.format(
                        Locale.ROOT,
                        "the object can fall %.3g mm in one substep, and so pass through %s, since the count of "
                                + "iterations is fixed. Use 'iterations: auto'",
                        1000 * fall,
                        solid));
    }

    private Optional<String> coarseGrid() {
        return warning(
                shape instanceof Shape.OfMesh mesh
                        && !meshes.isTrueFor(mesh.mesh())
                        && core.depth()
                                < DistanceGrid.of(mesh.mesh(), mesh.resolution())
                                        .spacing(),
                solid + " is under two cells of its distance grid thick. "
                        + (pair.solid() < objects
                                ? "Give it 'samples', so that its own points touch"
                                : "Raise its 'resolution'"));
    }

    private Optional<String> doubtfulDistance() {
        if (meshes == MeshDistance.GRID || !(shape instanceof Shape.OfMesh(Mesh mesh, int resolution))) {
            return Optional.empty();
        }
        if (!meshes.isTrueFor(mesh)) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "%s has too many triangles for true distances (over %,d), so it gets a grid, which loses all that is under"
                            + " %.2g mm. Simplify its mesh",
                    solid,
                    TrueDistance.MOST_TRIANGLES,
                    1000 * DistanceGrid.of(mesh, resolution).spacing()));
        }
        return TrueDistance.of(mesh)
                .survey()
                .doubt()
                .map(place -> "the inside of " + solid
                        + " cannot be told from its outside at " + Pair.placeIn(place)
                        + ", so contact there is wrong. Its mesh crosses itself or is torn there: repair it");
    }

    private Optional<String> smallBody() {
        double area =
                IntStream.range(0, surface.size()).mapToDouble(surface::area).sum();
        double patch = 2 * Math.PI * core.width() * FIRM_PRESS * core.width();
        double points = surface.size() * patch / area;
        return warning(
                isGiven && points < FEWEST_POINTS && mostTouching < FEWEST_POINTS,
                tooCoarse(String.format(Locale.ROOT, "a firm press covers about %.1f", points), points));
    }

    private Optional<String> smallPatch() {
        return warning(
                isGiven
                        && mostTouching > 0
                        && mostTouching < FEWEST_POINTS
                        && smallBody().isEmpty(),
                tooCoarse("it touches at most " + mostTouching, mostTouching));
    }

    private String tooCoarse(String finding, double points) {
        return String.format(
                Locale.ROOT,
                "the sampling is too coarse for the patch of %s: %s of %s's %d points, so the force will be rough. Use 'version: 2' with no 'samples', or raise the object's 'samples' to %.0f or more",
                solid,
                finding,
                carrier,
                surface.size(),
                Math.ceil(2.0 * FEWEST_POINTS * surface.size() / points / 100) * 100);
    }

    private static Optional<String> warning(boolean applies, String message) {
        return applies ? Optional.of(message) : Optional.empty();
    }
}
