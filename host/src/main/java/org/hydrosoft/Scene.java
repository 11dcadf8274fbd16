package org.hydrosoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Skeleton;
import org.hydrosoft.host.scene.SceneReader;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.SceneWarnings;
import org.hydrosoft.kernels.memory.Derived;
import org.jspecify.annotations.Nullable;

/** Rigid objects, the compliant bodies that touch them, and what is wanted of them. Immutable and thread-safe. */
public final class Scene {

    private static final int LONGEST_PATH = 20_000;

    static {
        Owners.register(Scene.class, scene -> scene.derived);
    }

    private final Derived derived = new Derived();

    private static final class Fields extends CopiedFields {
        List<RigidObject> objects = List.of();
        boolean automaticContact;
        List<Body> bodies = List.of();
        List<Robot> robots = List.of();
        List<Pose> bodyPoses = List.of();
        Vector3 gravity = new Vector3(0, 0, -9.81);
        Dynamics dynamics = Dynamics.DEFAULT;
        Cost cost = Cost.DEFAULT;
        List<Pose> path = List.of();

        Map<Integer, Pose> goals = Map.of();
        /** By object, the body in whose frame its goal is. */
        Map<Integer, String> goalFrames = Map.of();

        Map<Integer, Workspace> workspaces = Map.of();

        /** The last that {@link #withLaw} found no body for. */
        @Nullable
        ContactLaw idleLaw;

        @Nullable
        SceneSource source;
    }

    private final Fields fields;

    private Scene(Fields fields) {
        this.fields = fields;
    }

    /**
     * {@return a scene of an object and 1 to 64 bodies, with default gravity, dynamics and cost, and no goal} Only the
     * object's own points touch, as in version 1 of a scene file.
     */
    public static Scene of(RigidObject object, List<Body> bodies) {
        return of(List.of(object), bodies).withAutomaticContact(false);
    }

    /** {@return the same for 1 to 8 objects, with {@link #automaticContact()}} */
    public static Scene of(List<RigidObject> objects, List<Body> bodies) {
        return of(objects, List.of(), bodies);
    }

    /** {@return the same with robots, on whose links the bodies may be} */
    public static Scene of(List<RigidObject> objects, List<Robot> robots, List<Body> bodies) {
        return new Scene(new Fields())
                .withObjects(objects)
                .withRobots(robots)
                .withBodies(bodies)
                .withAutomaticContact(true);
    }

    /**
     * Reads a YAML or JSON scene file, and the files that it names relative to itself.
     *
     * @param file the scene file
     * @return the scene
     * @throws InvalidInputException if a file is missing or wrong; the message has the file, line and cause
     */
    public static Scene load(Path file) {
        return read(SceneSource.load(file));
    }

    /**
     * Reads a scene from memory. It never touches the file system, whatever the text says.
     *
     * @param text the scene, in YAML or JSON
     * @param name what messages call it
     * @param files the content of each mesh and point list, under the name that the text gives it
     * @return the scene
     * @throws InvalidInputException if the text or a file is wrong; the message has the name, line and cause
     */
    public static Scene parse(String text, String name, Map<String, byte[]> files) {
        return read(SceneSource.parse(text, name, files));
    }

    private static Scene read(SceneSource source) {
        return SceneReader.read(source).with(copy -> copy.source = source);
    }

    /** {@return what it was loaded or parsed from} Withers keep that, so it does not show their changes. */
    public Optional<SceneText> source() {
        return Optional.ofNullable(fields.source);
    }

    /** {@return the acceleration of gravity, in m/s^2} */
    public Vector3 gravity() {
        return fields.gravity;
    }

    /** {@return the first of the {@link #objects()}} */
    public RigidObject object() {
        return fields.objects.getFirst();
    }

    /** {@return the objects, in the order that results list them} */
    public List<RigidObject> objects() {
        return fields.objects;
    }

    /**
     * {@return the place of an object in {@link #objects()}}
     *
     * @param name the object's name
     * @throws InvalidInputException if no object has it
     */
    public int objectIndex(String name) {
        return indexOf(
                "object", name, fields.objects.stream().map(RigidObject::name).toList());
    }

    /**
     * {@return whether each contact is sampled on the side, and as finely, as it needs} That is version 2 of a scene file.
     * A surface with a number of points, and a body with a normal, still keep them.
     */
    public boolean automaticContact() {
        return fields.automaticContact;
    }

