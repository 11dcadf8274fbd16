package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.tactile.Estimate;

/** What one call of a {@link Controller} found: the action to apply now, and diagnostics. Immutable. */
public final class Plan {
    /** How planning ended. */
    public enum Outcome {
        /** Every iteration ran in full. */
        COMPLETE,
        /** The time budget cut the search short. The plan is the best so far. */
        OUT_OF_TIME,
        /** The call was cancelled. The plan is the best so far, or zero if there was none yet. */
        CANCELLED,
        /** No candidate had a finite cost. The action is zero, or as near zero as the bounds allow. */
        ALL_FAILED
    }

    /** What the controller is doing. Only {@link #LOCAL} uses the settings' planner. */
    public enum Phase {
        /** Improving the contact that it has. */
        LOCAL,
        /** Braking, or waiting for a search or an estimate that has outlasted the budget. */
        SEARCHING,
        /** On its way to another contact. */
        APPROACHING,
        /** Pushing or dragging with one body. */
        PUSHING,
        /** Closing several bodies on an object. */
        GRASPING,
        /** Moving the object in that grasp. */
        CARRYING,
        /** Letting it go. */
        RELEASING,
        /** At rest, with the objects within the tolerance of their goals. */
        HOLDING,
        /** At rest short of them: see {@link Plan#reason()}. */
        STUCK,
        /** Moving a held object so as to find out where its goal is. */
        PROBING,
        /** Undoing a step that did not go as planned: see {@link Plan#reason()}. */
        BACKING_OFF
    }

    /**
     * A place at which the search for contact tried a body.
     *
     * @param position in the world
     * @param gain the share of the error that the model says it would remove; negative if it would add to it
     * @param chosen whether the bodies go there
     */
    public record Contact(Vector3 position, double gain, boolean chosen) {}

    record Intent(
            Phase phase, List<Contact> contacts, Optional<String> reason, State start, Optional<Estimate> estimate) {}

    record Work(
            int iterations, long rollouts, long gradients, long failures, int substepsNeeded, long simulationNanos) {}

    /** As many as the elites that are carried over, by default. */
    private static final int FEWEST_USEFUL_ROLLOUTS = 32;

    private final Places places;
    private final float[] actions;
    private final int horizon;
    private final double cost;
    private final float residual;
    private final Outcome outcome;
    private final List<List<Pose>> candidatePaths;
    private final Work work;
    private final Intent intent;
    private final long elapsedNanos;
    private final boolean overran;

    Plan(Scene scene, Choice choice, Work work, Intent intent, Deadline deadline) {
        places = new Places(Model.of(scene), 1, choice.horizon());
        this.actions = choice.actions();
        this.horizon = choice.horizon();
        this.cost = choice.cost();
        this.residual = choice.residual();
        this.outcome = choice.outcome();
        this.candidatePaths = choice.paths();
        this.work = work;
        this.intent = intent;
        this.elapsedNanos = deadline.elapsedNanos();
        this.overran = deadline.isOverrunAt(elapsedNanos);
    }

    /** {@return the action to apply now: [body, 6], and then a number for each joint} */
    public float[] action() {
        return Arrays.copyOf(actions, actions.length / horizon);
    }

    /** {@return the joints' part of that: the change of each one's target} */
    public float[] jointAction() {
        return places.model().sizes().ofJoints(action());
    }

    /** {@return how far to move a body now} */
    public Vector3 translation(String body) {
        return Places.read(actions, places.ofAction(body, 0, 0));
    }

    /** {@return the rotation vector by which to turn it} */
    public Vector3 rotation(String body) {
        return Places.read(actions, places.ofAction(body, 0, 0) + 3);
    }

    /** {@return how far to move a joint's target now} */
    public double jointAction(String joint) {
        return actions[places.ofJointAction(joint, 0, 0)];
    }

    /** {@return the whole plan, as an action for each step} */
    public float[] actions() {
        return actions.clone();
    }

    /** {@return the number of steps in the plan} */
    public int horizon() {
        return horizon;
    }

    /** {@return the plan's predicted cost, combined over any draws; infinite if no candidate was sound} */
    public double cost() {
        return cost;
    }

    /**
     * {@return the plan's {@linkplain org.hydrosoft.Rollouts#residuals() residual}, the worst of any draws; infinite if
     * no candidate was sound} Those of the discarded candidates do not count.
     */
    public float residual() {
        return residual;
    }

    /** {@return how planning ended} */
    public Outcome outcome() {
        return outcome;
    }

    /** {@return what the controller is doing} */
    public Phase phase() {
        return intent.phase();
    }

    /** {@return some of the contacts that were tried in order to choose this manoeuvre, or to give up} */
    public List<Contact> contacts() {
        return intent.contacts();
    }

    /** {@return why the goal is out of reach, once that has been found, or what did not go as the last plan expected} */
    public Optional<String> reason() {
        return intent.reason();
    }

    /** {@return what was estimated for this plan, if it was made from an observation or the controller adapts} */
    public Optional<Estimate> estimate() {
        return intent.estimate();
    }

    State start() {
        return intent.start();
    }

    /** {@return whether the call took longer than its time budget} */
    public boolean overran() {
        return overran;
    }

    /** {@return whether the time budget left too little to improve on the last plan: no gradient, and few candidates} */
    public boolean isStarved() {
        return outcome == Outcome.OUT_OF_TIME
                && intent.phase() == Phase.LOCAL
                && work.gradients() == 0
                && work.rollouts() <= FEWEST_USEFUL_ROLLOUTS;
    }

    /** {@return how long the call took} */
    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos);
    }

    /** {@return the part of {@link #elapsed()} that was spent in the simulator} */
    public Duration simulationTime() {
        return Duration.ofNanos(work.simulationNanos());
    }

    /** {@return the number of iterations that were begun} */
    public int iterations() {
        return work.iterations();
    }

    /** {@return the number of trajectories that were rolled out for their cost alone} */
    public long rollouts() {
        return work.rollouts();
    }

    /** {@return the number of trajectories that were rolled out with a gradient} */
    public long gradients() {
        return work.gradients();
    }

    /** {@return the number of candidates that failed} */
    public long failures() {
        return work.failures();
    }

    /** {@return the greatest {@link org.hydrosoft.Rollouts#substepsNeeded()} among the samples} */
    public int substepsNeeded() {
        return work.substepsNeeded();
    }

    /**
     * {@return the predicted object poses of the best candidates, best first, each from the start to the horizon} Ask
     * for them with {@link PlannerSettings#withCandidatePaths}.
     */
    public List<List<Pose>> candidatePaths() {
        return candidatePaths;
    }
}
