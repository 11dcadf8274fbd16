package org.hydrosoft.host.state;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.scene.Dimensions;
import org.hydrosoft.kernels.rollout.BodySlots;
import org.hydrosoft.kernels.rollout.ObjectSlots;
import org.hydrosoft.kernels.rollout.TrajectorySlots;

/**
 * The objects' and the bodies' poses as the kernels hold them: floats, measured from an origin near the first object,
 * since a float is too coarse for contact a few metres out. Immutable.
 *
 * @param centresOfMass where each object's centre of mass is in the frame that users give its poses in
 * @param planes which bodies are planes. A plane is held by its point nearest the origin, however far its own is.
 * @param run the kernels' start or end channel: the origin, then each object's state and each body's
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Poses(Vector3 origin, List<Vector3> centresOfMass, List<Boolean> planes, float[] run) {
    /** Metres that the first object may stray before the origin follows it. */
    private static final double FARTHEST = 0.25;

    public static Poses of(Scene scene) {
        return unplaced(scene, new float[length(Dimensions.of(scene))])
                .movedTo(
                        scene.objects().stream().map(RigidObject::pose).toList(),
                        scene.bodies().stream().map(Body::pose).toList());
    }

    static List<Boolean> planesOf(Scene scene) {
        return scene.bodies().stream()
                .map(body -> body.shape() instanceof Shape.Plane)
                .toList();
    }

    static List<Vector3> centresOf(Scene scene) {
        return scene.objects().stream()
                .map(object -> object.surface().centreOfMass())
                .toList();
    }

    public static int length(Dimensions sizes) {
        return placeOfObject(sizes.objects()) + sizes.bodies() * BodySlots.STATE.count();
    }

    /** Where an object's state starts in the run. */
    static int placeOfObject(int object) {
        return TrajectorySlots.ORIGIN.count() + object * ObjectSlots.STATE.count();
    }

    int placeOfBody(int body) {
        return length(new Dimensions(centresOfMass.size(), body));
    }

    /** The same poses and last displacements, held by another scene's centres of mass and planes. */
    Poses heldFor(Scene scene) {
        return unplaced(scene, run).movedTo(objects(), bodies());
    }

    public List<Pose> objects() {
        return IntStream.range(0, centresOfMass.size())
                .mapToObj(object -> read(placeOfObject(object), origin)
                        .times(new Pose(centresOfMass.get(object).times(-1), Quaternion.IDENTITY)))
                .toList();
    }

    public List<Pose> bodies() {
        return IntStream.range(0, planes.size())
                .map(this::placeOfBody)
                .mapToObj(at -> read(at, origin.minus(vector(at + BodySlots.LEVER.offsetIn(BodySlots.STATE)))))
                .toList();
    }

    /** The objects' poses, with another for the first. */
    public List<Pose> objectsAfter(Pose first) {
        return Stream.concat(Stream.of(first), objects().stream().skip(1)).toList();
    }

    /** Other poses, with the same last displacements. */
    public Poses movedTo(List<Pose> objects, List<Pose> bodies) {
        requireOneEach(objects, centresOfMass.size(), "objects");
        requireOneEach(bodies, planes.size(), "bodies");
        Poses moved = new Poses(objects.getFirst().apply(centresOfMass.getFirst()), centresOfMass, planes, run.clone());
        write(moved.origin.toArray(), moved.run, 0);
        for (int object = 0; object < objects.size(); object++) {
            moved.writeCentred(object, objects.get(object), moved.run, placeOfObject(object));
        }
        for (int body = 0; body < planes.size(); body++) {
            Pose pose = bodies.get(body);
            Vector3 position = pose.position().minus(moved.origin);
            Vector3 normal = pose.orientation().rotate(new Vector3(0, 0, 1));
            Vector3 anchor = planes.get(body) ? normal.times(normal.dot(position)) : position;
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
        Poses ended = new Poses(origin, centresOfMass, planes, end);
        return ended.vector(placeOfObject(0)).length() > FARTHEST
                ? ended.movedTo(ended.objects(), ended.bodies())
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
        return new Poses(Vector3.ZERO, centresOf(scene), planesOf(scene), run);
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
