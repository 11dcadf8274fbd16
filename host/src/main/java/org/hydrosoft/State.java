package org.hydrosoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.ForceRows;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.host.state.StateFitter;
import org.hydrosoft.host.state.StateFormat;
import org.hydrosoft.kernels.graph.Address;

/**
 * All that a simulation remembers: the poses, the force on every point in contact, and the last displacements.
 * A simulation that goes on from a saved and restored state gives the same bits as one that never stopped.
 *
 * <p>A state fits any simulator with the same objects and bodies, whatever its laws, parameters and substeps. Any other
 * {@linkplain #fittedTo converts or refuses} it. Immutable.
 */
public final class State {
    final Snapshot snapshot;

    State(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /**
     * Reads what {@link #toBytes()} wrote.
     *
     * @param bytes the state
     * @return the state
     * @throws InvalidInputException if they are damaged, or of a later format version
     */
    public static State fromBytes(byte[] bytes) {
        return new State(StateFormat.read(bytes, "the state"));
    }

    /**
     * Reads what {@link #save} wrote.
     *
     * @param file the file
     * @return the state
     * @throws InvalidInputException if it is unreadable, damaged, or of a later format version
     */
    public static State load(Path file) {
        return new State(StateFormat.read(InputFiles.read(file, StateFormat.MOST_BYTES), file.toString()));
    }

    /** {@return this state in a versioned, checksummed format} */
    public byte[] toBytes() {
        return StateFormat.write(snapshot);
    }

    /**
     * Writes {@link #toBytes()} to a file. If that fails, what was in the file is still there.
     *
     * @param file the file
     */
    public void save(Path file) {
        AtomicFiles.write(file, out -> out.write(toBytes()));
    }

    /** {@return the first object's pose} */
    public Pose objectPose() {
        return objectPoses().getFirst();
    }

    /** {@return the objects' poses, in the scene's order} */
    public List<Pose> objectPoses() {
        return snapshot.poses().objects();
    }

    /** {@return the bodies' poses, in the scene's order} */
    public List<Pose> bodyPoses() {
        return snapshot.poses().bodies();
    }

    /** {@return where the joints are, in the scene's order} */
    public double[] jointPositions() {
        return snapshot.poses().jointPositions();
    }

    /** {@return where they have been told to be} A rigid joint is at its target. */
    public double[] jointTargets() {
        return snapshot.poses().jointTargets();
    }

    /** {@return a copy with other joints and the same forces} The bodies on the scene's links follow. */
    public State withJoints(Scene scene, double[] positions, double[] targets) {
        Snapshot fitted = fittedTo(scene).snapshot;
        return new State(fitted.withPoses(fitted.poses().withJoints(Model.of(scene), positions, targets)));
    }

    /** {@return M} */
    public int bodyCount() {
        return snapshot.bodyCount();
    }

    /** {@return N: the object's points, or in general the most that any body has in its {@linkplain Scene#pairs() pairs}} */
    public int pointCount() {
        return snapshot.rows().longest();
    }

    /**
     * Gives f_n at a point.
     *
     * @param body its index. After the bodies comes each two objects: 0 and 1, 0 and 2, and so on.
     * @param point counted through that body's {@linkplain Scene#pairs() pairs}; past their end, the force is zero
     * @return the normal force, in newtons
     */
    public double normalForce(int body, int point) {
        return isPadding(body, point) ? 0 : snapshot.force(body, point, 0);
    }

    /** {@return f_t: the shear force on a point, in the axes of whatever carries it} */
    public Vector3 shear(int body, int point) {
        if (isPadding(body, point)) {
            return Vector3.ZERO;
        }
        return new Vector3(
                snapshot.force(body, point, 1), snapshot.force(body, point, 2), snapshot.force(body, point, 3));
    }

    /**
     * {@return the points that bear a force, in order} They are usually very few of all.
     *
     * @param body its index, as {@link #normalForce} takes it
     */
    public int[] loadedPoints(int body) {
        int start =
                snapshot.rows().start(Objects.checkIndex(body, snapshot.rows().count()));
        PointForces loaded = snapshot.loaded();
        return IntStream.range(
                        loaded.firstFrom(start),
                        loaded.firstFrom(snapshot.rows().start(body + 1)))
                .map(force -> loaded.point(force) - start)
                .toArray();
    }

    /** {@return the forces from the bodies, as {@link #withForces(float[])} takes them} */
    public float[] forces() {
        InputFiles.requireArray(
                (double) bodyCount() * pointCount() * Address.FORCE, Float.BYTES, "the array of a state's forces");
        int width = pointCount() * Address.FORCE;
        ForceRows rows = snapshot.rows();
        float[] values = new float[bodyCount() * width];
        for (int body = 0; body < bodyCount(); body++) {
            snapshot.loaded().copyTo(rows.start(body), rows.length(body), values, body * width);
        }
        return values;
    }

    /** {@return a copy with other poses and the same forces} A force on a point that is out of contact is ignored. */
    public State withPoses(Pose object, List<Pose> bodies) {
        return withPoses(snapshot.poses().objectsAfter(object), bodies);
    }

    /** {@return the same, with a pose for each object} */
    public State withPoses(List<Pose> objects, List<Pose> bodies) {
        return new State(snapshot.withPoses(snapshot.poses().movedTo(objects, bodies)));
    }

    /**
     * {@return a copy with other forces from the bodies} They are M × N × 4 numbers: f_n, then f_t. Where the scene chooses
     * the normal, the next step takes f_n from the depth again.
     */
    public State withForces(float[] values) {
        int width = pointCount() * Address.FORCE;
        if (values.length != (long) bodyCount() * width) {
            throw new InvalidInputException("the forces must be " + bodyCount() + " × " + pointCount()
                    + " × 4 numbers, but are " + values.length);
        }
        ForceRows rows = snapshot.rows();
        PointForces.Builder changed = new PointForces.Builder(rows.points());
        for (int body = 0; body < bodyCount(); body++) {
            changed.addAll(rows.start(body), rows.length(body), values, body * width);
        }
        int betweenObjects = rows.start(bodyCount());
        changed.addAll(betweenObjects, rows.points() - betweenObjects, snapshot.loaded(), betweenObjects);
        return new State(snapshot.withForces(changed.build()));
    }

    /**
     * {@return a copy in which one body's forces are on these points and no others}
     *
     * @param body its index
     * @param points in rising order
     * @param values four numbers for each: f_n, then f_t
     * @throws InvalidInputException if a point is not the body's or is out of order, or a force is impossible
     */
    public State withForces(int body, int[] points, float[] values) {
        Require.between("a body's index", body, 0, bodyCount() - 1);
        if (values.length != (long) points.length * Address.FORCE) {
            throw new InvalidInputException(
                    "the forces must be " + points.length + " × 4 numbers, but are " + values.length);
        }
        ForceRows rows = snapshot.rows();
        int end = rows.start(body + 1);
        PointForces.Builder changed =
                new PointForces.Builder(rows.points()).addAll(0, rows.start(body), snapshot.loaded(), 0);
        for (int i = 0; i < points.length; i++) {
            Require.between("a point's index", points[i], 0, rows.length(body) - 1);
            if (i > 0 && points[i] <= points[i - 1]) {
                throw new InvalidInputException(
                        "the points must be in rising order, but " + points[i] + " follows " + points[i - 1]);
            }
            changed.add(rows.start(body) + points[i], values, i * Address.FORCE);
        }
        return new State(snapshot.withForces(
                changed.addAll(end, rows.points() - end, snapshot.loaded(), end).build()));
    }

    /**
     * Makes this state fit a scene, as everything that takes a state does first. Where a body's shape differs, or the
     * object's differs a little, the poses stay, the normal forces follow anew from the depths, and the shear stays as
     * far as those can hold it. A contact that is sampled at other points starts afresh. Objects are matched by name, and
     * those that were renamed by their order.
     *
     * @param scene the scene
     * @return this state if it is already the scene's, or else a converted one
     * @throws InvalidInputException if it is of another object, or of other bodies or another order of them, or if a
     *     fixed body or a plane has both another shape and another pose
     */
    public State fittedTo(Scene scene) {
        return fittedBy(new StateFitter(Model.of(scene), poses -> {
            try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
                return simulator.start(poses).snapshot;
            }
        }));
    }

    @SuppressWarnings("ReferenceEquality") // A state that fits is returned as it is.
    State fittedBy(StateFitter fitter) {
        Snapshot fitted = fitter.fit(snapshot);
        return fitted == snapshot ? this : new State(fitted);
    }

    private boolean isPadding(int row, int point) {
        return Objects.checkIndex(point, pointCount())
                >= snapshot.rows()
                        .length(Objects.checkIndex(row, snapshot.rows().count()));
    }
}
