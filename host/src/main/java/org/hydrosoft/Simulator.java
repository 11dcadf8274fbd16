package org.hydrosoft;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.hydrosoft.host.audition.InstalledEngines;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.host.job.Findings;
import org.hydrosoft.host.job.ForwardGradient;
import org.hydrosoft.host.job.HeldStates;
import org.hydrosoft.host.job.Inputs;
import org.hydrosoft.host.job.Results;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.host.state.Poses;
import org.hydrosoft.host.state.StateFitter;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program.Mode;

/**
 * Rolls out and differentiates batches of trajectories in one scene.
 *
 * <p>On one machine and backend, a trajectory's result is the same to the bit whatever the threads, the batch size
 * and its neighbours; on a GPU, within one layout. A simulator keeps no state from call to call and is thread-safe. It
 * is cheap to make: scenes that differ only in numbers share their kernels. Input that does not fit is an
 * {@link InvalidInputException}.
 *
 * <p>The first trajectory that has not {@linkplain Rollouts#converged converged} is logged as a warning, by the
 * {@link System.Logger} {@code org.hydrosoft.convergence}.
 */
public final class Simulator implements AutoCloseable {
    private final Scene scene;
    final Model model;
    private final KernelModel kernels;
    private final Engines.Choice choice;
    private final Poses scenePoses;
    private final StateFitter fitter;
    private final Convergence convergence;

    Simulator(Scene scene, Engines.Choice choice) {
        this.scene = scene;
        model = Model.of(scene);
        kernels = new KernelModel(model);
        this.choice = choice;
        convergence = new Convergence(scene.dynamics());
        fitter = new StateFitter(model, poses -> start(poses).snapshot);
        scenePoses = Poses.of(model);
    }

    /** {@return a simulator on the fastest backend there is} */
    public static Simulator of(Scene scene) {
        return of(scene, Compute.DEFAULT);
    }

    /** {@return a simulator on a chosen backend} */
    public static Simulator of(Scene scene, Compute compute) {
        return new Simulator(scene, InstalledEngines.choose(compute));
    }

    /** {@return the scene} */
    public Scene scene() {
        return scene;
    }

    /** {@return the backend in use, which is never {@link Backend#AUTO}} */
    public Backend backend() {
        return choice.backend();
    }

    /** {@return the backend, its vector width and threads, and why a better one was not taken} */
    public String description() {
        return choice.engine().description()
                + choice.caveat().map(why -> " (" + why + ")").orElse("");
    }

    /** {@return how many trajectories one thread simulates at once} Batches are best made a multiple of it. */
    public int lanes() {
        return choice.engine().lanes();
    }

    /** {@return the scene's physical parameters: the first object's mass, then each body's E, K and friction} With more objects there follow their masses, and then every object's E, K and friction. */
    public float[] parameters() {
        return model.parameters();
    }

    /** {@return their names, such as "mass" and "table.friction"} */
    public List<String> parameterNames() {
        return model.parameterNames();
    }

    /** {@return one of them, by its name} */
    public double parameter(String name) {
        return parameters()[Places.ofParameter(model, name)];
    }

    /** Returns when the kernels of rollouts are compiled. The JVM tunes the rest during the next seconds of work. */
    public void warmUp() {
        warmUp(Mode.VALUE);
    }

    /**
     * The same, for rollouts and their derivatives.
     *
     * @param mode the kind of derivative
     */
    public void warmUp(DerivativeMode mode) {
        warmUp(mode == DerivativeMode.REVERSE ? Mode.ADJOINT : Mode.DUAL);
        warmUp();
    }

    /** {@return the scene's starting state} */
    public State start() {
        return start(scenePoses);
    }

    /** {@return a state at rest in these poses: no shear, and normal forces from the depths} */
    public State start(Pose object, List<Pose> bodies) {
        return start(scenePoses.objectsAfter(object), bodies);
    }

    /** {@return the same, with a pose for each object} */
    public State start(List<Pose> objects, List<Pose> bodies) {
        return start(scenePoses.movedTo(objects, bodies));
    }

    /** {@return the same, with the joints at these positions and targets} The poses given for bodies on links are not used. */
    public State start(List<Pose> objects, List<Pose> bodies, double[] joints, double[] targets) {
        Poses bent = scenePoses.withJoints(model, joints, targets);
        return start(bent.movedTo(
                objects,
                bodies.size() == scene.bodies().size() ? model.linkage().bodyPoses(joints, bodies) : bodies));
    }