    /** {@return the points that touch, in the order that a {@link State} holds their forces} They are sampled on the first call. */
    public List<ContactPair> pairs() {
        List<String> names = Stream.concat(
                        objects().stream().map(RigidObject::name),
                        bodies().stream().map(Body::name))
                .toList();
        return Model.of(this).pairs().pairs().stream()
                .map(pair -> new ContactPair(names.get(pair.carrier()), names.get(pair.solid()), pair.points()))
                .toList();
    }

    /** {@return the bodies, in the order that actions and results list them} */
    public List<Body> bodies() {
        return fields.bodies;
    }

    /**
     * {@return the place of a body in {@link #bodies()}}
     *
     * @param name the body's name
     * @throws InvalidInputException if no body has it
     */
    public int bodyIndex(String name) {
        return indexOf("body", name, fields.bodies.stream().map(Body::name).toList());
    }

    /** {@return each body's pose in the world at the start} */
    public List<Pose> bodyPoses() {
        return fields.bodyPoses;
    }

    /** {@return the robots} */
    public List<Robot> robots() {
        return fields.robots;
    }

    /** {@return all the robots' joints, in the order that actions and results list them} */
    public List<Joint> joints() {
        return robots().stream().flatMap(robot -> robot.joints().stream()).toList();
    }

    /** {@return their names, each as "robot/joint"} */
    public List<String> jointNames() {
        return robots().stream()
                .flatMap(robot -> robot.joints().stream().map(joint -> robot.name() + "/" + joint.name()))
                .toList();
    }

    /**
     * {@return the place of a joint in {@link #joints()}}
     *
     * @param name as "robot/joint", or the joint's own if there is one robot
     * @throws InvalidInputException if no joint has it
     */
    public int jointIndex(String name) {
        String whole = robots().size() == 1
                        && !jointNames().contains(name)
                        && Linkage.twinOf(robots(), name).isEmpty()
                ? robots().getFirst().name() + "/" + name
                : name;
        return Linkage.twinOf(robots(), whole).orElseGet(() -> indexOf("joint", whole, jointNames()));
    }

