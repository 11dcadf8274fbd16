package org.hydrosoft;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.rollout.Each;
import org.hydrosoft.kernels.rollout.Own;

/**
 * The object's and the bodies' poses as the kernels hold them: floats, measured from an origin near the object, since
 * a float is too coarse for contact a few metres out. Immutable.
 *
 * @param centreOfMass where the object's centre of mass is in the frame that users give poses in
 * @param planes which bodies are planes. A plane is held by its point nearest the origin, however far its own is.
 * @param run the kernels' start or end channel
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Poses(Vector3 origin, Vector3 centreOfMass, List<Boolean> planes, float[] run) {
    static final int POSE = Own.POSE.count();

    private static final int DELTA =
            Own.DELTA.first().slot() - Own.STATE.first().slot();
    private static final int ORIGIN =
            Own.ORIGIN.first().slot() - Own.STATE.first().slot();
    /** Metres that the object may stray before the origin follows it. */
    private static final double FARTHEST = 0.25;

    static Poses of(Scene scene, Pose object, List<Pose> bodies) {
        return unplaced(scene, new float[length(scene.bodies().size())]).movedTo(object, bodies);
    }

    static List<Boolean> planesOf(Scene scene) {
        return scene.bodies().stream()
                .map(body -> body.shape() instanceof Shape.Plane)
                .toList();
    }

    /** The same poses and last displacement, held by another scene's centre of mass and planes. */
    Poses heldFor(Scene scene) {
        return unplaced(scene, run).movedTo(object(), bodies());
    }

    private static Poses unplaced(Scene scene, float[] run) {
        return new Poses(Vector3.ZERO, scene.object().surface().centreOfMass(), planesOf(scene), run);
    }

    static int length(int bodies) {
        return Own.STATE.count() + bodies * Each.STATE.count();
    }

    Pose object() {
        return read(0, origin).times(new Pose(centreOfMass.times(-1), Quaternion.IDENTITY));
    }

    List<Pose> bodies() {
        List<Pose> bodies = new ArrayList<>();
        for (int body = 0; body < planes.size(); body++) {
            bodies.add(read(length(body), origin.minus(vector(length(body) + POSE))));
        }
        return List.copyOf(bodies);
    }

    /** Other poses, with the same last displacement. */
    Poses movedTo(Pose object, List<Pose> bodies) {
        if (bodies.size() != planes.size()) {
            throw new InvalidInputException("there are " + bodies.size() + " poses for " + planes.size() + " bodies");
        }
        Poses moved = new Poses(Require.nearby(object).apply(centreOfMass), centreOfMass, planes, run.clone());
        moved.writeCentred(object, moved.run, 0);
        write(moved.origin.toArray(), moved.run, ORIGIN);
        for (int body = 0; body < planes.size(); body++) {
            Pose pose = Require.nearby(bodies.get(body));
            Vector3 position = pose.position().minus(moved.origin);
            Vector3 normal = pose.orientation().rotate(new Vector3(0, 0, 1));
            Vector3 anchor = planes.get(body) ? normal.times(normal.dot(position)) : position;
            write(new Pose(anchor, pose.orientation()).toArray(), moved.run, length(body));
            write(anchor.minus(position).toArray(), moved.run, length(body) + POSE);
        }
        return moved;
    }

    /** The poses in which a trajectory that started from these ended. */
    Poses endedAt(float[] end) {
        Poses ended = new Poses(origin, centreOfMass, planes, end);
        return ended.vector(0).length() > FARTHEST ? ended.movedTo(ended.object(), ended.bodies()) : ended;
    }

    /** Writes these as a start, with the last displacement scaled to substeps of another length. */
    void writeStart(float[] channel, int at, float displacementScale) {
        System.arraycopy(run, 0, channel, at, run.length);
        for (int i = 0; i < Own.DELTA.count(); i++) {
            channel[at + DELTA + i] *= displacementScale;
        }
    }

    /** Writes a pose of the object, such as a goal, as that of its centre of mass, measured from this origin. */
    void writeCentred(Pose object, float[] channel, int at) {
        write(new Pose(object.apply(centreOfMass).minus(origin), object.orientation()).toArray(), channel, at);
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
