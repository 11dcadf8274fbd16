package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Model-predictive control for a live loop: a state in, an action out. Call {@link #warmUp()} before the loop starts.
 *
 * <p>Thread-safe. Calls of {@code plan} run one at a time. {@link #cancel()} and the setters of the goal, path,
 * parameters and budget never wait for a plan; a setter takes effect from the next call, and compiles nothing.
 * Controllers share no state, and without a time budget the same seed and inputs give the same plans, to the bit.
 */
public final class Controller implements AutoCloseable {
    private static final String BUDGET_LOGGER = "org.hydrosoft.budget";
    private static final int REHEARSALS = 3;

    /** The first timings are of code that Java has not yet compiled. */
    private static final int TIMED_REHEARSALS = 6;

    /** One or two may be the garbage collector's doing. */
    private static final int STARVED_UNTIL_WARNED = 3;

    private static final Duration LONGEST_REHEARSAL = Duration.ofMillis(200);

    /** Of a time budget. */
    private static final double ESTIMATING_SHARE = 0.25;

    /** The same with uncertain bodies, where estimating is most of the work. */
    private static final double FILTERING_SHARE = 0.55;

    private final Simulator simulator;
    private final PlannerSettings settings;
    private final Convergence convergence;
    private final Object planning = new Object();
    private final AtomicReference<Reference> reference;
    private final Compute compute;
    private final Perception perception;
    private final Throughput throughput;
    private final AtomicLong starvedPlans = new AtomicLong();
    private final double estimatingShare;
    private Pilot pilot;
    private volatile float[] parameters;
    private volatile UnaryOperator<Batch> costParameters = UnaryOperator.identity();
    private volatile @Nullable Duration budget;
    private volatile @Nullable Deadline running;

    private Controller(Simulator simulator, PlannerSettings settings, Compute compute) {
        this.simulator = simulator;
        this.compute = compute;
        this.settings = settings;
        convergence = new Convergence(simulator.scene().dynamics());
        throughput = new Throughput(simulator.lanes() * compute.threads());
        pilot = new Pilot(simulator, settings, compute, throughput);
        perception = new Perception(simulator, settings);
        estimatingShare = simulator.scene().bodies().stream()
                        .anyMatch(body -> body.uncertainty().isPresent())
                ? FILTERING_SHARE
                : ESTIMATING_SHARE;
        reference = new AtomicReference<>(Reference.of(simulator.scene()));
        parameters = simulator.parameters();
        budget = settings.budget().orElse(null);
    }

    /** {@return a controller for a task's scene and settings, on the default backend} */
    public static Controller of(Task task) {
        return of(task, Compute.DEFAULT);
    }

    /** {@return a controller for a task's scene and settings} */
    public static Controller of(Task task, Compute compute) {
        return of(task.scene(), task.settings(), compute);
    }

    /** {@return a controller that plans with a scene as its model, towards the scene's path or goal} */
    public static Controller of(Scene scene, PlannerSettings settings, Compute compute) {
        Simulator simulator = Simulator.of(scene, compute);
        try {
            return new Controller(simulator, settings, compute);
        } catch (RuntimeException e) {
            simulator.close();
            throw e;
        }
    }

    /** {@return the model, for making states and reading the backend} The controller closes it. */
    public Simulator simulator() {
        return simulator;
    }

    /** Compiles the kernels and rehearses, so that the first plan comes at full speed. It changes no later plan. */
    public void warmUp() {
        synchronized (planning) {
            pilot.warmUp();
        }
        perception.warmUp();
        simulator.warmUp();
        if (settings.planner().usesGradients()) {
            simulator.warmUp(Objective.cheaperMode(new ActionSpace(simulator.scene(), settings)));
        }
        State start = simulator.start();
        Duration time =
                Collections.min(List.of(Objects.requireNonNullElse(budget, LONGEST_REHEARSAL), LONGEST_REHEARSAL));
        Knowledge known = Knowledge.exact(start, parameters, Optional.empty());
        synchronized (planning) {
            for (int i = 0; i < (budget == null ? REHEARSALS : TIMED_REHEARSALS); i++) {
                try (Pilot understudy = new Pilot(simulator, settings, compute, throughput)) {
                    understudy.plan(known, reference(), costParameters, new Deadline(time, () -> false));
                }
            }
        }
    }

    /**
     * Plans from a state, and assumes that the action will be applied: the path advances by one pose, and the next
     * call starts from this plan.
     *
     * @param state the measured or estimated state
     * @return the best plan found; see {@link Plan#outcome()}
     */
    public Plan plan(State state) {
        return plan(state, () -> false);
    }

    /**
     * As {@link #plan(State)}, until a condition holds.
     *
     * @param state the measured or estimated state
     * @param cancelled polled often, from several threads
     * @return the best plan found; see {@link Plan#outcome()}
     */
    public Plan plan(State state, BooleanSupplier cancelled) {
        return plan((values, isLate) -> perception.of(state, values, isLate), cancelled);
    }

    /**
     * As {@link #plan(State)}, from what a robot senses. Observe at every step: each {@linkplain Plan#estimate() estimate}
     * builds on the last. Making it counts toward the time budget.
     *
     * @param observation what the robot senses now
     * @return the best plan found
     */
    public Plan observeAndPlan(Observation observation) {
        return observeAndPlan(observation, () -> false);
    }

    /**
     * As {@link #observeAndPlan(Observation)}, until a condition holds.
     *
     * @param observation what the robot senses now
     * @param cancelled polled often, from several threads
     * @return the best plan found
     */
    public Plan observeAndPlan(Observation observation, BooleanSupplier cancelled) {
        return plan((values, isLate) -> perception.of(observation, values, isLate), cancelled);
    }

    /** {@return the controller's own estimator, for setting its noise and pose tolerance between plans} */
    public StateEstimator estimator() {
        return perception.estimator();
    }

    private Plan plan(BiFunction<float[], BooleanSupplier, Knowledge> perceive, BooleanSupplier cancelled) {
        Deadline deadline = new Deadline(budget, cancelled);
        synchronized (planning) {
            running = deadline;
            try (var _ = Activity.working("planning")) {
                Reference aim = reference();
                Knowledge known = perceive.apply(parameters, deadline.after(estimatingShare));
                Plan plan = pilot.plan(known, aim, costParameters, deadline);
                reference.compareAndSet(aim, aim.advanced());
                convergence.warnOnce("the prediction of a plan", plan.residual());
                if (plan.isStarved() && starvedPlans.incrementAndGet() == STARVED_UNTIL_WARNED) {
                    System.getLogger(BUDGET_LOGGER)
                            .log(
                                    System.Logger.Level.WARNING,
                                    "the time budget is too short for this scene: a plan tried only {0} candidates",
                                    plan.rollouts());
                }
                return plan;
            } finally {
                running = null;
            }
        }
    }

    private Reference reference() {
        return Objects.requireNonNull(reference.get());
    }

    /** Makes the call in progress, if any, return its best plan so far. Interrupting its thread does the same. */
    public void cancel() {
        Deadline deadline = running;
        if (deadline != null) {
            deadline.cancel();
        }
    }

    /** Aims the scene's {@link Scene#goalObject()} at a pose, in place of any path. */
    public void setGoal(Pose goal) {
        setPath(List.of(goal));
    }

    /** Aims any one of the objects at a pose. */
    public void setGoal(int object, Pose goal) {
        Require.within(
                "an object's index", object, 0, simulator.scene().objects().size() - 1);
        reference.updateAndGet(aim -> aim.withGoal(object, goal));
    }

    /** Tracks a path: a pose for the end of each control step from now on, the last one held. */
    public void setPath(List<Pose> path) {
        reference.updateAndGet(aim -> aim.withPath(path));
    }

    /** Replaces the model's mass, stiffnesses and frictions, in the order of {@link Simulator#parameters()}. Adapting starts again from them. */
    public void setParameters(float[] values) {
        float[] copy = Require.finite("the parameters", values, parameters.length);
        probe(batch -> batch.withParameters(copy));
        parameters = copy;
    }

    /** Replaces one of them, by its name. */
    public void setParameter(String name, double value) {
        float[] changed = parameters.clone();
        changed[Places.ofParameter(Model.of(simulator.scene()), name)] = (float) value;
        setParameters(changed);
    }

    /** Replaces the numbers that the scene's custom cost reads. */
    public void setCostParameters(double... values) {
        double[] copy = values.clone();
        UnaryOperator<Batch> change = batch -> batch.withCostParameters(copy);
        probe(change);
        costParameters = change;
    }

    /** Lets the simulator refuse bad numbers now, while the old ones still stand, and not in every later plan. */
    private void probe(UnaryOperator<Batch> change) {
        simulator.rollout(change.apply(
                        Batch.of(new float[Model.of(simulator.scene()).sizes().action()], 1, 1))
                .withoutConvergenceWarning());
    }

    /** Sets the time budget of each call. */
    public void setBudget(Duration value) {
        budget = PlannerSettings.checkedBudget(value);
    }

    /** Removes the time budget. */
    public void clearBudget() {
        budget = null;
    }

    /** Says what was really applied, laid out as {@link Plan#action()}, if not the last plan's action. Rate limits count from it. */
    public void setPreviousAction(float[] action) {
        synchronized (planning) {
            pilot.space()
                    .setPrevious(Require.finite(
                            "the previous action", action, pilot.space().width()));
        }
    }

    /** Forgets earlier plans, actions and estimates, restarts the random numbers from the seed, and rewinds the path. */
    public void reset() {
        synchronized (planning) {
            pilot.close();
            pilot = new Pilot(simulator, settings, compute, throughput);
            perception.reset();
            reference.updateAndGet(Reference::rewound);
        }
    }

    /** Cancels any call in progress and releases the simulator. */
    @Override
    public void close() {
        cancel();
        synchronized (planning) {
            pilot.close();
            simulator.close();
        }
    }
}