    /** {@return the results of a batch} */
    public Rollouts rollout(Batch batch) {
        return rollout(scenePoses, batch);
    }

    /** {@return the results of a batch, and the gradient of each trajectory's cost} */
    public Gradients gradient(Batch batch, DerivativeMode mode) {
        if (mode == DerivativeMode.FORWARD) {
            Inputs inputs = new Inputs(kernels, fitter, scenePoses, batch.request, Mode.DUAL);
            ForwardGradient.Slopes slopes = new ForwardGradient(inputs, () -> run(inputs)).compute();
            return new Gradients(watched(batch, slopes.values()), slopes.actions(), slopes.parameters());
        }
        float[] ones = new float[batch.request.size];
        Arrays.fill(ones, 1);
        return pullback(batch, Cotangents.NONE.withCosts(ones));
    }

    /** {@return the results of a batch, and the gradient of a loss of your own, by reverse mode} */
    public Gradients pullback(Batch batch, Cotangents cotangents) {
        Inputs inputs = new Inputs(kernels, fitter, scenePoses, batch.request, Mode.ADJOINT);
        Results results = new Results(inputs);
        results.bindCotangents(
                cotangents.ofAllObjects(new Places(model, batch.size(), batch.horizon())), cotangents.ofFirstObject);
        float[] actions = inputs.bindNew(Channel.ACTIONS.derivative(), inputs.actionCount());
        float[] parameters = batch.request.outputs.contains(Output.PARAMETER_GRADIENT)
                ? inputs.bindNew(Channel.PARAMETERS.derivative(), inputs.parameterCount())
                : null;
        run(inputs);
        return new Gradients(watched(batch, results.collect()), actions, parameters);
    }

    /** {@return the results of a batch, and their derivatives along one direction, by dual numbers} */
    public Tangents derivative(Batch batch, Direction direction) {
        Inputs inputs = new Inputs(kernels, fitter, scenePoses, batch.request, Mode.DUAL);
        if (direction.actions != null) {
            inputs.bindOnceOrEach(
                    Channel.ACTIONS.derivative(), direction.actions, inputs.actionCount(), "the direction");
        }
        if (direction.parameters != null) {
            inputs.bindOnceOrEach(
                    Channel.PARAMETERS.derivative(), direction.parameters, inputs.parameterCount(), "the direction");
        }
        Results results = new Results(inputs);
        Map<Channel, float[]> tangents = results.bindTangents();
        run(inputs);
        return new Tangents(watched(batch, results.collect()), tangents);
    }

    /** Lets go of what the backend holds for this scene. Compiled kernels stay, in a bounded pool, for other simulators. */
    @Override
    public void close() {
        choice.engine().close();
        kernels.release();
    }

    HeldStates holdStates(int size) {
        return new HeldStates(kernels, size);
    }

    State fit(State state) {
        return state.fittedBy(fitter);
    }

    State start(Poses poses) {
        return rollout(poses, Batch.of(new float[0], 1, 0).withOutputs(Output.STATES))
                .state(0);
    }

    private Rollouts rollout(Poses poses, Batch batch) {
        Inputs inputs = new Inputs(kernels, fitter, poses, batch.request, Mode.VALUE);
        Results results = new Results(inputs);
        run(inputs);
        return watched(batch, results.collect());
    }

    private Rollouts watched(Batch batch, Findings found) {
        if (batch.request.warns) {
            convergence.warnOnce("a trajectory", Convergence.worst(found.residuals));
        }
        return new Rollouts(found);
    }

    private void warmUp(Mode mode) {
        Batch idle = Batch.of(new float[model.sizes().action()], 1, 1);
        use(Engine::warmUp, new Inputs(kernels, fitter, scenePoses, idle.request, mode));
    }

    private void run(Inputs inputs) {
        use(Engine::run, inputs);
    }

    private void use(BiConsumer<Engine, Job> action, Inputs inputs) {
        try (var _ = Activity.working(() -> "simulating a batch of " + inputs.job.size())) {
            action.accept(choice.engine(), inputs.job);
        } catch (RefusalException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
