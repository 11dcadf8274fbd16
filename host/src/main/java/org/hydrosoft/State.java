package org.hydrosoft;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.kernels.graph.Address;
import org.jspecify.annotations.Nullable;

/**
 * All that a simulation remembers: the poses, the force on every point from every body, and the last displacement.
 * A simulation that goes on from a saved and restored state gives the same bits as one that never stopped.
 *
 * <p>A state fits any simulator with the same object and bodies, whatever its laws, parameters and substeps. Any other
 * {@linkplain #fittedTo converts or refuses} it. Immutable.
 */
public final class State {
    final Poses poses;
    /** By body, then point in the order given. */
    final float[] forces;
    /** How many substeps a control step had when the last displacement was made. */
    final int substeps;

    /** Null if it was read from version 1 of the format, which does not say. */
    final @Nullable SceneSignature signature;

    private final int pointCount;

    State(Poses poses, float[] forces, int pointCount, int substeps, @Nullable SceneSignature signature) {
        this.signature = signature;
        this.poses = poses;
        this.forces = forces;
        this.pointCount = pointCount;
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

    /** {@return the object's pose} */
    public Pose objectPose() {
        return poses.object();
    }

    /** {@return the bodies' poses, in the scene's order} */
    public List<Pose> bodyPoses() {
        return poses.bodies();
    }

    /** {@return M} */
    public int bodyCount() {
        return poses.planes().size();
    }

    /** {@return N} */
    public int pointCount() {
        return pointCount;
    }

    /** {@return f_n: a body's normal force on a point, in newtons} */
    public double normalForce(int body, int point) {
        return forces[indexOf(body, point)];
    }

    /** {@return f_t: a body's shear force on a point, in the object's axes} */
    public Vector3 shear(int body, int point) {
        int at = indexOf(body, point);
        return new Vector3(forces[at + 1], forces[at + 2], forces[at + 3]);
    }

    /** {@return a copy with other poses and the same forces} A force on a point that is out of contact is ignored. */
    public State withPoses(Pose object, List<Pose> bodies) {
        return new State(poses.movedTo(object, bodies), forces, pointCount, substeps, signature);
    }

    /** {@return a copy with other forces} They are M × N × 4 numbers: f_n, then f_t in the object's axes. */
    public State withForces(float[] values) {
        if (values.length != forces.length) {
            throw new InvalidInputException("the forces must be " + bodyCount() + " × " + pointCount
                    + " × 4 numbers, but are " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i]) || (i % Address.FORCE == 0 && values[i] < 0)) {
                int entry = i / Address.FORCE;
                throw new InvalidInputException("the force of body " + entry / pointCount + " on point "
                        + entry % pointCount + " must be finite, with f_n ≥ 0, but holds " + values[i]);
            }
        }
        return new State(poses, values.clone(), pointCount, substeps, signature);
    }

    /**
     * Makes this state fit a scene, as everything that takes a state does first. Where a body's shape differs, or the
     * object's differs a little, the poses stay, the normal forces follow anew from the depths, and the shear stays as
     * far as those can hold it.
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

    private int indexOf(int body, int point) {
        return (Objects.checkIndex(body, bodyCount()) * pointCount + Objects.checkIndex(point, pointCount))
                * Address.FORCE;
    }
}
