package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.Moves;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.state.JointReadings;

/** What a robot senses at one instant: poses, and any deformations, wrenches and efforts. Immutable. */
public final class Observation {
    /** What a force sensor reads of some bodies' contacts. */
    record Wrench(Pose frame, Vector3 force, Vector3 torque, List<Integer> bodies) {}

    /** Changed only before it is wrapped. */
    private static final class Values extends CopiedFields {
        List<Pose> objectPoses = List.of();
        Set<Integer> hidden = Set.of();
        List<Pose> bodyPoses = List.of();
        Map<Integer, Reading> readings = Map.of();
        List<Wrench> wrenches = List.of();
        double[] joints = {};
        double[] targets = {};
        double[] efforts = {};
        boolean hasExactBodies;
    }

    private final Values values;

    private Observation(Values values) {
        this.values = values;
    }

    /**
     * {@return an observation of an object, for a scene whose bodies are all on links or fixed} The {@linkplain #withJoints
     * joints} place the first, and the others are where the scene puts them.
     */
    public static Observation of(Pose object) {
        return of(object, List.of());
    }

    /** {@return the same, with a pose for each object} With none, the camera has lost them. */
    public static Observation of(List<Pose> objects) {
        return of(objects, List.of());
    }

    /** {@return an observation of poses alone} The bodies are in the scene's order, fixed ones too. */
    public static Observation of(Pose object, List<Pose> bodies) {
        return of(List.of(object), bodies);
    }

    /** {@return the same, with a pose for each object} */
    public static Observation of(List<Pose> objects, List<Pose> bodies) {
        return new Observation(new Values()).changed(copy -> {
            copy.objectPoses = List.copyOf(objects);
            copy.bodyPoses = List.copyOf(bodies);
        });
    }

    /** {@return an observation in which the camera has lost every object} An estimator then follows them by touch. */
    public static Observation ofBodies(List<Pose> bodies) {
        return of(List.of(), bodies);
    }

    /** {@return a copy in which the camera has lost one object, whose pose is then not used} */
    public Observation withoutObject(int object) {
        Require.object(object, values.objectPoses.size());
        return changed(copy -> copy.hidden =
                Stream.concat(values.hidden.stream(), Stream.of(object)).collect(Collectors.toSet()));
    }

    /**
     * {@return a copy with where the joints are, and where they have been told to be} A scene with robots needs them.
     * They decide the poses of the bodies on links, in place of those given.
     */
    public Observation withJoints(double[] positions, double[] commanded) {
        return changed(copy -> {
            copy.joints = positions.clone();
            copy.targets = commanded.clone();
        });
    }

    /** {@return a copy whose poses of uncertain bodies are the true ones} Otherwise the first observation's are a guess, and later ones are not used. */
    public Observation withExactBodies() {
        return changed(copy -> copy.hasExactBodies = true);
    }

    /** {@return a copy with what each joint's actuator exerts beyond the robot's own weight} NaN is not measured. */
    public Observation withJointEfforts(double[] efforts) {
        return changed(copy -> copy.efforts = efforts.clone());
    }

    /**
     * Adds the reading of a force sensor, such as one at a wrist. Take its bias and the tool's weight out first.
     *
     * @param sensor its frame in the world
     * @param force what the contacts exert on it, in its own axes
     * @param torque the same, about its origin
     * @param bodies those that it carries
     * @return a copy with that
     */
    public Observation withWrench(Pose sensor, Vector3 force, Vector3 torque, int... bodies) {
        List<Integer> carried =
                Arrays.stream(bodies).map(this::requireBody).distinct().boxed().toList();
        if (carried.isEmpty() || !force.isFinite() || !torque.isFinite()) {
            throw new InvalidInputException("a wrench must be finite, and of at least one body");
        }
        Wrench wrench = new Wrench(sensor, force, torque, carried);
        return changed(copy -> copy.wrenches =
                Stream.concat(values.wrenches.stream(), Stream.of(wrench)).toList());
    }

    /** {@return a copy in which one body's deformation is a field of markers} */
    public Observation withMarkers(int body, MarkerField markers) {
        return with(body, Reading.ofMarkers(markers));
    }

    /**
     * {@return a copy in which one body's deformation is given at each point of its pairs} They are N × 3 numbers in the
     * body's frame, with NaN where the sensor cannot see.
     */
    public Observation withDeformations(int body, double[] deformations) {
        return with(body, Reading.ofPoints(Triples.displacements("the deformations", deformations)));
    }

    /** {@return the first object's pose} */
    public Pose objectPose() {
        return values.objectPoses.getFirst();
    }

    /** {@return the objects' poses, of which there are none if the camera has lost them all} */
    public List<Pose> objectPoses() {
        return values.objectPoses;
    }

