package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.model.Model;

/** Runs a task's controller against its simulated plant. Immutable; callbacks run on the thread that calls it. */
public final class EpisodeRunner {
    private static final int STATE_BYTES_A_CONTACT = 16;
    /** Of the error, in so many steps. */
    private static final double LEAST_GAIN = 0.04;

    private static final int PATIENCE = 8;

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

    /** How a controller is told of the plant, whose scene may change. */
    interface Senses {
        Plan plan(Controller controller, int step, Scene scene, State plant);

        /** Before the first step. */
        default void prepare(Controller controller) {}
    }

    /** Changed only before it is wrapped. */
    private static final class Options extends CopiedFields {
        Compute compute = Compute.DEFAULT;
        boolean openLoop;
        Senses senses = (controller, _, _, plant) -> controller.plan(plant);
        Listener listener = (_, _, _) -> {};
        Map<Integer, Scene> changes = Map.of();
    }

    private final Task task;
    private final Options options;

    private EpisodeRunner(Task task, Options options) {
        this.task = Objects.requireNonNull(task);
        this.options = options;
    }

    /** {@return a closed-loop runner on the default backend, whose planner sees the plant's true state} */
    public static EpisodeRunner of(Task task) {
        return new EpisodeRunner(task, new Options());
    }

    /** {@return a copy on another backend or number of threads} */
    public EpisodeRunner withCompute(Compute value) {
        return with(copy -> copy.compute = Objects.requireNonNull(value));
    }

    /**
     * {@return a copy in open or closed loop} In open loop the planner sees the start only, and from there on its own
     * model's predictions, so the whole sequence of actions is independent of what the plant does.
     */
    public EpisodeRunner withOpenLoop(boolean value) {
        return with(copy -> copy.openLoop = value);
    }

    /** {@return a copy whose planner sees estimates} */
    public EpisodeRunner withEstimator(Estimator value) {
        Objects.requireNonNull(value);
        return withSenses((controller, step, _, plant) -> controller.plan(value.estimate(step, plant)));
    }

    /** {@return a copy that reports its progress} */
    public EpisodeRunner withListener(Listener value) {
        return with(copy -> copy.listener = Objects.requireNonNull(value));
    }

    /** {@return a copy whose plant becomes another scene from a step on} The planner is not told: it is for a load that is added, or a surface that gets wet. */
    public EpisodeRunner withPlantFrom(int step, Scene plant) {
        Map<Integer, Scene> more = new HashMap<>(options.changes);
        more.put(
                Require.within("the step", step, 0, Integer.MAX_VALUE),
                task.withPlant(plant).plant());
        return with(copy -> copy.changes = more);
    }

    EpisodeRunner withSenses(Senses value) {
        return with(copy -> copy.senses = value);
    }

    private EpisodeRunner with(Consumer<Options> change) {
        return new EpisodeRunner(task, CopiedFields.changed(options, change));
    }

    /**
     * Brings the planner's kernels to full speed. They stay so for every later episode of the same structure.
     *
     * @return a description of the backend
     */
    public String warmUp() {
        try (Controller controller = Controller.of(task, options.compute)) {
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
        if (options.openLoop && task.settings().adapts()) {
            throw new InvalidInputException("an open loop never sees the plant, so it cannot adapt");
        }
        try (Controller controller = Controller.of(task, options.compute);
                Plant plant = new Plant(task.plant(), options.compute)) {
            requireStableAtRest(controller.simulator(), MODEL);
            requireStableAtRest(plant.simulator, PLANT);
            options.senses.prepare(controller);
            if (task.settings().budget().isPresent()) {
                // A controller learns how long its batches take, and the first plan must be in time too.
                controller.warmUp();
            }
            return run(controller, plant);
        }
    }

    private void requireRoomForStates() {
        long contacts = Model.of(task.plant()).rows().points();
        InputFiles.requireMemory(
                (double) STATE_BYTES_A_CONTACT * contacts * task.steps(), "an episode of " + task.steps() + " steps");
    }

    private Episode run(Controller controller, Plant plant) {
        List<State> states = new ArrayList<>(List.of(plant.simulator.start()));
        List<Plan> plans = new ArrayList<>();
        List<float[]> wrenches = new ArrayList<>();
        List<float[]> efforts = new ArrayList<>();
        double[] errors = new double[task.mostSteps() + 1];
        float[] residuals = new float[task.mostSteps()];
        errors[0] = errorMm(states.getLast());
        State imagined = null;
        for (int step = 0; goesOn(plans, errors); step++) {
            Plan plan = imagined != null
                    ? controller.plan(imagined)
                    : options.senses.plan(controller, step, plant.simulator.scene(), states.getLast());
            Optional.ofNullable(options.changes.get(step)).ifPresent(plant::become);
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the episode was interrupted at step " + step);
            }
            Rollouts moved = advance(plant.simulator, PLANT, step, states.getLast(), plan);
            record(moved.objectWrenches(), wrenches);
            record(moved.jointEfforts(), efforts);
            states.add(moved.state(0));
            plans.add(plan);
            residuals[step] = moved.residuals()[0];
            errors[step + 1] = errorMm(states.getLast());
            options.listener.stepped(step, plan, errors[step + 1]);
            if (options.openLoop && goesOn(plans, errors)) {
                imagined = advance(controller.simulator(), MODEL, step, plan.start(), plan)
                        .state(0);
            }
        }
        return new Episode(
                task,
                options.openLoop,
                states,
                plans,
                wrenches,
                efforts,
                Arrays.copyOf(errors, states.size()),
                Arrays.copyOf(residuals, plans.size()));
    }

    /** The simulator of whatever scene the plant is now. */
    private static final class Plant implements AutoCloseable {
        private final Compute compute;
        private Simulator simulator;

        Plant(Scene scene, Compute compute) {
            this.compute = compute;
            simulator = Simulator.of(scene, compute);
        }

        void become(Scene scene) {
            simulator.close();
            simulator = Simulator.of(scene, compute);
        }

        @Override
        public void close() {
            simulator.close();
        }
    }

    /** An episode of no set length lets a manoeuvre finish what it began, and a slow plan arrive. */
    private boolean goesOn(List<Plan> plans, double[] errorsMm) {
        int done = plans.size();
        return done < task.steps()
                || (done < task.mostSteps()
                        && (!AT_REST.contains(plans.getLast().phase())
                                || (errorsMm[done] > 1000 * task.settings().tolerance()
                                        && errorsMm[done]
                                                < (1 - LEAST_GAIN) * errorsMm[Math.max(0, done - PATIENCE)])));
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
                        Batch.of(new float[Model.of(simulator.scene()).sizes().action()], 1, 1)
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
