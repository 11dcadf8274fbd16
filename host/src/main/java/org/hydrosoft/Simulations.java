package org.hydrosoft;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.job.HeldStates;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Places;
import org.jspecify.annotations.Nullable;

/**
 * B simulations of one scene that keep their states from step to step, as for reinforcement learning. Each has its
 * own goal and physical parameters, and gives the same bits whatever the others do.
 *
 * <p>One that fails is flagged by {@link #status}, costs +∞, and stays in its last sound state until it is reset or
 * restored. On a device, the forces stay in its memory until a {@link #state} is asked for. A call that throws changes nothing. Thread-safe: calls run one at a time. Arrays are copied, in and out.
 */
public final class Simulations {
    private static final Output[] OUTPUTS = {Output.STATES, Output.WRENCHES};

    private final Simulator simulator;
    private final Model model;
    private final Dimensions sizes;
    private final int parameterCount;
    private final HeldStates states;

    /** By object, then simulation. */
    private final @Nullable Pose[][] goals;

    private final int[] steps;
    private final int[] statusCodes;
    private final float[] costs;
    private final float[] residuals;
    private final float[] parameters;
    private final float[] wrenches;
    private final float[] jointEfforts;
    private final float[] previousActions;

    private Simulations(Simulator simulator, int size) {
        this.simulator = simulator;
        model = simulator.model;
        sizes = model.sizes();
        float[] own = simulator.parameters();
        parameterCount = own.length;
        states = simulator.holdStates(size);
        goals = new Pose[sizes.objects()][size];
        steps = new int[size];
        statusCodes = new int[size];
        costs = new float[size];
        residuals = new float[size];
        parameters = rows(own, new int[size], parameterCount);
        wrenches = new float[size * sizes.objects() * sizes.twists()];
        jointEfforts = new float[size * sizes.joints()];
        previousActions = new float[size * sizes.action()];
    }

    /** {@return so many simulations, each at the scene's start} They do not close the simulator. */
    public static Simulations of(Simulator simulator, int size) {
        Scene scene = simulator.scene();
        double slots = 4.0 * simulator.model.rows().points()
                + 64.0 * scene.objects().size() * scene.bodies().size();
        // One array holds each one's forces before and after a step, and a reset makes two more copies.
        InputFiles.requireArray(
                Require.between("the number of simulations", size, 1, Integer.MAX_VALUE) * 2.0 * slots,
                2 * Float.BYTES,
                "a batch of " + size + " simulations");
        Simulations simulations = new Simulations(simulator, size);
        simulations.resetAll();
        return simulations;
    }

    /** {@return B} */
    public int size() {
        return steps.length;
    }

    /**
     * Advances every sound simulation by one control step.
     *
     * @param actions B actions, each as in {@link Batch#of}, used as given and not clipped
     */
    public void step(float[] actions) {
        step(actions, () -> false);
    }

    /**
     * As {@link #step(float[])}, unless a condition comes to hold first.
     *
     * @param actions B actions
     * @param cancelled as in {@link Batch#withCancellation}
     */
    public synchronized void step(float[] actions, BooleanSupplier cancelled) {
        int width = sizes.action();

        requireRows("the actions", actions, size(), width);
        int[] sound =
                IntStream.range(0, size()).filter(i -> statusCodes[i] == 0).toArray();
        if (sound.length == 0) {
            return;
        }
        HeldStates.Advance step = states.new Advance(sound);
        Rollouts results = simulator.rollout(aimed(Batch.of(rows(actions, sound, width), sound.length, 1), sound)
                .taking(step)
                .withParameters(rows(parameters, sound, parameterCount))
                .withPreviousAction(rows(previousActions, sound, width))
                .withOutputs(Output.WRENCHES)
                .withCancellation(cancelled));
        for (int row = 0; row < sound.length; row++) {
            int i = sound[row];
            costs[i] = results.costs()[row];
            residuals[i] = results.residuals()[row];
            statusCodes[i] = results.statusCodes()[row];
            if (statusCodes[i] == 0) {
                step.accept(row);
                steps[i] = Math.min(steps[i] + 1, simulator.scene().path().size());
                keepLoads(results, 2 * row + 1, i);
                System.arraycopy(actions, i * width, previousActions, i * width, width);
            }
        }
    }

