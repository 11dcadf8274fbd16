package org.hydrosoft;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.job.HeldStates;
import org.hydrosoft.host.job.Request;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.kernels.schedule.DrawnActions;

/**
 * B action sequences of K control steps, and what they start from and aim at. Whatever is not given is the scene's.
 * None of it makes a simulator compile anything.
 *
 * <p>A batch is immutable, but it does not copy its float arrays: leave them alone while a call is using them.
 */
public final class Batch {
    final Request request;

    private Batch(Request request) {
        this.request = request;
    }

    /**
     * Makes a batch. Actions are used as given, not clipped.
     *
     * @param actions B × K × M × 6 numbers in row-major order: for each body, a translation and a rotation vector. With
     *     robots, each step has J more numbers after the bodies': the change of each joint's target. A body on a link takes zeros.
     *
     * @param size B
     * @param horizon K, which may be zero
     * @return the batch
     */
    public static Batch of(float[] actions, int size, int horizon) {
        return new Batch(new Request(
                actions,
                Require.between("the batch size", size, 1, Integer.MAX_VALUE),
                Require.between("the horizon", horizon, 0, Integer.MAX_VALUE - 1)));
    }

    /**
     * For the planners' own rollouts, and no part of the API: the type that it takes is not exported.
     *
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Javadoc takes that tag on a method.
    public static Batch ofDrawn(DrawnActions actions, int horizon) {
        return of(new float[0], actions.numbers().length, horizon).changed(copy -> copy.drawn = actions);
    }

    /** {@return a batch in which only a scene's joints move} The actions are B × K × J numbers. */
    public static Batch ofJoints(Scene scene, float[] jointActions, int size, int horizon) {
        return of(
                Model.of(scene).sizes().joined(new float[0], jointActions, Math.max(0, (long) size * horizon)),
                size,
                horizon);
    }

    /** {@return B} */
    public int size() {
        return request.size;
    }

    /** {@return K} */
    public int horizon() {
        return request.horizon;
    }

    /** {@return a copy in which all trajectories start from one state} */
    public Batch withStart(State start) {
        return changed(copy -> copy.starts = List.of(start.snapshot));
    }

    /** {@return a copy with a start for each trajectory} */
    public Batch withStarts(List<State> each) {
        return changed(copy -> copy.starts = oneEach(
                "start states", each.stream().map(start -> start.snapshot).toList()));
    }

    /** {@return a copy with one goal for all trajectories and steps, in place of any path} It is the {@link Scene#goalObject()}'s. */
    public Batch withGoal(Pose goal) {
        return withPath(List.of(goal));
    }

    /** {@return a copy with a goal for each trajectory, in place of any path} */
    public Batch withGoals(List<Pose> each) {
        return changed(copy -> {
            copy.goals = oneEach("goals", each);
            copy.path = List.of();
        });
    }

    /** {@return a copy with a goal for one of the objects} It comes before any other goal or path of that object. */
    public Batch withGoal(int object, Pose goal) {
        return aimedAt(object, List.of(Optional.of(goal)));
    }

    /** {@return the same, with a goal for each trajectory} */
    public Batch withGoals(int object, List<Pose> each) {
        return aimedAt(object, oneEach("goals", each).stream().map(Optional::of).toList());
    }

    /** {@return a copy with a goal for the end of each step} The last one is held if the path is short. */
    public Batch withPath(List<Pose> poses) {
        if (poses.isEmpty()) {
            throw new InvalidInputException("a path needs at least one pose");
        }
        return changed(copy -> {
            copy.goals = List.of();
            copy.path = List.copyOf(poses);
        });
    }

    /**
     * {@return a copy with other physical parameters} They are laid out as {@link Simulator#parameters()} gives
     * them, once or for each trajectory. The inertia scales with the mass.
     */
    public Batch withParameters(float[] values) {
        return changed(copy -> copy.parameters = values);
    }

