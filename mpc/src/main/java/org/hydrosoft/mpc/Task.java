package org.hydrosoft.mpc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.Setting;

/** A scene to plan with, a plant to act on, the planner's settings, and a way to draw goals. Immutable. */
public final class Task {
    private static final int MOST_STEPS = 100_000;
    private static final int MOST_GOALS = 10_000;
    private static final int AUTOMATIC = 0;
    private static final int FEWEST_AUTOMATIC_STEPS = 40;
    private static final int MOST_TRAVEL_STEPS = 200;
    private static final int SETTLING_STEPS = 20;
    private static final int MOST_STEPS_AN_OBJECT = 400;

    private final Scene scene;
    private final Scene plant;
    /** The plant, with its uncertain bodies where the seed puts them. */
    private final Scene drawnPlant;

    private final PlannerSettings settings;
    private final Draws goals;
    private final int steps;

    private Task(Scene scene, Scene plant, PlannerSettings settings, Draws goals, int steps) {
        if (plant.bodies().size() != scene.bodies().size()) {
            throw new InvalidInputException("the plant has " + plant.bodies().size()
                    + " bodies, but the planner's scene has " + scene.bodies().size());
        }
        if (!plant.jointNames().equals(scene.jointNames())) {
            throw new InvalidInputException("the plant has the joints " + plant.jointNames()
                    + ", but the planner's scene has " + scene.jointNames());
        }
        if (plant.objects().size() != scene.objects().size()) {
            throw new InvalidInputException("the plant has " + plant.objects().size()
                    + " objects, but the planner's scene has " + scene.objects().size());
        }
        this.scene = scene;
        this.plant = plant;
        this.settings = Objects.requireNonNull(settings);
        drawnPlant = Draws.withBodiesDrawn(plant, settings.seed());
        this.goals = goals;
        this.steps = steps;
    }

    /** {@return the names of the built-in tasks, of which the paper's four come first} */
    public static List<String> builtInNames() {
        return List.of(
                "planar-push",
                "planar-rotate",
                "rolling",
                "in-hand",
                "arm-push",
                "hand-turn",
                "push-t",
                "push-two",
                "pick-and-place",
                "hand-cube",
                "peg-insertion",
                "pivot");
    }

