package org.hydrosoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.SceneReader;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.SceneWarnings;
import org.jspecify.annotations.Nullable;

/** One rigid object, the compliant bodies that touch it, and what is wanted of them. Immutable and thread-safe. */
public final class Scene {
    private static final int MOST_BODIES = 64;
    private static final int LONGEST_PATH = 20_000;

    static {
        SceneSource.findWith(scene -> Optional.ofNullable(scene.fields.source));
    }

    private static final class Fields extends Draft {
        RigidObject object;
        List<Body> bodies = List.of();
        Vector3 gravity = new Vector3(0, 0, -9.81);
        Dynamics dynamics = Dynamics.DEFAULT;
        Cost cost = Cost.DEFAULT;
        List<Pose> path = List.of();

        @Nullable
        Pose goal;

        @Nullable
        Workspace workspace;

        @Nullable
        SceneSource source;

        Fields(RigidObject object) {
            this.object = Objects.requireNonNull(object, "object");
        }
    }

    private final Fields fields;

    private Scene(Fields fields) {
        this.fields = fields;
    }

    /** {@return a scene of an object and 1 to 64 bodies, with default gravity, dynamics and cost, and no goal} */
    public static Scene of(RigidObject object, List<Body> bodies) {
        return new Scene(new Fields(object)).withBodies(bodies);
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

    /** {@return the acceleration of gravity, in m/s^2} */
    public Vector3 gravity() {
        return fields.gravity;
    }

    /** {@return the manipulated object} */
    public RigidObject object() {
        return fields.object;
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
        List<String> names = fields.bodies.stream().map(Body::name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException(Names.unknown("body", name, names));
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

    /** {@return where the object should go: the goal given, else the end of the path, else the origin} */
    public Pose goal() {
        if (fields.goal != null) {
            return fields.goal;
        }
        return fields.path.isEmpty() ? Pose.IDENTITY : fields.path.getLast();
    }

    /** {@return whether a goal or a path was given} */
    public boolean hasGoal() {
        return fields.goal != null || !fields.path.isEmpty();
    }

    /** {@return the pose to track after each control step, of which the last is held; empty if there is none} */
    public List<Pose> path() {
        return fields.path;
    }

    /** {@return the box that planning keeps the object's origin in} */
    public Optional<Workspace> workspace() {
        return Optional.ofNullable(fields.workspace);
    }

    /** {@return what is allowed but probably not meant, such as wrong units or too few samples; found on each call} */
    public List<String> warnings() {
        return SceneWarnings.of(this);
    }

    /** {@return a copy with another {@link #gravity()}} */
    public Scene withGravity(Vector3 gravity) {
        Require.between("the size of gravity", gravity.length(), 0, 1e6);
        return with(copy -> copy.gravity = gravity);
    }

    /** {@return a copy with another {@link #object()}} */
    public Scene withObject(RigidObject object) {
        return with(copy -> copy.object = Objects.requireNonNull(object, "object"));
    }

    /** {@return a copy with other {@link #bodies()}: 1 to 64, with different names} */
    public Scene withBodies(List<Body> bodies) {
        List<Body> kept = List.copyOf(bodies);
        Require.between("the number of bodies", kept.size(), 1, MOST_BODIES);
        Set<String> names = new HashSet<>();
        for (Body body : kept) {
            if (!names.add(body.name())) {
                throw new InvalidInputException("two bodies have the name '" + body.name() + "'");
            }
        }
        return with(copy -> copy.bodies = kept);
    }

    /** {@return a copy with one of the {@link #bodies()} replaced} */
    public Scene withBody(int index, Body body) {
        List<Body> bodies = new ArrayList<>(fields.bodies);
        bodies.set(Require.between("a body's index", index, 0, bodies.size() - 1), body);
        return withBodies(bodies);
    }

    /** {@return a copy in which the bodies that can move have another contact law} */
    public Scene withLaw(ContactLaw law) {
        return withBodies(fields.bodies.stream()
                .map(body -> body.canMove() ? body.withLaw(law) : body)
                .toList());
    }

    /** {@return a copy with other {@link #dynamics()}} */
    public Scene withDynamics(Dynamics dynamics) {
        return with(copy -> copy.dynamics = Objects.requireNonNull(dynamics, "dynamics"));
    }

    /** {@return a copy with another {@link #cost()}} */
    public Scene withCost(Cost cost) {
        return with(copy -> copy.cost = Objects.requireNonNull(cost, "cost"));
    }

    /** {@return a copy with another {@link #goal()}} */
    public Scene withGoal(Pose goal) {
        return with(copy -> copy.goal = Require.nearby(goal));
    }

    /** {@return a copy with another {@link #path()}, of at most 20,000 poses} */
    public Scene withPath(List<Pose> path) {
        Require.between("the number of poses in a path", path.size(), 0, LONGEST_PATH);
        return with(copy -> copy.path = path.stream().map(Require::nearby).toList());
    }

    /** {@return a copy with another {@link #workspace()}, or with none for null} */
    public Scene withWorkspace(@Nullable Workspace workspace) {
        return with(copy -> copy.workspace = workspace);
    }

    private Scene with(Consumer<Fields> change) {
        return new Scene(Draft.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Scene[" + fields.object + ", " + fields.bodies + "]";
    }
}
