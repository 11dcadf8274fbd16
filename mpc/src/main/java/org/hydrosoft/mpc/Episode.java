package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.contact.Progress;

/** The record of one run of a task: what the plant did at each of K control steps, and why. Immutable. */
public final class Episode {
    private final Task task;
    private final boolean openLoop;
    private final List<State> states;
    private final List<Plan> plans;
    private final List<float[]> wrenches;
    private final List<float[]> efforts;
    private final double[] errorsMm;
    private final float[] residuals;

    Episode(
            Task task,
            boolean openLoop,
            List<State> states,
            List<Plan> plans,
            List<float[]> wrenches,
            List<float[]> efforts,
            double[] errorsMm,
            float[] residuals) {
        this.task = task;
        this.openLoop = openLoop;
        this.states = List.copyOf(states);
        this.plans = List.copyOf(plans);
        this.wrenches = List.copyOf(wrenches);
        this.efforts = List.copyOf(efforts);
        this.errorsMm = errorsMm;
        this.residuals = residuals;
    }

    /** {@return the task that was run} */
    public Task task() {
        return task;
    }

    /** {@return the number of control steps, K} */
    public int steps() {
        return plans.size();
    }

    /** {@return the pose that errors are measured from: the goal, or the end of the path} */
    public Pose goal() {
        return task.goal();
    }

    /** {@return whether the planner never saw the plant} */
    public boolean isOpenLoop() {
        return openLoop;
    }

    /** {@return the plant's K + 1 states, from the start} */
    public List<State> states() {
        return states;
    }

    /** {@return the K plans, each made before its step} */
    public List<Plan> plans() {
        return plans;
    }

    /** {@return the K applied actions, each as {@link Plan#action()}} */
    public float[] actions() {
        return joined(plans.stream().map(Plan::action).toList());
    }

    /** {@return the first object's position and quaternion, as [K + 1, 7]} */
    public double[] objectPoses() {
        return states.stream()
                .flatMapToDouble(state -> Arrays.stream(state.objectPose().toArray()))
                .toArray();
    }

    /** {@return every object's, as [K + 1, object, 7]} */
    public double[] allObjectPoses() {
        return states.stream()
                .flatMap(state -> state.objectPoses().stream())
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }

    /** {@return each body's position and quaternion, as [K + 1, body, 7]} */
    public double[] bodyPoses() {
        return states.stream()
                .flatMap(state -> state.bodyPoses().stream())
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }

    /** {@return each body's force and torque on the first object, about its centre of mass, as [K + 1, body, 6]} */
    public float[] wrenches() {
        int width = Model.of(task.scene()).sizes().twists();
        return joined(
                wrenches.stream().map(onAll -> Arrays.copyOf(onAll, width)).toList());
    }

    /** {@return the same on every object, as [K + 1, object, body, 6]} */
    public float[] objectWrenches() {
        return joined(wrenches);
    }

    /** {@return where each joint is, as [K + 1, joint]} */
    public double[] jointPositions() {
        return states.stream()
                .flatMapToDouble(state -> Arrays.stream(state.jointPositions()))
                .toArray();
    }

    /** {@return what each joint's actuator exerts, as [K + 1, joint]} */
    public float[] jointEfforts() {
        return joined(efforts);
    }

    /** {@return by each body's name, the largest force in N that it put on any one object in any of the K + 1 states} */
    public Map<String, Double> peakForces() {
        return peaks().forces();
    }

    /** {@return the largest effort of any joint in those states, as a share of its limit; 0 if no joint has a limit} */
    public double peakEffort() {
        return peaks().effort();
    }

    /** {@return the mean distance of the surface from where the goal puts it, in mm, at each of the K + 1 states} Of several objects, it is the worst one's. */
    public double[] errorsMm() {
        return errorsMm.clone();
    }

    /** {@return the first of {@link #errorsMm()}} */
    public double startErrorMm() {
        return errorsMm[0];
    }

    /** {@return the last of {@link #errorsMm()}} */
    public double errorMm() {
        return errorsMm[errorsMm.length - 1];
    }

    /** {@return why the episode ended short of its goal, if it is stuck or was still on its way} */
    public Optional<String> reason() {
        Plan last = plans.getLast();
        double toleranceMm = 1000 * task.settings().tolerance();
        if (last.phase() == Plan.Phase.HOLDING
                && errorMm() > Progress.NOISE * toleranceMm
                && last.estimate()
                        .filter(estimate -> !estimate.belief().isEmpty())
                        .isPresent()) {
            return Optional.of("the controller believes that it is there, so its sensors or its model have misled it");
        }
        if (errorMm() <= toleranceMm || last.phase() == Plan.Phase.HOLDING) {
            return Optional.empty();
        }
        boolean wasOnItsWay = last.phase() != Plan.Phase.LOCAL || errorMm() > Progress.NOISE * toleranceMm;
        return last.reason()
                .or(() -> Optional.of(
                                task.settings().findsContact()
                                        ? "its " + steps() + " steps ran out"
                                        : "its " + steps() + " steps ran out, and 'find_contact' is off")
                        .filter(_ -> wasOnItsWay));
    }

    /** {@return the plant's {@linkplain org.hydrosoft.Rollouts#residuals() residual} in each of the K steps} */
    public float[] residuals() {
        return residuals.clone();
    }

    /** {@return how long each of the K plans took, in ms} */
    public double[] planMillis() {
        return plans.stream()
                .mapToDouble(plan -> plan.elapsed().toNanos() / 1e6)
                .toArray();
    }

    private Peaks peaks() {
        return new Peaks(Model.of(task.plant()), objectWrenches(), jointEfforts());
    }

    private static float[] joined(List<float[]> rows) {
        int width = rows.getFirst().length;
        float[] all = new float[rows.size() * width];
        IntStream.range(0, rows.size()).forEach(row -> System.arraycopy(rows.get(row), 0, all, row * width, width));
        return all;
    }
}