    /** {@return the scene file of one of {@link #builtInNames()}, which needs no other file} */
    public static String builtInText(String name) {
        String file = Names.choose("task", name, builtInNames()) + ".yaml";
        try (InputStream in = Objects.requireNonNull(Task.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@return one of {@link #builtInNames()}} */
    public static Task builtIn(String name) {
        return of(Scene.parse(builtInText(name), name, Map.of()));
    }

    /** {@return the task in a scene file} A fault in it is an {@link InvalidInputException} with the line and cause. */
    public static Task load(Path file) {
        return of(Scene.load(file));
    }

    /** {@return a scene's task, by the {@code planner}, {@code plant} and {@code goals} of its file, if it has any} */
    public static Task of(Scene scene) {
        return SceneSource.of(scene)
                .map(source -> read(source.root(), scene))
                .orElseGet(() -> new Task(
                        scene,
                        TaskReader.defaultPlant(scene),
                        PlannerSettings.DEFAULT,
                        Draws.TOWARDS_THE_GOAL,
                        AUTOMATIC));
    }

    private static Task read(Setting root, Scene scene) {
        Task task = new Task(
                scene,
                TaskReader.plant(root.get("plant"), scene),
                TaskReader.settings(root.get("planner")),
                root.get("goals").orElse(Draws.TOWARDS_THE_GOAL, Draws::read),
                root.get("planner").get("steps").orElse(AUTOMATIC, count -> count.integer(1, MOST_STEPS)));
        boolean onlyDrawn = !scene.hasGoal() && root.get("goals").isPresent();
        return onlyDrawn ? task.withGoal(task.goals(1, 0).getFirst()) : task;
    }

    /** {@return the planner's model, with the cost and the goal} */
    public Scene scene() {
        return scene;
    }

    /** {@return what episodes act on: by default the scene under the nh law, in 32 implicit substeps, each solved to the tolerance} A body with an uncertainty is where the settings' seed draws it. */
    public Scene plant() {
        return drawnPlant;
    }

    /** {@return the planner's settings} */
    public PlannerSettings settings() {
        return settings;
    }

    /** {@return the length of an episode} Unless it was set, it is 40, or more for a long path or a far goal; an
     * episode then also goes on, to 400 steps an object, while it is changing contact. */
    public int steps() {
        if (steps != AUTOMATIC) {
            return steps;
        }
        int moving = scene.path().isEmpty() ? travelSteps() : scene.path().size();
        return Math.max(FEWEST_AUTOMATIC_STEPS, moving + SETTLING_STEPS);
    }

    int mostSteps() {
        return steps == AUTOMATIC ? Math.max(steps(), MOST_STEPS_AN_OBJECT * ends().size()) : steps;
    }

    /** Steps for the fastest body to cover the angle, or twice the distance: a rolling object moves at half its speed. */
    private int travelSteps() {
        double stride = scene.joints().isEmpty() ? 0 : JointSpace.pace(scene) / 2;
        double twist = 0;
        for (Body body : scene.bodies()) {
            stride = Math.max(stride, Vector3.of(body.limits(), 0).length());
            twist = Math.max(twist, Vector3.of(body.limits(), 3).length());
        }
        double distance = 0;
        double angle = 0;
        // One body may have to move each object in turn.
        for (Map.Entry<Integer, Pose> goal : ends().entrySet()) {
            Pose start = scene.objects().get(goal.getKey()).pose();
            Pose between = start.inverse().times(goal.getValue());
            // Bodies that cannot turn must turn the object by carrying its surface round.
            distance += twist == 0
                    ? PoseError.millimetres(scene, goal.getKey(), start, goal.getValue()) / 1000
                    : between.position().length();
            angle += between.orientation().rotationVector().length();
        }
        double moving = stride == 0 ? 0 : distance / stride;
        double turning = twist == 0 ? 0 : angle / twist;
        return (int) Math.min(MOST_TRAVEL_STEPS, Math.max(2 * moving, turning));
    }

    /** {@return where the scene's {@link Scene#goalObject()} should end: the last pose of the scene's path, or else its goal} One that is relative to a body is where the plant has that body. */
    public Pose goal() {
        return ends().getOrDefault(scene.goalObject(), Pose.IDENTITY);
    }

    /**
     * {@return the area-weighted mean distance, in mm, of the surface from where {@link #goal()} puts it} Axes that the
     * cost ignores do not count.
     */
    public double errorMm(Pose objectPose) {
        return PoseError.millimetres(scene, scene.goalObject(), objectPose, goal());
    }

    /** {@return the same for whichever object is farthest from its goal, given a pose for each; 0 if none has a goal} */
    public double errorMm(List<Pose> objectPoses) {
        Require.within(
                "the number of poses",
                objectPoses.size(),
                scene.objects().size(),
                scene.objects().size());
        return PoseError.worst(scene, objectPoses, ends());
    }

    private Map<Integer, Pose> ends() {
        return Reference.of(
                        scene.path().isEmpty()
                                ? scene
                                : aimed(scene, scene.path().getLast()))
                .placedBy(drawnPlant.bodyPoses())
                .nextPoses();
    }

    /**
     * Draws goals by the scene file's {@code goals} section. Without one, the first is the scene's own goal, and the
     * others lie 50 to 100% of the way to it from the start.
     *
     * @param count how many, from 1 to 10,000; a longer list begins with the shorter
     * @param seed what decides the draws
     * @return the goals
     */
    public List<Pose> goals(int count, long seed) {
        return drawn(count, seed).stream()
                .map(trial -> Objects.requireNonNull(trial.goals().get(scene.goalObject())))
                .toList();
    }

    private List<Draws.Trial> drawn(int count, long seed) {
        return goals.trials(scene, Require.within("the number of goals", count, 1, MOST_GOALS), seed);
    }

    /**
     * Makes the tasks of an evaluation: one for each of {@link #goals}, each with a planner seed of its own, and with
     * the other objects' goals and any starts drawn too. A scene
     * with a path and no {@code goals} section keeps its path, and only the seeds differ.
     *
     * @param count how many, from 1 to 10,000
     * @param seed what decides the goals and the planner seeds
     * @return the tasks
     */
    public List<Task> trials(int count, long seed) {
        boolean tracksPath = !scene.path().isEmpty() && goals.equals(Draws.TOWARDS_THE_GOAL);
        List<Task> trials = new ArrayList<>();
        for (Draws.Trial trial : drawn(count, seed)) {
            trials.add(
                    (tracksPath ? this : new Task(trial.applyTo(scene), trial.applyTo(plant), settings, goals, steps))
                            .withSettings(settings.withSeed(seed + trials.size())));
        }
        return List.copyOf(trials);
    }

    /** {@return a copy with other settings} */
    public Task withSettings(PlannerSettings value) {
        return new Task(scene, plant, value, goals, steps);
    }

    /** {@return a copy whose episodes have from 1 to 100,000 steps} */
    public Task withSteps(int value) {
        return new Task(scene, plant, settings, goals, Require.within("steps", value, 1, MOST_STEPS));
    }

    /** {@return a copy that aims at another goal, in place of any path} */
    public Task withGoal(Pose goal) {
        return new Task(aimed(scene, goal), aimed(plant, goal), settings, goals, steps);
    }

    private static Scene aimed(Scene scene, Pose goal) {
        return scene.withPath(List.of()).withGoal(scene.goalObject(), goal);
    }

    /** {@return a copy that plans with another law on the bodies that can move} The plant stays as it is. */
    public Task withPlannerLaw(ContactLaw law) {
        return withScene(scene.withLaw(law));
    }

    /** {@return a copy that plans with another scene} The plant stays as it is. */
    public Task withScene(Scene value) {
        return new Task(value, plant, settings, goals, steps);
    }

    /** {@return a copy with another plant, of as many objects and bodies, which is simulated as it is given, but for any uncertainty} */
    public Task withPlant(Scene value) {
        return new Task(scene, value, settings, goals, steps);
    }
}
