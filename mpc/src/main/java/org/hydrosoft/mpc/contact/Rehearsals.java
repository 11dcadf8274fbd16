package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Cost;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.jspecify.annotations.Nullable;

/** Tries manoeuvres in the model, each from a start of its own. */
final class Rehearsals implements AutoCloseable {
    /** Costs below this many metres' worth a step are rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    record Script(State start, List<float[]> actions) {}

    /**
     * @param objects their poses after each action, or none if the rollout cannot be trusted
     * @param penalty what the scene's other costs add to a {@linkplain Aim#level level}
     */
    record Result(List<List<Pose>> objects, double penalty) {}

    private final Kinematics kinematics;
    private final Compute compute;
    private @Nullable Simulator simulator;
    private final AtomicLong count = new AtomicLong();

    Rehearsals(Kinematics kinematics, Compute compute) {
        this.kinematics = kinematics;
        this.compute = compute;
    }

    /** A state with the bodies elsewhere, where they must touch nothing. */
    State at(State state, Posture posture) {
        State bent = posture.joints().length == 0
                ? state
                : state.withJoints(kinematics.scene, posture.joints(), posture.joints());
        return bent.withPoses(state.objectPoses(), posture.bodies());
    }

    Optional<State> after(Script script, Aim aim) {
        Rollouts rollouts = simulator().rollout(batch(List.of(script), aim).withOutputs(Output.STATES));
        return rollouts.status(0) == Status.OK ? Optional.of(rollouts.state(0)) : Optional.empty();
    }

    /** @throws CancellationException once the condition holds */
    List<Result> of(List<Script> scripts, Aim aim, BooleanSupplier stop) {
        if (scripts.isEmpty()) {
            return List.of();
        }
        Rollouts rollouts = simulator()
                .rollout(batch(scripts, aim).withOutputs(Output.POSES).withCancellation(stop));
        count.addAndGet(scripts.size());
        Cost cost = kinematics.scene.cost();
        double error = Math.exp(aim.level(scripts.getFirst().start.objectPoses()));
        double unit = (cost.pose() + cost.terminalPose()) * rollouts.horizon() * (error + NEGLIGIBLE);
        return IntStream.range(0, scripts.size())
                .mapToObj(i -> new Result(
                        rollouts.status(i) == Status.OK && rollouts.converged(i)
                                ? posesOf(rollouts, i, scripts.get(i).actions.size())
                                : List.of(),
                        rollouts.costs()[i] / unit))
                .toList();
    }

    /** The rollouts since this was last asked. */
    long drainCount() {
        return count.getAndSet(0);
    }

    /** It is made when first needed, since most scenes never search. */
    private Simulator simulator() {
        if (simulator == null) {
            Scene scene = kinematics.scene;
            // The distance is judged where a manoeuvre ends, and the time by its steps. What is left are the penalties.
            simulator = Simulator.of(
                    scene.withCost(scene.cost().withPose(0).withTerminalPose(0).withSmoothness(0)), compute);
        }
        return simulator;
    }

    private List<List<Pose>> posesOf(Rollouts rollouts, int trajectory, int steps) {
        return IntStream.rangeClosed(1, steps)
                .mapToObj(step -> Poses.ofObjects(kinematics.scene, rollouts, trajectory, step))
                .toList();
    }

    private Batch batch(List<Script> scripts, Aim aim) {
        int horizon = scripts.stream().mapToInt(script -> script.actions.size()).reduce(1, Math::max);
        int width = kinematics.model.sizes().action();
        float[] actions = new float[scripts.size() * horizon * width];
        for (int i = 0; i < scripts.size(); i++) {
            for (int step = 0; step < scripts.get(i).actions.size(); step++) {
                System.arraycopy(scripts.get(i).actions.get(step), 0, actions, (i * horizon + step) * width, width);
            }
        }
        return aim.situation()
                .apply(Batch.of(actions, scripts.size(), horizon))
                .withStarts(scripts.stream().map(Script::start).toList())
                .withEffortWeight(0)
                .withoutConvergenceWarning();
    }

    @Override
    public void close() {
        if (simulator != null) {
            simulator.close();
        }
    }
}
