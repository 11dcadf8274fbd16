package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.host.io.Names;

/** Turns a scene file's settings into a {@link Scene}. The scene's own withers check the values. */
public final class SceneReader {
    private static final int VERSION = 1;
    private static final int DEFAULT_SAMPLES = 1000;
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int MOST_BODIES = 64;

    private SceneReader() {}

    public static Scene read(SceneSource source) {
        Setting root = checkedRoot(source.root());
        ShapeReader shapes = new ShapeReader(source);
        Setting object = root.get("object").required();
        Scene scene = Scene.of(object(object, shapes), bodies(root.get("bodies").required(), shapes));
        scene = object.get("workspace").applyTo(scene, BodyReader::workspace, Scene::withWorkspace);
        scene = root.get("gravity").applyTo(scene, Setting::vector, Scene::withGravity);
        scene = onlyPose(root.get("goal")).applyPoseTo(scene, Scene::withGoal);
        scene = root.get("path").applyTo(scene, SceneReader::path, Scene::withPath);
        return scene.withDynamics(dynamics(root.get("dynamics"), Dynamics.DEFAULT))
                .withCost(cost(root.get("cost"), scene));
    }

    /** The version comes first, since another version has other keys. */
    private static Setting checkedRoot(Setting root) {
        if (!root.isMap()) {
            throw root.error("this is not a scene: expected the keys version, object and bodies");
        }
        Setting version = root.get("version");
        if (version.isPresent() && version.number() != VERSION) {
            throw version.error("unknown version " + version.text() + "; this release reads version " + VERSION);
        }
        root.allowOnly(
                "version",
                "gravity",
                "object",
                "bodies",
                "dynamics",
                "goal",
                "path",
                "cost",
                "planner",
                "plant",
                "goals");
        if (!version.isPresent()) {
            throw version.error("this key is required; write 'version: " + VERSION + "'");
        }
        return root;
    }

    private static RigidObject object(Setting entry, ShapeReader shapes) {
        entry.allowOnly(
                "shape",
                "samples",
                "mass",
                "center_of_mass",
                "centre_of_mass",
                "inertia",
                "position",
                "orientation",
                "workspace");
        int samples = entry.get("samples").orElse(DEFAULT_SAMPLES, count -> count.integer(1, MOST_SAMPLES));
        Surface surface = shapes.surface(entry.get("shape"), samples);
        Setting mass = entry.get("mass");
        Setting inertia = entry.get("inertia");
        RigidObject massive = mass.checked(() -> RigidObject.of(surface, mass.number(), new double[] {1, 1, 1}));
        RigidObject object = inertia.checked(() ->
                inertia.isPresent() ? massive.withInertia(inertia(inertia)) : RigidObject.of(surface, massive.mass()));
        object = entry.either("center_of_mass", "centre_of_mass")
                .applyTo(object, Setting::vector, RigidObject::withCentreOfMass);
        return entry.applyPoseTo(object, RigidObject::withPose);
    }

    private static double[] inertia(Setting inertia) {
        List<Setting> items = inertia.items();
        if (items.size() == 3 && items.getFirst().isList()) {
            return items.stream()
                    .flatMapToDouble(row -> Arrays.stream(row.numbers(3)))
                    .toArray();
        }
        return inertia.numbers(items.size() == 9 ? 9 : 3);
    }

    private static List<Body> bodies(Setting list, ShapeReader shapes) {
        List<Setting> entries = list.items();
        if (entries.isEmpty() || entries.size() > MOST_BODIES) {
            throw list.error("a scene has 1 to " + MOST_BODIES + " bodies, but this has " + entries.size());
        }
        List<Body> bodies = new ArrayList<>();
        for (Setting entry : entries) {
            Body body = BodyReader.read(entry, shapes);
            if (bodies.stream().anyMatch(earlier -> earlier.name().equals(body.name()))) {
                throw entry.get("name").error("duplicate name: two bodies are called '" + body.name() + "'");
            }
            bodies.add(body);
        }
        return bodies;
    }

    private static Setting onlyPose(Setting pose) {
        return pose.allowOnly("position", "orientation");
    }

    private static List<Pose> path(Setting path) {
        return path.items().stream()
                .map(step -> onlyPose(step.required()).pose())
                .toList();
    }

    /** Reads a section with the keys of {@code dynamics} over some defaults. */
    public static Dynamics dynamics(Setting section, Dynamics defaults) {
        section.allowOnly("integrator", "time_step", "epsilon", "substeps", "iterations");
        Dynamics dynamics = section.get("integrator")
                .applyTo(defaults, name -> name.choice(Integrator.class), Dynamics::withIntegrator);
        dynamics = section.get("time_step").applyTo(dynamics, Setting::number, Dynamics::withTimeStep);
        dynamics = section.get("epsilon").applyTo(dynamics, Setting::number, Dynamics::withEpsilon);
        dynamics = section.get("substeps").applyTo(dynamics, Setting::integer, Dynamics::withSubsteps);
        return section.get("iterations").applyTo(dynamics, iterations -> iterations, SceneReader::withIterations);
    }

    /** Reads {@code auto} or a count. */
    public static Dynamics withIterations(Dynamics dynamics, Setting iterations) {
        String word = Names.fold(iterations.text());
        if (word.equals("auto")) {
            return dynamics.withAutoIterations();
        }
        if (word.chars().allMatch(Character::isLetter)) {
            throw iterations.error("expected 'auto' or a whole number, but found " + Names.quote(iterations.text()));
        }
        return dynamics.withIterations(iterations.integer());
    }

    private static Cost cost(Setting section, Scene scene) {
        section.allowOnly(
                "pose", "terminal_pose", "effort", "smoothness", "normal_force", "slip", "workspace", "ignored_axes");
        boolean onlyAxes =
                section.keys().size() == 1 && section.get("ignored_axes").isPresent();
        Cost cost = section.isPresent() && !onlyAxes ? weightsOfBounds(scene) : Cost.DEFAULT;
        cost = section.get("pose").applyTo(cost, Setting::number, Cost::withPose);
        cost = section.get("terminal_pose").applyTo(cost, Setting::number, Cost::withTerminalPose);
        cost = section.get("effort").applyTo(cost, Setting::number, Cost::withEffort);
        cost = section.get("smoothness").applyTo(cost, Setting::number, Cost::withSmoothness);
        cost = section.get("normal_force").applyTo(cost, Setting::number, Cost::withNormalForce);
        cost = section.get("slip").applyTo(cost, Setting::number, Cost::withSlip);
        cost = section.get("workspace").applyTo(cost, Setting::number, Cost::withWorkspace);
        return section.get("ignored_axes").applyTo(cost, SceneReader::axes, Cost::withIgnoredAxes);
    }

    /** A term that is not named is zero, except that a bound which the file sets must have some effect. */
    private static Cost weightsOfBounds(Scene scene) {
        return Cost.NONE
                .withNormalForce(Bounds.hasBand(scene) ? Cost.DEFAULT.normalForce() : 0)
                .withSlip(Bounds.hasSlipMargin(scene) ? Cost.DEFAULT.slip() : 0)
                .withWorkspace(Bounds.hasWorkspace(scene) ? Cost.DEFAULT.workspace() : 0);
    }

    private static Set<Cost.Axis> axes(Setting list) {
        return (list.isList() ? list.items() : List.of(list))
                .stream().map(axis -> axis.choice(Cost.Axis.class)).collect(Collectors.toSet());
    }
}