    /** {@return the bodies' poses, if they were given} */
    public List<Pose> bodyPoses() {
        return values.bodyPoses;
    }

    double[] joints() {
        return values.joints;
    }

    double[] targets() {
        return values.targets;
    }

    /** {@return what each joint's actuator exerts, if that was given} */
    public double[] jointEfforts() {
        return values.efforts.clone();
    }

    double[] efforts() {
        return values.efforts;
    }

    boolean hasExactBodies() {
        return values.hasExactBodies;
    }

    List<Wrench> wrenches() {
        return values.wrenches;
    }

    boolean sees(int object) {
        return object < values.objectPoses.size() && !values.hidden.contains(object);
    }

    boolean hasReadings() {
        return !values.readings.isEmpty();
    }

    Optional<Reading> reading(int body) {
        return Optional.ofNullable(values.readings.get(body));
    }

    /** With these poses for the objects that the camera has lost. */
    Observation completedBy(List<Pose> tracked) {
        return changed(copy -> {
            copy.objectPoses = IntStream.range(0, tracked.size())
                    .mapToObj(object -> (sees(object) ? values.objectPoses : tracked).get(object))
                    .toList();
            copy.hidden = Set.of();
        });
    }

    Observation withBodies(List<Pose> poses) {
        return changed(copy -> copy.bodyPoses = poses);
    }

    /** Checked against a scene, with the bodies on its links where the joints put them. */
    Observation fittedTo(Scene scene) {
        Dimensions sizes = Model.of(scene).sizes();
        if (!objectPoses().isEmpty() && objectPoses().size() != sizes.objects()) {
            throw new InvalidInputException("the observation has "
                    + objectPoses().size() + " object poses, but the scene has " + sizes.objects() + " objects");
        }
        List<Pose> bodies = bodyPoses().isEmpty() ? placedBy(scene) : bodyPoses();
        if (bodies.size() != sizes.bodies()) {
            throw new InvalidInputException("the observation has " + bodies.size() + " body poses, but the scene has "
                    + sizes.bodies() + " bodies, fixed ones included");
        }
        Stream.concat(
                        values.readings.keySet().stream(),
                        wrenches().stream().flatMap(wrench -> wrench.bodies().stream()))
                .forEach(body -> Membrane.requireBody(body, sizes.bodies()));
        if (joints().length != sizes.joints()
                || targets().length != sizes.joints()
                || !DoubleStream.concat(Arrays.stream(joints()), Arrays.stream(targets()))
                        .allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "the observation needs a finite position and target for each of the scene's " + sizes.joints()
                            + " joints, but has " + joints().length + " and " + targets().length);
        }
        if ((efforts().length != 0 && efforts().length != sizes.joints())
                || Arrays.stream(efforts()).anyMatch(Double::isInfinite)) {
            throw new InvalidInputException("the efforts must be a finite number or NaN for each of the scene's "
                    + sizes.joints() + " joints, but are " + Arrays.toString(efforts()));
        }
        JointReadings.requirePossible(scene, joints(), targets());
        return changed(copy -> copy.bodyPoses = Model.of(scene).linkage().bodyPoses(joints(), bodies));
    }

    private static List<Pose> placedBy(Scene scene) {
        for (Body body : scene.bodies()) {
            if (body.link().isEmpty() && body.canMove()) {
                throw new InvalidInputException("the observation has no body poses, but the scene has "
                        + scene.bodies().size() + " bodies, of which '" + body.name() + "' can move and is on no link");
            }
        }
        return scene.bodyPoses();
    }

    /** Without poses, the count of bodies is not known until the observation meets a scene. */
    private int requireBody(int body) {
        return bodyPoses().isEmpty()
                ? body
                : Membrane.requireBody(body, bodyPoses().size());
    }

    /** What takes the bodies and the joints' targets from a state to here. */
    float[] actionFrom(State from, Scene scene) {
        float[] action = new float[Model.of(scene).sizes().action()];
        for (int body = 0; body < bodyPoses().size(); body++) {
            if (scene.bodies().get(body).link().isEmpty()) {
                Moves.write(from.bodyPoses().get(body), bodyPoses().get(body), action, Dimensions.TWIST * body);
            }
        }
        double[] before = from.jointTargets();
        for (int joint = 0; joint < before.length; joint++) {
            action[Model.of(scene).sizes().twists() + joint] = (float) (targets()[joint] - before[joint]);
        }
        return action;
    }

    private Observation with(int body, Reading reading) {
        Map<Integer, Reading> more = new HashMap<>(values.readings);
        if (more.put(requireBody(body), reading) != null) {
            throw new InvalidInputException("body " + body + " has two tactile readings in one observation");
        }
        return changed(copy -> copy.readings = more);
    }

    private Observation changed(Consumer<Values> change) {
        return new Observation(CopiedFields.changed(values, change));
    }
}
