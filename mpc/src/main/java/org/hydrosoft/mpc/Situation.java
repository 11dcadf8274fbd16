package org.hydrosoft.mpc;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.Cost;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.mpc.contact.Aim;

/** All that one call of the controller is given, and the batches that follow from it. */
final class Situation {
    private static final int POINTS_FOR_AN_ERROR = 97;

    /** Some effort must remain, or the bodies would wander in whatever directions leave the object still. */
    private static final double LEAST_EFFORT_SHARE = 0.002;

    final Knowledge known;
    final State state;
    final Deadline deadline;
    final Meter meter;

    private final Scene scene;
    private final PlannerSettings settings;
    private final Reference reference;
    private final UnaryOperator<Batch> costParameters;
    private final Gentleness gentleness;

    /** Metres from the goals, or NaN if the cost takes no notice of any. */
    private final double error;

    /** @param reference with its goals in the world */
    Situation(
            Knowledge known,
            Reference reference,
            UnaryOperator<Batch> costParameters,
            Gentleness gentleness,
            PlannerSettings settings,
            Meter meter,
            Deadline deadline) {
        this.known = known;
        this.reference = reference;
        this.costParameters = costParameters;
        this.gentleness = gentleness;
        this.settings = settings;
        this.meter = meter;
        this.deadline = deadline;
        state = known.state();
        scene = meter.simulator.scene();
        Map<Integer, Pose> goals = reference.nextPoses();
        error = !hasPoseCost() || goals.isEmpty()
                ? Double.NaN
                : PoseError.worst(scene, state.objectPoses(), goals) / 1000;
    }

    boolean hasPoseCost() {
        Cost cost = scene.cost();
        return cost.pose() + cost.terminalPose() > 0;
    }

    /** Adds the start, the goals, the parameters and the planner's own terms to a batch. */
    UnaryOperator<Batch> batches(Restraint restraint) {
        return batch -> bare(batch).restrained(restraint);
    }

    Restraint restraint(double multiple, boolean keepsLimits) {
        return gentleness.restraint(error, effort(), multiple, keepsLimits);
    }

    Aim aim(double multiple) {
        return new Aim(
                reference.posesAfter(settings.horizon()),
                (object, pose, goal) -> PoseError.metres(scene, object, pose, goal, POINTS_FOR_AN_ERROR),
                settings.tolerance(),
                batches(restraint(multiple, true).capsAlone()),
                batches(restraint(Escalation.MOST, false).capsAlone()));
    }

    /** Of its first trajectory. */
    Forecast forecast(Batch batch) {
        return new Forecast(scene, meter.uncounted(batch.plusOutputs(Output.POSES, Output.WRENCHES)));
    }

    /** With the bodies still for so many steps. */
    Forecast atRest(int steps) {
        return forecast(bare(Batch.of(new float[steps * Model.of(scene).sizes().action()], 1, steps)));
    }

    /** The same, without those terms. */
    Batch bare(Batch batch) {
        return costParameters
                .apply(reference.applyTo(batch.withStart(state).withEffortWeight(effort()), known.jumps()))
                .withParameters(known.parameters())
                .withoutConvergenceWarning();
    }

    private double effort() {
        boolean fades = settings.effortFade() > 0 && !Double.isNaN(error);
        return scene.cost().effort() * (fades ? Math.clamp(error / settings.effortFade(), LEAST_EFFORT_SHARE, 1) : 1);
    }
}