    /** {@return a copy with another value for one of the {@link Simulator#parameterNames()}} Give one, or one for each trajectory. It comes before {@link #withParameters}. */
    public Batch withParameter(String name, double... values) {
        if (values.length != 1 && values.length != size()) {
            throw new InvalidInputException(
                    "there are " + values.length + " values of " + name + " for " + size() + " trajectories");
        }
        Map<String, double[]> named = new LinkedHashMap<>(request.namedParameters);
        named.put(name, values.clone());
        return changed(copy -> copy.namedParameters = named);
    }

    /** {@return a copy with the action before the first step, for the smoothness cost} One action, or B of them. */
    public Batch withPreviousAction(float[] action) {
        return changed(copy -> copy.previousAction = action);
    }

    /** {@return a copy with other values for the parameters of the scene's custom cost} */
    public Batch withCostParameters(double... values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the cost's parameters must be finite, but are " + Arrays.toString(values));
        }
        return changed(copy -> copy.costParameters = values.clone());
    }

    /** {@return a copy with another weight for the effort cost} */
    public Batch withEffortWeight(double weight) {
        return changed(copy -> copy.effortWeight = Cost.NONE.withEffort(weight).effort());
    }

    /**
     * For the planners' own rollouts, and no part of the API: the type that it takes is not exported.
     *
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Javadoc takes that tag on a method.
    public Batch restrained(Restraint restraint) {
        return changed(copy -> copy.restraint = restraint);
    }

    /** {@return a copy that asks for these results, beside costs and statuses} */
    public Batch withOutputs(Output... wanted) {
        return changed(copy -> copy.outputs = Set.copyOf(Arrays.asList(wanted)));
    }

    /**
     * {@return a copy that is solved roughly and fast, for screening candidates} A step takes so many substeps, at
     * most the scene's, each to a residual of 5%. The scene must have the implicit integrator with automatic iterations.
     */
    public Batch roughly(int substeps) {
        if (substeps < 1) {
            throw new InvalidInputException("a rough batch needs at least one substep, but has " + substeps);
        }
        return changed(copy -> copy.roughSubsteps = substeps);
    }

    /** {@return a copy that asks for these results too} */
    public Batch plusOutputs(Output... more) {
        return withOutputs(
                Stream.concat(request.outputs.stream(), Arrays.stream(more)).toArray(Output[]::new));
    }

    /** {@return a copy whose forward-mode gradient includes the components whose limit is zero} They each cost a rollout, so they are otherwise left at 0. Reverse mode always has them. */
    public Batch withLockedComponents() {
        return changed(copy -> copy.differentiatesLocked = true);
    }

    /**
     * {@return a copy that can be cancelled} The test is called often, from several threads. Once it holds, the
     * call ends with a {@link java.util.concurrent.CancellationException}.
     */
    public Batch withCancellation(BooleanSupplier isCancelled) {
        return changed(copy -> copy.cancelled = isCancelled);
    }

    /**
     * {@return a copy that logs no warning if it does not converge} It is for candidates that may be discarded: read
     * the {@link Rollouts#residuals()} of those that are kept.
     */
    public Batch withoutConvergenceWarning() {
        return changed(copy -> copy.warns = false);
    }

    Batch withActions(float[] others) {
        return changed(copy -> copy.actions = others);
    }

    /** Where there is no goal, the object is free. */
    Batch aimedAt(int object, List<Optional<Pose>> poses) {
        Map<Integer, List<Optional<Pose>>> all = new HashMap<>(request.objectGoals);
        all.put(object, poses);
        return changed(copy -> copy.objectGoals = all);
    }

    private <T> List<T> oneEach(String what, List<T> values) {
        if (values.size() != size()) {
            throw new InvalidInputException(
                    "there are " + values.size() + " " + what + " for " + size() + " trajectories");
        }
        return List.copyOf(values);
    }

    Batch taking(HeldStates.Advance step) {
        return changed(copy -> copy.held = step);
    }

    private Batch changed(Consumer<Request> change) {
        return new Batch(CopiedFields.changed(request, change));
    }
}
