package org.hydrosoft;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.job.Findings;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.host.scene.Places;
import org.jspecify.annotations.Nullable;

/**
 * The results of a batch of B trajectories of K steps, with O objects, M bodies, J joints and N points. Arrays are in row-major order;
 * they are the caller's to keep, and are not copied. Index 0 of K + 1 is the start. A pose is a position and a
 * quaternion w, x, y, z with w ≥ 0. Asking for an {@link Output} that the batch did not name is an
 * {@link IllegalStateException}.
 */
public final class Rollouts {
    final Dimensions sizes;
    private final Findings found;

    Rollouts(Findings found) {
        this.found = found;
        sizes = found.sizes;
    }

    /** {@return B} */
    public int size() {
        return found.costs.length;
    }

    /** {@return K} */
    public int horizon() {
        return found.horizon;
    }

    /** {@return each trajectory's cost, which is +∞ if it failed} */
    public float[] costs() {
        return found.costs;
    }

    /** {@return how one trajectory ended} */
    public Status status(int trajectory) {
        return Status.of(found.statusCodes[trajectory]);
    }

    /** {@return each trajectory's {@link Status#code()}} */
    public int[] statusCodes() {
        return found.statusCodes;
    }

    /**
     * {@return each trajectory's worst unbalanced load of any substep, as a share of the loads at play} It is +∞ if
     * the trajectory failed, and otherwise 0 for the integrators that solve nothing.
     */
    public float[] residuals() {
        return found.residuals;
    }

    /** {@return whether a trajectory is sound, with a {@linkplain #residuals() residual} of at most 5%} */
    public boolean converged(int trajectory) {
        return found.residuals[trajectory] <= Convergence.MOST_RESIDUAL;
    }

    /** {@return each trajectory's mean number of passes over the points in a substep} It is NaN if the trajectory failed. */
    public float[] passesPerSubstep() {
        return found.passesPerSubstep;
    }

    /** {@return each trajectory's mean number of points that bore a force in a pass} It is NaN if the trajectory failed. */
    public float[] pointsPerPass() {
        return found.pointsPerPass;
    }

    /**
     * {@return the substeps that the explicit integrator needs, or 0 if no trajectory was {@link Status#UNSTABLE}}
     * It is for the contact at which each one failed, with a tenth to spare; a wider contact needs more.
     */
    public int substepsNeeded() {
        return found.substepsNeeded;
    }

    /** {@return the first object's poses: B × (K + 1) × 7} */
    public double[] objectPoses() {
        return FirstObject.of(allObjectPoses(), sizes.objects(), Dimensions.POSE);
    }

    /** {@return every object's poses: B × (K + 1) × O × 7} */
    public double[] allObjectPoses() {
        return requested(found.objectPoses, Output.POSES);
    }

    /** {@return the bodies' poses: B × (K + 1) × M × 7} */
    public double[] bodyPoses() {
        return requested(found.bodyPoses, Output.POSES);
    }

    /** {@return each body's force and torque on the first object, in world axes about its centre of mass: B × (K + 1) × M × 6} */
    public float[] wrenches() {
        return FirstObject.of(objectWrenches(), sizes.objects(), sizes.twists());
    }

    /** {@return the same on every object: B × (K + 1) × O × M × 6} */
    public float[] objectWrenches() {
        return requested(found.wrenches, Output.WRENCHES);
    }

    /** {@return where each joint is: B × (K + 1) × J} It comes with the poses. */
    public float[] jointPositions() {
        return requested(found.jointPositions, Output.POSES);
    }

    /** {@return the torque or force that each joint's actuator exerts: B × (K + 1) × J} It comes with the wrenches. */
    public float[] jointEfforts() {
        return requested(found.jointEfforts, Output.WRENCHES);
    }

    /** {@return the final force on the objects at each point of each body's {@linkplain Scene#pairs() pairs}, in world axes: B × M × N × 3} */
    public float[] forces() {
        return requested(found.forces, Output.FORCES);
    }