    /** Puts every simulation back at the scene's start. Goals and parameters stay. */
    public void resetAll() {
        reset(IntStream.range(0, size()).toArray());
    }

    /** Puts some simulations back at the scene's start. Their goals and parameters stay. */
    public synchronized void reset(int... which) {
        if (checked(which).length > 0) {
            Rollouts starts = simulator.rollout(standing(which));
            begin(
                    which,
                    starts,
                    IntStream.range(0, which.length).mapToObj(starts::state).toList());
        }
    }

    /**
     * Puts some simulations in saved states, from which they move as they would have, to the bit. As after a reset,
     * the scene's path starts again and the smoothness cost counts from a zero action.
     */
    public synchronized void restore(int[] which, List<State> saved) {
        requireOneEach("states", saved, which);
        if (which.length > 0) {
            List<State> fitted = saved.stream().map(simulator::fit).toList();
            begin(which, simulator.rollout(standing(which).withStarts(fitted)), fitted);
        }
    }

    /** Gives some simulations a goal each, in place of the scene's goal or path. */
    public synchronized void setGoals(int[] which, List<Pose> poses) {
        setGoals(simulator.scene().goalObject(), which, poses);
    }

    /** The same, for any one of the objects. */
    public synchronized void setGoals(int object, int[] which, List<Pose> poses) {
        Require.object(object, sizes.objects());
        requireOneEach("goals", poses, which);
        for (int row = 0; row < which.length; row++) {
            goals[object][which[row]] = poses.get(row);
        }
    }

    /** Gives some simulations a row each of {@link Simulator#parameters()}. Reset them to begin with those. */
    public synchronized void setParameters(int[] which, float[] values) {
        requireRows("the parameters", values, checked(which).length, parameterCount);
        if (which.length > 0) {
            // The simulator refuses bad numbers now, while the old ones still stand.
            simulator.rollout(Batch.of(new float[0], which.length, 0).withParameters(values));
        }
        for (int row = 0; row < which.length; row++) {
            System.arraycopy(values, row * parameterCount, parameters, which[row] * parameterCount, parameterCount);
        }
    }

    /** Changes one of a simulation's {@link Simulator#parameterNames()}. Reset it to begin with that. */
    public synchronized void setParameter(int simulation, String name, double value) {
        int[] which = {checked(simulation)};
        float[] row = rows(parameters, which, parameterCount);
        row[Places.ofParameter(model, name)] = (float) value;
        setParameters(which, row);
    }

    /** {@return a body's wrench on the first object in one simulation} */
    public synchronized Wrench wrench(String body, int simulation) {
        int at = new Places(model, size(), 0).ofWrench(body, 0, checked(simulation), 0);
        return new Wrench(Places.read(wrenches, at), Places.read(wrenches, at + 3));
    }

    /** {@return a simulation's state, to save or to plan from} */
    public synchronized State state(int simulation) {
        return new State(states.get(checked(simulation)));
    }

    /** {@return what a simulation's next step aims at} */
    public synchronized Pose goal(int simulation) {
        return goal(simulation, simulator.scene().goalObject()).orElse(Pose.IDENTITY);
    }

    /** {@return the same for any one of the objects, unless it is free to end anywhere} */
    public synchronized Optional<Pose> goal(int simulation, int object) {
        Pose own = goals[Require.object(object, sizes.objects())][checked(simulation)];
        List<Pose> path = simulator.scene().path();
        if (own != null) {
            return Optional.of(own);
        }
        return object > 0 || path.isEmpty()
                ? simulator.scene().goal(object)
                : Optional.of(path.get(Math.min(steps[simulation], path.size() - 1)));
    }

    /** {@return whether a simulation is sound, or why it failed} */
    public synchronized Status status(int simulation) {
        return Status.of(statusCodes[checked(simulation)]);
    }

    /** {@return the physical parameters: B × P} */
    public synchronized float[] parameters() {
        return parameters.clone();
    }

    /** {@return the cost of each one's last step as a rollout of its own, terminal term included; 0 before any} */
    public synchronized float[] costs() {
        return costs.clone();
    }