    private static int indexOf(String what, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new InvalidInputException(Names.unknown(what, name, names));
        }
        return names.indexOf(name);
    }

    /** {@return how a control step is integrated} */
    public Dynamics dynamics() {
        return fields.dynamics;
    }

    /** {@return the weights of a trajectory's cost} */
    public Cost cost() {
        return fields.cost;
    }

    /** {@return where the {@link #goalObject()} should go: the goal given, else the end of the path, else the origin} */
    public Pose goal() {
        return goal(goalObject()).orElse(Pose.IDENTITY);
    }

    /**
     * {@return where an object should go, unless it is free to end anywhere} Without {@link #automaticContact()}, a lone
     * object is never free: it goes to the origin.
     */
    public Optional<Pose> goal(int object) {
        return goal(object, bodyPoses());
    }

    /** {@return the same with the bodies in other poses} Only a goal with a {@link #goalFrame} depends on them. */
    public Optional<Pose> goal(int object, List<Pose> bodies) {
        Require.between("the number of body poses", bodies.size(), bodies().size(), bodies().size());
        Pose given = fields.goals.get(Require.object(object, objects().size()));
        if (given != null && fields.goalFrames.containsKey(object)) {
            return goalFrame(object).map(frame -> bodies.get(bodyIndex(frame)).times(given));
        }
        if (given == null && object == 0 && !fields.path.isEmpty()) {
            return Optional.of(fields.path.getLast());
        }
        return Optional.ofNullable(
                given == null && objects().size() == 1 && !automaticContact() ? Pose.IDENTITY : given);
    }

    /**
     * {@return the object that a goal is for when none is named} It is the first that has a goal, or the very first if there
     * is a path or no goal.
     */
    public int goalObject() {
        return fields.path.isEmpty()
                ? fields.goals.keySet().stream().min(Integer::compare).orElse(0)
                : 0;
    }

    /** {@return the name of the fixed body that an object's goal is relative to} */
    public Optional<String> goalFrame(int object) {
        return Optional.ofNullable(
                fields.goalFrames.get(Require.object(object, objects().size())));
    }

    /** {@return whether a goal or a path was given} */
    public boolean hasGoal() {
        return !fields.goals.isEmpty() || !fields.path.isEmpty();
    }

    /** {@return the first object's pose to track after each control step, of which the last is held; empty if there is none} */
    public List<Pose> path() {
        return fields.path;
    }

    /** {@return the box that planning keeps the first object's origin in} */
    public Optional<Workspace> workspace() {
        return workspace(0);
    }

    /** {@return the box that planning keeps an object's origin in} */
    public Optional<Workspace> workspace(int object) {
        return Optional.ofNullable(
                fields.workspaces.get(Require.object(object, objects().size())));
    }

    /** {@return what is allowed but probably not meant, such as wrong units or too few samples; found on each call} */
    public List<String> warnings() {
        return SceneWarnings.of(Model.of(this), fields.idleLaw);
    }

    /** {@return a copy with another {@link #gravity()}} */
    public Scene withGravity(Vector3 gravity) {
        Require.between("the size of gravity", gravity.length(), 0, 1e6);
        return with(copy -> copy.gravity = gravity);
    }

    /** {@return a copy with another {@link #object()}} */
    public Scene withObject(RigidObject object) {
        return withObject(0, object);
    }

    /** {@return a copy with one of the {@link #objects()} replaced} */
    public Scene withObject(int index, RigidObject object) {
        List<RigidObject> objects = new ArrayList<>(fields.objects);
        objects.set(Require.object(index, objects.size()), Objects.requireNonNull(object, "object"));
        return withObjects(objects);
    }

    /** {@return a copy with other {@link #objects()}: 1 to 8, with different names} Goals and workspaces keep their places. */
    public Scene withObjects(List<RigidObject> objects) {
        List<RigidObject> kept = List.copyOf(objects);
        Require.between("the number of objects", kept.size(), 1, Require.MOST_OBJECTS);
        requireDistinct("objects", kept.stream().map(RigidObject::name));
        List<String> hollow = kept.stream()
                .filter(object -> object.surface().shape().isEmpty())
                .map(RigidObject::name)
                .toList();
        if (hollow.size() > 1) {
            throw new InvalidInputException(
                    "the objects " + hollow
                            + " are point lists or sheets, which could not touch each other: at most one object can lack a solid shape");
        }
        requireSolvable(kept, joints(), fields.dynamics);
        return with(copy -> {
            copy.objects = kept;
            copy.goals = below(kept.size(), fields.goals);
            copy.goalFrames = below(kept.size(), fields.goalFrames);
            copy.workspaces = below(kept.size(), fields.workspaces);
        });
    }

    /** {@return a copy with or without {@link #automaticContact()}} */
    public Scene withAutomaticContact(boolean automatic) {
        return with(copy -> copy.automaticContact = automatic);
    }

    /** {@return a copy with other {@link #bodies()}: 1 to 64, with different names} */
    public Scene withBodies(List<Body> bodies) {
        List<Body> kept = List.copyOf(bodies);
        Require.between("the number of bodies", kept.size(), 1, Require.MOST_BODIES);
        requireDistinct("bodies", kept.stream().map(Body::name));
        fields.goalFrames.values().forEach(frame -> requireFixed(frame, kept));
        return withLinked(robots(), kept);
    }

    /** {@return a copy with other {@link #robots()}} They have different names, 128 joints at most, and every link that a body is on. */
    public Scene withRobots(List<Robot> robots) {
        List<Robot> kept = List.copyOf(robots);
        Require.between("the number of robots", kept.size(), 0, Require.MOST_BODIES);
        requireDistinct("robots", kept.stream().map(Robot::name));
        Scene changed = withLinked(kept, bodies());
        Require.between("the number of joints", changed.joints().size(), 0, Skeleton.MOST_JOINTS);
        requireSolvable(objects(), changed.joints(), dynamics());
        return changed;
    }

    /** {@return a copy with one of the {@link #bodies()} replaced} */
    public Scene withBody(int index, Body body) {
        List<Body> bodies = new ArrayList<>(fields.bodies);
        bodies.set(Require.between("a body's index", index, 0, bodies.size() - 1), body);
        return withBodies(bodies);
    }

    /** {@return a copy in which the bodies that can move have another contact law} If none can, that is among the {@link #warnings()}. */
    public Scene withLaw(ContactLaw law) {
        return withBodies(fields.bodies.stream()
                        .map(body -> body.canMove() ? body.withLaw(law) : body)
                        .toList())
                .with(copy -> copy.idleLaw = fields.bodies.stream().anyMatch(Body::canMove) ? null : law);
    }

    /** {@return a copy with other {@link #dynamics()}} */
    public Scene withDynamics(Dynamics dynamics) {
        requireSolvable(fields.objects, joints(), Objects.requireNonNull(dynamics, "dynamics"));
        return with(copy -> copy.dynamics = dynamics);
    }

    /** {@return a copy with another {@link #cost()}} */
    public Scene withCost(Cost cost) {
        return with(copy -> copy.cost = Objects.requireNonNull(cost, "cost"));
    }

    /** {@return a copy with another {@link #goal()}} */
    public Scene withGoal(Pose goal) {
        return withGoal(goalObject(), Objects.requireNonNull(goal, "goal"));
    }

    /** {@return a copy with another goal for an object, or with none for null} */
    public Scene withGoal(int object, @Nullable Pose goal) {
        return with(copy -> {
            copy.goals = changed(fields.goals, object, goal == null ? null : Require.nearby(goal));
            copy.goalFrames = changed(fields.goalFrames, object, null);
        });
    }

    /** {@return a copy with a goal for an object that is given in a fixed body's frame, wherever that body truly is} */
    public Scene withGoal(int object, Pose goal, String relativeTo) {
        requireFixed(relativeTo, bodies());
        return withGoal(object, Objects.requireNonNull(goal, "goal"))
                .with(copy -> copy.goalFrames = changed(fields.goalFrames, object, relativeTo));
    }

    /** {@return a copy with another {@link #path()}, of at most 20,000 poses} */
    public Scene withPath(List<Pose> path) {
        Require.between("the number of poses in a path", path.size(), 0, LONGEST_PATH);
        return with(copy -> copy.path = path.stream().map(Require::nearby).toList());
    }

    /** {@return a copy with another {@link #workspace()}, or with none for null} */
    public Scene withWorkspace(@Nullable Workspace workspace) {
        return withWorkspace(0, workspace);
    }

    /** {@return a copy with another workspace for an object, or with none for null} */
    public Scene withWorkspace(int object, @Nullable Workspace workspace) {
        return with(copy -> copy.workspaces = changed(fields.workspaces, object, workspace));
    }

    private Scene withLinked(List<Robot> robots, List<Body> bodies) {
        Linkage linkage = Linkage.of(robots, bodies);
        return with(copy -> {
            copy.robots = robots;
            copy.bodies = bodies;
            copy.bodyPoses = linkage.bodyPoses(
                    linkage.starts(), bodies.stream().map(Body::pose).toList());
        });
    }

    private <T> Map<Integer, T> changed(Map<Integer, T> byObject, int object, @Nullable T value) {
        Map<Integer, T> copy = new HashMap<>(byObject);
        copy.compute(Require.object(object, objects().size()), (_, _) -> value);
        return copy;
    }

    private static <T> Map<Integer, T> below(int objects, Map<Integer, T> byObject) {
        Map<Integer, T> copy = new HashMap<>(byObject);
        copy.keySet().removeIf(object -> object >= objects);
        return copy;
    }

    private static void requireFixed(String frame, List<Body> bodies) {
        if (bodies.get(indexOf("body", frame, bodies.stream().map(Body::name).toList()))
                .canMove()) {
            throw new InvalidInputException(
                    "a goal can be relative only to a fixed body, but '" + frame + "' can move");
        }
    }

    private static void requireDistinct(String what, Stream<String> names) {
        Set<String> seen = new HashSet<>();
        names.forEach(name -> {
            if (!seen.add(name)) {
                throw new InvalidInputException("two " + what + " have the name '" + name + "'");
            }
        });
    }

    private static void requireSolvable(List<RigidObject> objects, List<Joint> joints, Dynamics dynamics) {
        boolean isSearched = dynamics.autoIterations() && dynamics.integrator() != Integrator.EXPLICIT;
        if (joints.stream().anyMatch(Joint::isSprung) && !isSearched) {
            throw new InvalidInputException(
                    "sprung joints need 'iterations: auto', and 'integrator: implicit' or 'fixed'");
        }
        if (objects.size() > 1 && !isSearched && dynamics.integrator() != Integrator.FIXED) {
            throw new InvalidInputException(
                    "a fixed count of iterations and the explicit integrator are limited to one object, but there are "
                            + objects.size() + ": use 'integrator: implicit' and 'iterations: auto'");
        }
    }

    private Scene with(Consumer<Fields> change) {
        return new Scene(CopiedFields.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Scene[" + fields.objects + ", " + fields.bodies + "]";
    }
}