    /** {@return the first object's pose in a trajectory after so many steps, from 0 to K} */
    public Pose objectPose(int trajectory, int steps) {
        return pose(allObjectPoses(), places().ofObjectPose(0, trajectory, steps), trajectory, steps);
    }

    /** {@return the same for any object, by its name} */
    public Pose objectPose(String object, int trajectory, int steps) {
        return pose(
                allObjectPoses(),
                places().ofObjectPose(places().model().scene().objectIndex(object), trajectory, steps),
                trajectory,
                steps);
    }

    /** {@return the same for a body} */
    public Pose bodyPose(String body, int trajectory, int steps) {
        return pose(bodyPoses(), places().ofBodyPose(body, trajectory, steps), trajectory, steps);
    }

    /** {@return a body's wrench on the first object after so many steps, in world axes about its centre of mass} */
    public Wrench wrench(String body, int trajectory, int steps) {
        return wrench(body, places().model().scene().object().name(), trajectory, steps);
    }

    /** {@return the same on any object} */
    public Wrench wrench(String body, String object, int trajectory, int steps) {
        int at = places().ofWrench(body, places().model().scene().objectIndex(object), trajectory, steps);
        return new Wrench(Places.read(objectWrenches(), at), Places.read(objectWrenches(), at + 3));
    }

    /** {@return where a joint is after so many steps} */
    public double jointPosition(String joint, int trajectory, int steps) {
        return jointPositions()[places().ofJoint(joint, trajectory, steps)];
    }

    /** {@return what its actuator exerts then} */
    public double jointEffort(String joint, int trajectory, int steps) {
        return jointEfforts()[places().ofJoint(joint, trajectory, steps)];
    }

    /** {@return by each body's name, the largest force in N that it puts on any one object in a trajectory} It comes with the wrenches. */
    public Map<String, Double> peakForces(int trajectory) {
        return peaks(trajectory).forces();
    }

    /** {@return the largest effort of any joint in a trajectory, as a share of its limit; 0 if no joint has a limit} */
    public double peakEffort(int trajectory) {
        return peaks(trajectory).effort();
    }

    /**
     * Gives the state in which a trajectory ended.
     *
     * @param trajectory its index
     * @return the state
     * @throws IllegalStateException if the trajectory failed
     */
    public State state(int trajectory) {
        if (status(trajectory) != Status.OK) {
            throw new IllegalStateException(
                    "trajectory " + trajectory + " has no final state: it is " + status(trajectory));
        }
        return new State(
                Objects.requireNonNull(requested(found.states, Output.STATES).get(trajectory)));
    }

    Places places() {
        return found.places;
    }

    private Peaks peaks(int trajectory) {
        if (status(trajectory) != Status.OK) {
            throw new IllegalStateException("trajectory " + trajectory + " has no peaks: it is " + status(trajectory));
        }
        return new Peaks(places().model(), runOf(objectWrenches(), trajectory), runOf(jointEfforts(), trajectory));
    }

    private float[] runOf(float[] runs, int trajectory) {
        int length = runs.length / size();
        return Arrays.copyOfRange(runs, trajectory * length, (trajectory + 1) * length);
    }

    private Pose pose(double[] poses, int at, int trajectory, int steps) {
        if (steps > 0 && status(trajectory) != Status.OK) {
            throw new IllegalStateException(
                    "trajectory " + trajectory + " has no poses after its start: it is " + status(trajectory));
        }
        return Pose.of(poses, at);
    }

    float[] zeroedWhereFailed(float[] runs) {
        int length = runs.length / size();
        for (int i = 0; i < size(); i++) {
            if (found.statusCodes[i] != 0) {
                Arrays.fill(runs, i * length, (i + 1) * length, 0);
            }
        }
        return runs;
    }

    static <T> T requested(@Nullable T result, Output output) {
        if (result == null) {
            throw new IllegalStateException(
                    "this result was not asked for: use Batch.withOutputs(Output." + output + ")");
        }
        return result;
    }
}