    /** {@return the residual of each one's last step, as in {@link Rollouts#residuals()}; 0 before any} */
    public synchronized float[] residuals() {
        return residuals.clone();
    }

    /** {@return the first object's poses: B × 7} */
    public synchronized double[] objectPoses() {
        return FirstObject.of(allObjectPoses(), sizes.objects(), Dimensions.POSE);
    }

    /** {@return every object's poses: B × O × 7} */
    public synchronized double[] allObjectPoses() {
        return states.poses().stream()
                .flatMap(poses -> poses.objects().stream())
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }

    /** {@return the bodies' poses: B × M × 7} */
    public synchronized double[] bodyPoses() {
        return states.poses().stream()
                .flatMap(poses -> poses.bodies().stream())
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }

    /** {@return each body's wrench on the first object, as in {@link Rollouts#wrenches()}: B × M × 6} */
    public synchronized float[] wrenches() {
        return FirstObject.of(objectWrenches(), sizes.objects(), sizes.twists());
    }

    /** {@return the same on every object: B × O × M × 6} */
    public synchronized float[] objectWrenches() {
        return wrenches.clone();
    }

    /** {@return where each joint is: B × J} */
    public synchronized double[] jointPositions() {
        return states.poses().stream()
                .flatMapToDouble(poses -> Arrays.stream(poses.jointPositions()))
                .toArray();
    }

    /** {@return the torque or force that each joint's actuator exerts: B × J} */
    public synchronized float[] jointEfforts() {
        return jointEfforts.clone();
    }

    private void keepLoads(Rollouts measured, int frame, int simulation) {
        int loads = sizes.objects() * sizes.twists();
        System.arraycopy(measured.objectWrenches(), frame * loads, wrenches, simulation * loads, loads);
        System.arraycopy(
                measured.jointEfforts(),
                frame * sizes.joints(),
                jointEfforts,
                simulation * sizes.joints(),
                sizes.joints());
    }

    private Batch aimed(Batch batch, int[] which) {
        Batch aimed = batch;
        for (int object = 0; object < sizes.objects(); object++) {
            int index = object;
            aimed = aimed.aimedAt(
                    object,
                    Arrays.stream(which)
                            .mapToObj(simulation -> goal(simulation, index))
                            .toList());
        }
        return aimed;
    }

    /** A batch of no steps, which gives the wrenches at the start. */
    private Batch standing(int[] which) {
        return Batch.of(new float[0], which.length, 0)
                .withParameters(rows(parameters, which, parameterCount))
                .withOutputs(OUTPUTS);
    }

    private void begin(int[] which, Rollouts measured, List<State> starts) {
        int width = sizes.action();

        for (int row = 0; row < which.length; row++) {
            int i = which[row];
            states.set(i, starts.get(row).snapshot);
            steps[i] = 0;
            costs[i] = 0;
            residuals[i] = 0;
            statusCodes[i] = 0;
            keepLoads(measured, row, i);
            Arrays.fill(previousActions, i * width, (i + 1) * width, 0);
        }
    }

    private int checked(int simulation) {
        return Require.between("a simulation's index", simulation, 0, size() - 1);
    }

    private int[] checked(int[] which) {
        BitSet seen = new BitSet();
        for (int simulation : which) {
            if (seen.get(checked(simulation))) {
                throw new InvalidInputException("simulation " + simulation + " is named twice");
            }
            seen.set(simulation);
        }
        return which;
    }

    private void requireOneEach(String what, List<?> values, int[] which) {
        if (values.size() != checked(which).length) {
            throw new InvalidInputException(
                    "there are " + values.size() + " " + what + " for " + which.length + " simulations");
        }
    }

    private static void requireRows(String what, float[] values, int count, int width) {
        if (values.length != count * width) {
            throw new InvalidInputException(
                    what + " must be " + count + " × " + width + " numbers, but are " + values.length);
        }
    }

    private static float[] rows(float[] table, int[] which, int width) {
        float[] chosen = new float[which.length * width];
        for (int row = 0; row < which.length; row++) {
            System.arraycopy(table, which[row] * width, chosen, row * width, width);
        }
        return chosen;
    }
}
