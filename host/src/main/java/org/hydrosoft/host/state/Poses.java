package org.hydrosoft.host.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;

/**
 * The objects' and the bodies' poses as the kernels hold them: floats, measured from an origin near the first object,
 * since a float is too coarse for contact a few metres out. Immutable.
 *
 * @param centresOfMass where each object's centre of mass is in the frame that users give its poses in
 * @param holds how each body is held
 * @param run the kernels' start or end channel: the origin, then each object's state, each body's, the joints' targets and their deflections
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Poses(Vector3 origin, List<Vector3> centresOfMass, List<Hold> holds, float[] run) {
    /** In the order of their numbers in a saved state. */
    public enum Hold {
        BY_ORIGIN,
        /** A plane is held by its point nearest the origin, however far its own is. */
        AS_PLANE,
        /** Its pose follows from the joints. */
        ON_LINK
    }

    /** Metres and radians by which a pose that is given for a body on a link may be off. */
    private static final double ON_ITS_LINK = 1e-4;

    /** Metres that the first object may stray before the origin follows it. */
    private static final double FARTHEST = 0.25;

    public static Poses of(Model model) {
        Scene scene = model.scene();

        return unplaced(scene, new float[length(model.sizes())])
                .withJoints(model.linkage().starts(), model.linkage().targets())
                .placed(scene.objects().stream().map(RigidObject::pose).toList(), scene.bodyPoses());
    }

    static List<Hold> holdsOf(Scene scene) {
        return scene.bodies().stream()
                .map(body -> body.link().isPresent()
                        ? Hold.ON_LINK
                        : body.shape() instanceof Shape.Plane ? Hold.AS_PLANE : Hold.BY_ORIGIN)
                .toList();
    }

    static List<Vector3> centresOf(Scene scene) {
        return scene.objects().stream()
                .map(object -> object.surface().centreOfMass())
                .toList();
    }

    public static int length(Dimensions sizes) {
        return placeOfObject(sizes.objects()) + sizes.bodies() * BodySlots.STATE.count() + 2 * sizes.joints();
    }

    /** Where an object's state starts in the run. */
    static int placeOfObject(int object) {
        return TrajectorySlots.ORIGIN.count() + object * ObjectSlots.STATE.count();
    }

    int placeOfBody(int body) {
        return length(new Dimensions(centresOfMass.size(), body, 0));
    }

    int placeOfJoints() {
        return placeOfBody(holds.size());
    }

    public int jointCount() {
        return (run.length - placeOfJoints()) / 2;
    }

    public double[] jointTargets() {
        return IntStream.range(0, jointCount())
                .mapToDouble(joint -> run[placeOfJoints() + joint])
                .toArray();
    }

    public double[] jointPositions() {
        return IntStream.range(placeOfJoints(), placeOfJoints() + jointCount())
                .mapToDouble(at -> run[at] + run[at + jointCount()])
                .toArray();
    }

    /** With other joints, and the bodies on links where those put them. */
    public Poses withJoints(Model model, double[] positions, double[] targets) {
        Poses bent = withJoints(positions, targets);
        JointReadings.requirePossible(model.scene(), positions, targets);
        return bent.heldFor(model);
    }

    Poses withJoints(double[] positions, double[] targets) {
        float[] changed = run.clone();
        for (double[] values : List.of(positions, targets)) {
            if (values.length != jointCount()) {
                throw new InvalidInputException(
                        "there are " + values.length + " numbers for " + jointCount() + " joints");
            }
            Arrays.stream(values)
                    .forEach(value -> Require.between(
                            "a joint's position", value, -Require.LARGEST_LENGTH, Require.LARGEST_LENGTH));
        }
        for (int joint = 0; joint < positions.length; joint++) {
            changed[placeOfJoints() + joint] = (float) targets[joint];
            changed[placeOfJoints() + positions.length + joint] = (float) (positions[joint] - targets[joint]);
        }
        return new Poses(origin, centresOfMass, holds, changed);
    }

    /** The same poses and last displacements, held by another scene's centres of mass, planes and links. */
    Poses heldFor(Model model) {
        return unplaced(model.scene(), run).placed(objects(), model.linkage().bodyPoses(jointPositions(), bodies()));
    }

    /** With the objects that were at these places, in this order. */
    Poses withObjectsFrom(List<Integer> places) {
        float[] moved = run.clone();
        for (int object = 0; object < places.size(); object++) {
            System.arraycopy(
                    run, placeOfObject(places.get(object)), moved, placeOfObject(object), ObjectSlots.STATE.count());
        }
        Poses ordered =
                new Poses(origin, places.stream().map(centresOfMass::get).toList(), holds, moved);
        return ordered.placed(ordered.objects(), bodies());
    }

    public List<Pose> objects() {
        return IntStream.range(0, centresOfMass.size())
                .mapToObj(object -> read(placeOfObject(object), origin)
                        .times(new Pose(centresOfMass.get(object).times(-1), Quaternion.IDENTITY)))
                .toList();
    }

    public List<Pose> bodies() {
        return IntStream.range(0, holds.size())
                .map(this::placeOfBody)
                .mapToObj(at -> read(at, origin.minus(vector(at + BodySlots.LEVER.offsetIn(BodySlots.STATE)))))
                .toList();
    }

    /** The objects' poses, with another for the first. */
    public List<Pose> objectsAfter(Pose first) {
        return Stream.concat(Stream.of(first), objects().stream().skip(1)).toList();
    }

    /** Other poses, with the same last displacements and joints. */
    public Poses movedTo(List<Pose> objects, List<Pose> bodies) {
        requireOneEach(objects, centresOfMass.size(), "objects");
        requireOneEach(bodies, holds.size(), "bodies");
        List<Pose> kept = new ArrayList<>(bodies);
        List<Pose> present = bodies();
        for (int body = 0; body < holds.size(); body++) {
            if (holds.get(body) == Hold.ON_LINK) {
                Pose off = present.get(body).inverse().times(bodies.get(body));
                if (off.position().length() + off.orientation().rotationVector().length() > ON_ITS_LINK) {
                    throw new InvalidInputException(
                            "body " + body + " is on a link, so its pose follows from the joints: set those instead");
                }
                kept.set(body, present.get(body));
            }
        }
        return placed(objects, kept);
    }

    private Poses placed(List<Pose> objects, List<Pose> bodies) {
        Poses moved = new Poses(objects.getFirst().apply(centresOfMass.getFirst()), centresOfMass, holds, run.clone());
        write(moved.origin.toArray(), moved.run, 0);
        for (int object = 0; object < objects.size(); object++) {
            moved.writeCentred(object, objects.get(object), moved.run, placeOfObject(object));
        }
        for (int body = 0; body < holds.size(); body++) {
            Pose pose = bodies.get(body);
            Vector3 position = pose.position().minus(moved.origin);
            Vector3 normal = pose.orientation().rotate(new Vector3(0, 0, 1));
            Vector3 anchor = holds.get(body) == Hold.AS_PLANE ? normal.times(normal.dot(position)) : position;
            write(new Pose(anchor, pose.orientation()).toArray(), moved.run, placeOfBody(body));
            write(
                    anchor.minus(position).toArray(),
                    moved.run,
                    placeOfBody(body) + BodySlots.LEVER.offsetIn(BodySlots.STATE));
        }
        return moved;
    }

    /** The poses in which a trajectory that started from these ended. */
    public Poses endedAt(float[] end) {
        Poses ended = new Poses(origin, centresOfMass, holds, end);
        return ended.vector(placeOfObject(0)).length() > FARTHEST
                ? ended.placed(ended.objects(), ended.bodies())
                : ended;
    }

    /** Writes these as a start, with the last displacements scaled to substeps of another length. */
    public void writeStart(float[] channel, int at, float displacementScale) {
        System.arraycopy(run, 0, channel, at, run.length);
        for (int object = 0; object < centresOfMass.size(); object++) {
            for (int i = 0; i < ObjectSlots.DELTA.count(); i++) {
                channel[at + placeOfObject(object) + ObjectSlots.DELTA.offsetIn(ObjectSlots.STATE) + i] *=
                        displacementScale;
            }
        }
    }

    /** Writes a pose of an object, such as a goal, as that of its centre of mass, measured from this origin. */
    public void writeCentred(int object, Pose pose, float[] channel, int at) {
        write(new Pose(pose.apply(centresOfMass.get(object)).minus(origin), pose.orientation()).toArray(), channel, at);
    }

    private static Poses unplaced(Scene scene, float[] run) {
        return new Poses(Vector3.ZERO, centresOf(scene), holdsOf(scene), run);
    }

    private static void requireOneEach(List<Pose> poses, int count, String what) {
        if (poses.size() != count) {
            throw new InvalidInputException("there are " + poses.size() + " poses for " + count + " " + what);
        }
        poses.forEach(Require::nearby);
    }

    private Pose read(int at, Vector3 from) {
        return new Pose(vector(at).plus(from), new Quaternion(run[at + 3], run[at + 4], run[at + 5], run[at + 6]));
    }

    private Vector3 vector(int at) {
        return new Vector3(run[at], run[at + 1], run[at + 2]);
    }

    private static void write(double[] values, float[] into, int at) {
        for (int i = 0; i < values.length; i++) {
            into[at + i] = (float) values[i];
        }
    }
}
