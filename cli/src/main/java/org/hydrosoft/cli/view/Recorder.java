package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.host.scene.SceneSource;

/** Makes a recording from the states that a simulation went through. */
final class Recorder {
    private final Scene scene;
    private final Map<String, NumpyArray> arrays = new LinkedHashMap<>();
    private final List<String> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Takes K + 1 states and wrenches on every object and joints' efforts, and K actions. */
    Recorder(Scene scene, List<State> states, float[] actions, float[] wrenches, float[] efforts) {
        Dimensions sizes = Model.of(scene).sizes();
        this.scene = scene;
        int frames = states.size();
        int bodies = scene.bodies().size();
        double[] objectPoses = numbers(states.stream().map(State::objectPose));
        double[] bodyPoses = numbers(states.stream().flatMap(state -> state.bodyPoses().stream()));
        put(Recording.ACTIONS, NumpyArray.of(sizes.ofBodies(actions), 1, frames - 1, bodies, 6));
        put(Recording.OBJECT_POSE, NumpyArray.of(objectPoses, 1, frames, Recording.POSE));
        put(Recording.BODY_POSE, NumpyArray.of(bodyPoses, 1, frames, bodies, Recording.POSE));
        int objects = scene.objects().size();
        put(Recording.WRENCH, NumpyArray.of(FirstObject.of(wrenches, objects, sizes.twists()), 1, frames, bodies, 6));
        put(
                Recording.OBJECT_POSES,
                NumpyArray.of(
                        numbers(states.stream().flatMap(state -> state.objectPoses().stream())),
                        1,
                        frames,
                        objects,
                        Recording.POSE));
        put(Recording.OBJECT_WRENCHES, NumpyArray.of(wrenches, 1, frames, objects, bodies, 6));
        if (sizes.joints() > 0) {
            put(Recording.JOINT_ACTIONS, NumpyArray.of(sizes.ofJoints(actions), 1, frames - 1, sizes.joints()));
            put(
                    "joint_position",
                    NumpyArray.of(
                            states.stream()
                                    .flatMapToDouble(state -> Arrays.stream(state.jointPositions()))
                                    .toArray(),
                            1,
                            frames,
                            sizes.joints()));
            put("joint_effort", NumpyArray.of(efforts, 1, frames, sizes.joints()));
        }
        if (scene.bodies().stream().anyMatch(body -> Double.isFinite(body.maxForce()))) {
            put(
                    Recording.MAX_FORCE,
                    NumpyArray.of(
                            scene.bodies().stream().mapToDouble(Body::maxForce).toArray(), bodies));
        }
        if (scene.joints().stream().anyMatch(joint -> Double.isFinite(joint.maxEffort()))) {
            put(
                    Recording.EFFORT_SHARE,
                    NumpyArray.of(new Peaks(Model.of(scene), wrenches, efforts).effortByFrame(), frames));
        }
        arrays.putAll(RobotParts.of(scene, states, notes::add));
        arrays.putAll(Contacts.of(scene, states));
        arrays.putAll(Meshes.of(scene, states, notes::add));
    }

    /** The laws of the bodies that can move, or of all if none can. */
    static String laws(Scene scene) {
        boolean anyMoves = scene.bodies().stream().anyMatch(Body::canMove);
        return scene.bodies().stream()
                .filter(body -> body.canMove() || !anyMoves)
                .map(body -> Names.of(body.law()))
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    Recorder put(String name, NumpyArray array) {
        arrays.put(name, array);
        return this;
    }

    Recorder residual(float worst) {
        return Convergence.isUnconverged(worst)
                ? note(Convergence.warning("This simulation", worst, scene.dynamics()) + ".")
                : this;
    }

    Recorder note(String text) {
        notes.add(text);
        return this;
    }

    /** Adds the goals of the scene that was planned with, if it has any. */
    Recorder goals(Scene aimed, double[] errorsMm) {
        if (aimed.goal(aimed.goalObject()).isEmpty()) {
            return this;
        }
        List<Pose> path = aimed.path();
        Pose goal = path.isEmpty()
                ? aimed.goal(aimed.goalObject(), scene.bodyPoses()).orElseThrow()
                : path.getLast();
        if (aimed.objects().size() > 1) {
            double[] free = DoubleStream.generate(() -> Double.NaN)
                    .limit(Recording.POSE)
                    .toArray();
            double[] all = IntStream.range(0, aimed.objects().size())
                    .mapToObj(object -> aimed.goal(object, scene.bodyPoses())
                            .map(Pose::toArray)
                            .orElse(free))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            put(Recording.OBJECT_GOALS, NumpyArray.of(all, aimed.objects().size(), Recording.POSE));
            put(Recording.GOAL_OBJECT, NumpyArray.of(new int[] {aimed.goalObject()}, 1));
        }
        if (!path.isEmpty()) {
            put(Recording.PATH, NumpyArray.of(numbers(path.stream()), path.size(), Recording.POSE));
        }
        return put(Recording.GOAL, NumpyArray.of(goal.toArray(), Recording.POSE))
                .put(Recording.ERROR, NumpyArray.of(errorsMm, errorsMm.length));
    }

    /** Keeps the scene's text and files, so that the run can be repeated. */
    Recorder source(String text, Map<String, byte[]> contents) {
        contents.forEach((name, content) -> {
            put(EpisodeFile.SCENE_FILE + files.size(), NumpyArray.ofBytes(content));
            files.add(name);
        });
        return put(EpisodeFile.SCENE_TEXT, NumpyArray.ofBytes(text.getBytes(UTF_8)));
    }

    Recording finish(String label, List<String> details) {
        // A page is passed around, so it does not name the user's folders.
        String title = SceneSource.of(scene)
                .map(source -> source.name().replaceFirst(".*[/\\\\]", ""))
                .orElse("scene");
        List<Description.Part> bodies = scene.bodies().stream()
                .map(body -> new Description.Part(body.name(), body.canMove(), body.shape() instanceof Shape.Plane))
                .toList();
        return new Recording(
                new Description(
                        title,
                        label,
                        details,
                        notes,
                        scene.dynamics().timeStep(),
                        bodies,
                        files,
                        scene.objects().size() > 1
                                ? scene.objects().stream()
                                        .map(RigidObject::name)
                                        .toList()
                                : null),
                arrays);
    }

    static double[] numbers(Stream<Pose> poses) {
        return poses.flatMapToDouble(pose -> Arrays.stream(pose.toArray())).toArray();
    }
}
