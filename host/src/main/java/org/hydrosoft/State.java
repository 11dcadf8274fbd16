package org.hydrosoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hydrosoft.host.engine.ForceRows;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.kernels.graph.Address;
import org.jspecify.annotations.Nullable;

/**
 * All that a simulation remembers: the poses, the force on every point in contact, and the last displacements.
 * A simulation that goes on from a saved and restored state gives the same bits as one that never stopped.
 *
 * <p>A state fits any simulator with the same objects and bodies, whatever its laws, parameters and substeps. Any other
 * {@linkplain #fittedTo converts or refuses} it. Immutable.
 */
public final class State {
    final Poses poses;
    /** By row, then point in the order given. */
    final float[] forces;
    /** How many substeps a control step had when the last displacement was made. */
    final int substeps;

    /** Null if it was read from version 1 of the format, which does not say. */
    final @Nullable SceneSignature signature;

    final ForceRows rows;

    State(Poses poses, float[] forces, ForceRows rows, int substeps, @Nullable SceneSignature signature) {
        this.signature = signature;
        this.poses = poses;
        this.forces = forces;
        this.rows = rows;
        this.substeps = substeps;
    }

    /**
     * Reads what {@link #toBytes()} wrote.
     *
     * @param bytes the state
     * @return the state
     * @throws InvalidInputException if they are damaged, or of a later format version
     */
    public static State fromBytes(byte[] bytes) {
        return StateFormat.read(bytes, "the state");
    }

    /**
     * Reads what {@link #save} wrote.
     *
     * @param file the file
     * @return the state
     * @throws InvalidInputException if it is unreadable, damaged, or of a later format version
     */
    public static State load(Path file) {
        return StateFormat.read(InputFiles.read(file, StateFormat.MOST_BYTES), file.toString());
    }

    /** {@return this state in a versioned, checksummed format} */
    public byte[] toBytes() {
        return StateFormat.write(this);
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
        return poses.objects();
    }

    /** {@return the bodies' poses, in the scene's order} */
    public List<Pose> bodyPoses() {
        return poses.bodies();
    }

    /** {@return M} */
    public int bodyCount() {
        return poses.planes().size();
    }

    /** {@return N: the object's points, or in general the most that any body has in its {@linkplain Scene#pairs() pairs}} */
    public int pointCount() {
        return rows.longest();
    }

    /**
     * Gives f_n at a point.
     *
     * @param body its index. After the bodies comes each two objects: 0 and 1, 0 and 2, and so on.
     * @param point counted through that body's {@linkplain Scene#pairs() pairs}; past their end, the force is zero
     * @return the normal force, in newtons
     */
    public double normalForce(int body, int point) {
        return isPadding(body, point) ? 0 : forces[indexOf(body, point)];
    }

    /** {@return f_t: the shear force on a point, in the axes of whatever carries it} */
    public Vector3 shear(int body, int point) {
        if (isPadding(body, point)) {
            return Vector3.ZERO;
        }
        int at = indexOf(body, point);
        return new Vector3(forces[at + 1], forces[at + 2], forces[at + 3]);
    }

    /** {@return a copy with other poses and the same forces} A force on a point that is out of contact is ignored. */
    public State withPoses(Pose object, List<Pose> bodies) {
        return withPoses(poses.objectsAfter(object), bodies);
    }

    /** {@return the same, with a pose for each object} */
    public State withPoses(List<Pose> objects, List<Pose> bodies) {
        return new State(poses.movedTo(objects, bodies), forces, rows, substeps, signature);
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
        float[] changed = forces.clone();
        for (int body = 0; body < bodyCount(); body++) {
            System.arraycopy(values, body * width, changed, indexOf(body, 0), rows.length(body) * Address.FORCE);
        }
        return new State(poses, changed, rows, substeps, signature).checked();
    }

    /**
     * Makes this state fit a scene, as everything that takes a state does first. Where a body's shape differs, or the
     * object's differs a little, the poses stay, the normal forces follow anew from the depths, and the shear stays as
     * far as those can hold it. A contact that is sampled at other points starts afresh.
     *
     * @param scene the scene
     * @return this state if it is already the scene's, or else a converted one
     * @throws InvalidInputException if it is of another object, or of other bodies or another order of them, or if a
     *     fixed body or a plane has both another shape and another pose
     */
    public State fittedTo(Scene scene) {
        return new StateFitter(scene, poses -> {
                    try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
                        return simulator.start(poses);
                    }
                })
                .fit(this);
    }

    /** This state, if a membrane could hold its forces. */
    State checked() {
        for (int row = 0; row < rows.count(); row++) {
            for (int i = 0; i < rows.length(row) * Address.FORCE; i++) {
                float value = forces[indexOf(row, 0) + i];
                if (!Float.isFinite(value) || (i % Address.FORCE == 0 && value < 0)) {
                    throw new InvalidInputException("the force of body " + row + " on point " + i / Address.FORCE
                            + " must be finite, with f_n ≥ 0, but holds " + value);
                }
            }
        }
        return this;
    }

    private boolean isPadding(int row, int point) {
        return Objects.checkIndex(point, pointCount()) >= rows.length(Objects.checkIndex(row, rows.count()));
    }

    private int indexOf(int row, int point) {
        return (rows.start(row) + point) * Address.FORCE;
    }
}
