package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.scene.Dimensions;

/** Runs a task's controller against its simulated plant. Immutable; callbacks run on the thread that calls it. */
public final class EpisodeRunner {
    private static final int STATE_BYTES_A_CONTACT = 16;
    private static final String MODEL = "the planner's model";
    private static final String PLANT = "the plant";
    private static final Set<Plan.Phase> AT_REST = Set.of(Plan.Phase.LOCAL, Plan.Phase.HOLDING, Plan.Phase.STUCK);

    /** Stands between the plant and the planner, as a robot's sensors and state estimator do. */
    @FunctionalInterface
    public interface Estimator {
        /**
         * {@return the state that the planner sees}
         *
         * @param step the control step about to be planned, from 0
         * @param plant the plant's true state
         */
        State estimate(int step, State plant);
    }

    /** Follows an episode's progress. Throwing from it ends the episode. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Called after each control step.
         *
         * @param step the step, from 0
         * @param plan the plan whose first action was applied
         * @param errorMm the plant's error after it
         */
        void stepped(int step, Plan plan, double errorMm);
    }

    private final Task task;
    private final Compute compute;
    private final boolean openLoop;
    private final Estimator estimator;
    private final Listener listener;

    private EpisodeRunner(Task task, Compute compute, boolean openLoop, Estimator estimator, Listener listener) {
        this.task = Objects.requireNonNull(task);
        this.compute = Objects.requireNonNull(compute);
        this.openLoop = openLoop;
        this.estimator = Objects.requireNonNull(estimator);
        this.listener = Objects.requireNonNull(listener);
    }

    /** {@return a closed-loop runner on the default backend, whose planner sees the plant's true state} */
    public static EpisodeRunner of(Task task) {
        return new EpisodeRunner(task, Compute.DEFAULT, false, (step, plant) -> plant, (step, plan, errorMm) -> {});
    }

    /** {@return a copy on another backend or number of threads} */
    public EpisodeRunner withCompute(Compute value) {
        return new EpisodeRunner(task, value, openLoop, estimator, listener);
    }

    /**
     * {@return a copy in open or closed loop} In open loop the planner sees the start only, and from there on its own
     * model's predictions, so the whole sequence of actions is independent of what the plant does.
     */
    public EpisodeRunner withOpenLoop(boolean value) {
        return new EpisodeRunner(task, compute, value, estimator, listener);
    }

    /** {@return a copy whose planner sees estimates} */
    public EpisodeRunner withEstimator(Estimator value) {
        return new EpisodeRunner(task, compute, openLoop, value, listener);
    }

    /** {@return a copy that reports its progress} */
    public EpisodeRunner withListener(Listener value) {
        return new EpisodeRunner(task, compute, openLoop, estimator, value);
    }

    /**
     * Brings the planner's kernels to full speed. They stay so for every later episode of the same structure.
     *
     * @return a description of the backend
     */
    public String warmUp() {
        try (Controller controller = Controller.of(task, compute)) {
            requireStableAtRest(controller.simulator(), MODEL);
            controller.warmUp();
            return controller.simulator().description();
        }
    }

    /**
     * {@return the record of one episode}
     *
     * @throws InvalidInputException if an explicit integrator has too few substeps
     * @throws IllegalStateException if the plant's simulation fails
     * @throws CancellationException if the thread is interrupted
     */
    public Episode run() {
        requireRoomForStates();
        try (Controller controller = Controller.of(task, compute);
                Simulator plant = Simulator.of(task.plant(), compute)) {
            requireStableAtRest(controller.simulator(), MODEL);
            requireStableAtRest(plant, PLANT);
            return run(controller, plant);
        }
    }

    private void requireRoomForStates() {
        long contacts = ContactPairs.of(task.plant()).pointCount();
        InputFiles.requireMemory(
                (double) STATE_BYTES_A_CONTACT * contacts * task.steps(), "an episode of " + task.steps() + " steps");
    }

    private Episode run(Controller controller, Simulator plant) {
        List<State> states = new ArrayList<>(List.of(plant.start()));
        List<Plan> plans = new ArrayList<>();
        List<float[]> wrenches = new ArrayList<>();
        List<float[]> efforts = new ArrayList<>();
        double[] errors = new double[task.mostSteps() + 1];
        float[] residuals = new float[task.mostSteps()];
        errors[0] = errorMm(states.getLast());
        State seen = estimator.estimate(0, states.getLast());
        for (int step = 0; goesOn(plans); step++) {
            Plan plan = controller.plan(seen);
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the episode was interrupted at step " + step);
            }
            Rollouts moved = advance(plant, PLANT, step, states.getLast(), plan);
            record(moved.objectWrenches(), wrenches);
            record(moved.jointEfforts(), efforts);
            states.add(moved.state(0));
            plans.add(plan);
            residuals[step] = moved.residuals()[0];
            errors[step + 1] = errorMm(states.getLast());
            listener.stepped(step, plan, errors[step + 1]);
            if (goesOn(plans)) {
                seen = openLoop
                        ? advance(controller.simulator(), MODEL, step, seen, plan)
                                .state(0)
                        : estimator.estimate(step + 1, states.getLast());
            }
        }
        return new Episode(
                task,
                openLoop,
                states,
                plans,
                wrenches,
                efforts,
                Arrays.copyOf(errors, states.size()),
                Arrays.copyOf(residuals, plans.size()));
    }

    /** An episode of no set length lets a search for contact finish what it began. */
    private boolean goesOn(List<Plan> plans) {
        return plans.size() < task.steps()
                || (plans.size() < task.mostSteps()
                        && !AT_REST.contains(plans.getLast().phase()));
    }

    private static Rollouts advance(Simulator simulator, String name, int step, State state, Plan plan) {
        Rollouts moved = simulator.rollout(
                Batch.of(plan.action(), 1, 1).withStart(state).withOutputs(Output.WRENCHES, Output.STATES));
        requireStable(moved, name, step);
        if (moved.status(0) != Status.OK) {
            throw new IllegalStateException(
                    "the simulation of " + name + " failed at step " + step + ": " + moved.status(0));
        }
        return moved;
    }

    private static void requireStableAtRest(Simulator simulator, String name) {
        requireStable(
                simulator.rollout(
                        Batch.of(new float[Dimensions.of(simulator.scene()).action()], 1, 1)
                                .withoutConvergenceWarning()),
                name,
                0);
    }

    private static void requireStable(Rollouts moved, String name, int step) {
        if (moved.status(0) == Status.UNSTABLE) {
            throw new InvalidInputException("the explicit integrator of " + name + " is unstable at step " + step
                    + ": it needs " + moved.substepsNeeded() + " substeps, or use the implicit integrator");
        }
    }

    private static void record(float[] beforeAndAfter, List<float[]> frames) {
        int half = beforeAndAfter.length / 2;
        if (frames.isEmpty()) {
            frames.add(Arrays.copyOf(beforeAndAfter, half));
        }
        frames.add(Arrays.copyOfRange(beforeAndAfter, half, 2 * half));
    }

    private double errorMm(State state) {
        return task.errorMm(state.objectPoses());
    }
}
