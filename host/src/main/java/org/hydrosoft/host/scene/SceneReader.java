package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Robot;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;

/** Turns a scene file's settings into a {@link Scene}. The scene's own withers check the values. */
public final class SceneReader {
    private static final int VERSION = 2;

    private SceneReader() {}

    public static Scene read(SceneSource source) {
        Setting root = checkedRoot(source.root());
        ShapeReader shapes = new ShapeReader(source);
        boolean automatic = root.get("version").number() >= 2;
        List<RigidObject> objects = objects(source, shapes, automatic);
        List<Robot> robots = new ArrayList<>();
        root.get("robots").items().forEach(entry -> robots.add(RobotReader.read(entry.required(), source, robots)));
        List<Body> bodies = bodies(root.get("bodies").required(), shapes, robots);
        Scene scene = root.either("object", "objects")
                .checked(() -> Scene.of(objects, robots, bodies))
                .withAutomaticContact(automatic);
        scene = root.get("gravity").applyTo(withAims(scene, source), Setting::vector, Scene::withGravity);
        scene = root.get("path").applyTo(scene, SceneReader::path, Scene::withPath);
        scene = root.get("dynamics")
                .applyTo(scene, section -> dynamics(section, Dynamics.DEFAULT), Scene::withDynamics);
        return scene.withCost(cost(root.get("cost"), scene));
    }

    /** The version comes first, since another version has other keys. */
    private static Setting checkedRoot(Setting root) {
        if (!root.isMap()) {
            throw root.error("this is not a scene: expected the keys version, object and bodies");
        }
        Setting version = root.get("version");
        if (version.isPresent() && version.number() != 1 && version.number() != VERSION) {
            throw version.error("unknown version " + version.text() + "; this release reads versions 1 and " + VERSION);
        }
        root.allowOnly(
                "version",
                "gravity",
                "object",
                "objects",
                "robots",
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

    private static List<RigidObject> objects(SceneSource source, ShapeReader shapes, boolean automatic) {
        Setting section = source.root().either("object", "objects").required();
        List<Setting> entries = source.objects();
        if (entries.isEmpty() || entries.size() > Require.MOST_OBJECTS) {
            throw section.error(
                    "a scene has 1 to " + Require.MOST_OBJECTS + " objects, but this has " + entries.size());
        }
        List<RigidObject> objects = new ArrayList<>();
        for (Setting entry : entries) {
            RigidObject object = ObjectReader.read(
                    entry.required(), shapes, entries.size() == 1 ? "object" : "object_" + objects.size(), automatic);
            if (objects.stream().anyMatch(earlier -> earlier.name().equals(object.name()))) {
                throw entry.get("name").error("duplicate name: two objects are called '" + object.name() + "'");
            }
            objects.add(object);
        }
        return objects;
    }

    /** Each object's goal and workspace. The goal at the top is the first object's. */
    private static Scene withAims(Scene start, SceneSource source) {
        Setting top = source.root().get("goal");
        Setting first = source.objects().getFirst().get("goal");
        if (top.isPresent() && first.isPresent()) {
            throw top.error("this is the first object's goal, which that object gives too; give only one of them");
        }
        Scene scene = withGoal(start, 0, top);
        for (int i = 0; i < source.objects().size(); i++) {
            int object = i;
            Setting entry = source.objects().get(i);
            scene = withGoal(scene, object, entry.get("goal"));
            scene = entry.get("workspace")
                    .applyTo(scene, BodyReader::workspace, (free, box) -> free.withWorkspace(object, box));
        }
        return scene;
    }

    private static Scene withGoal(Scene scene, int object, Setting goal) {
        goal.allowOnly("position", "orientation", "relative_to");
        return goal.get("relative_to")
                .applyTo(
                        goal.applyPoseTo(scene, (aimless, pose) -> aimless.withGoal(object, pose)),
                        Setting::text,
                        (aimed, frame) -> aimed.withGoal(object, goal.pose(), frame));
    }

    private static List<Body> bodies(Setting list, ShapeReader shapes, List<Robot> robots) {
        List<Setting> entries = list.items();
        if (entries.isEmpty() || entries.size() > Require.MOST_BODIES) {
            throw list.error("a scene has 1 to " + Require.MOST_BODIES + " bodies, but this has " + entries.size());
        }
        List<Body> bodies = new ArrayList<>();
        for (Setting entry : entries) {
            Body body = BodyReader.read(entry, shapes, robots);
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
                "pose",
                "terminal_pose",
                "effort",
                "smoothness",
                "normal_force",
                "slip",
                "workspace",
                "clearance",
                "ignored_axes");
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
        cost = section.get("clearance").applyTo(cost, Setting::number, Cost::withClearance);
        return section.get("ignored_axes").applyTo(cost, SceneReader::axes, Cost::withIgnoredAxes);
    }

    /** A term that is not named is zero, except that a bound which the file sets must have some effect. */
    private static Cost weightsOfBounds(Scene scene) {
        return Cost.NONE
                .withClearance(scene.robots().isEmpty() ? 0 : Cost.DEFAULT.clearance())
                .withNormalForce(SoftBounds.hasBand(scene) ? Cost.DEFAULT.normalForce() : 0)
                .withSlip(SoftBounds.hasSlipMargin(scene) ? Cost.DEFAULT.slip() : 0)
                .withWorkspace(SoftBounds.hasWorkspace(scene) ? Cost.DEFAULT.workspace() : 0);
    }

    private static Set<Cost.Axis> axes(Setting list) {
        return (list.isList() ? list.items() : List.of(list))
                .stream().map(axis -> axis.choice(Cost.Axis.class)).collect(Collectors.toSet());
    }
}
