package org.hydrosoft.mpc;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.mpc.contact.Aim;
import org.hydrosoft.mpc.contact.Pacer;
import org.hydrosoft.mpc.contact.Poses;
import org.hydrosoft.mpc.contact.Tactics;

/** Makes each step's plan: by the {@link Horizon} while that makes progress, and by the {@link Tactics} when not. */
final class Pilot implements AutoCloseable {
    private static final int POINTS_FOR_AN_ERROR = 97;

    private final Simulator simulator;
    private final PlannerSettings settings;
    private final Horizon horizon;
    private final Tactics tactics;
    private final Pacer pacer;
    private final Throughput throughput;

    Pilot(Simulator simulator, PlannerSettings settings, Compute compute, Throughput throughput) {
        this.throughput = throughput;
        this.simulator = simulator;
        this.settings = settings;
        horizon = new Horizon(simulator, settings);
        tactics = new Tactics(simulator.scene(), compute, settings.seed());
        pacer = new Pacer(simulator.scene());
    }

    void warmUp() {
        if (settings.findsContact()) {
            tactics.warmUp(simulator.start());
        }
    }

    ActionSpace space() {
        return horizon.space();
    }

    /** @param situation adds the start, the goal and the parameters to a batch */
    Plan plan(Knowledge known, Reference reference, UnaryOperator<Batch> situation, Deadline deadline) {
        State state = known.state();
        float[] parameters = known.drawn(settings);
        Meter meter = new Meter(simulator, throughput);
        Aim aim = aim(reference, situation);
        // Judging a manoeuvre takes one rollout, and a search that goes on beside it may double its time.
        BooleanSupplier late = deadline.after(0.8, 2 * throughput.nanosOf(Throughput.Work.ROLLOUTS, space().horizon()));
        BooleanSupplier stop = () -> deadline.isCancelled() || late.getAsBoolean();
        boolean mayChangeContact = settings.findsContact() && hasPoseCost();

        Choice local = null;
        if (!mayChangeContact || tactics.leavesItToLocalPlanning(state, aim)) {
            local = horizon.solve(state, situation, parameters, deadline, meter);
            if (mayChangeContact && !deadline.isCancelled() && Double.isFinite(local.cost())) {
                Choice chosen = local;
                tactics.watch(
                        state,
                        () -> endOf(rollout(chosen.actions(), situation, meter)),
                        local.horizon(),
                        local.outcome() == Plan.Outcome.COMPLETE,
                        aim);
            }
        }
        Tactics.Move move =
                tactics.advance(state, space().previous(), aim, stop).orElse(null);
        Choice choice;
        if (move != null) {
            horizon.forget();
            choice = judged(
                    move,
                    situation,
                    meter,
                    deadline.isCancelled()
                            ? Plan.Outcome.CANCELLED
                            : late.getAsBoolean() ? Plan.Outcome.OUT_OF_TIME : Plan.Outcome.COMPLETE);
        } else {
            choice = local != null ? local : horizon.solve(state, situation, parameters, deadline, meter);
        }
        meter.noteRollouts(tactics.drainRollouts());
        space().setPrevious(choice.first());
        Plan.Phase phase = move == null ? Plan.Phase.LOCAL : move.phase();
        boolean hasContacts =
                tactics.reason().isPresent() || (phase != Plan.Phase.LOCAL && phase != Plan.Phase.HOLDING);
        return new Plan(
                simulator.scene(),
                choice,
                meter.work(),
                new Plan.Intent(phase, hasContacts ? tactics.contacts() : List.of(), tactics.reason(), known),
                deadline);
    }

    @Override
    public void close() {
        tactics.close();
    }

    private boolean hasPoseCost() {
        return simulator.scene().cost().pose() + simulator.scene().cost().terminalPose() > 0;
    }

    private Aim aim(Reference reference, UnaryOperator<Batch> situation) {
        return new Aim(
                reference.posesAfter(space().horizon()),
                (object, pose, goal) -> PoseError.metres(simulator.scene(), object, pose, goal, POINTS_FOR_AN_ERROR),
                settings.tolerance(),
                situation);
    }

    /** A manoeuvre's coming actions, made up to the horizon by braking, as a plan with a cost like any other. */
    private Choice judged(Tactics.Move move, UnaryOperator<Batch> situation, Meter meter, Plan.Outcome outcome) {
        int steps = space().horizon();
        float[] actions = new float[steps * space().width()];
        float[] action = move.actions().getFirst();
        for (int step = 0; step < steps; step++) {
            action = step < move.actions().size() ? move.actions().get(step) : pacer.braked(action);
            System.arraycopy(action, 0, actions, step * action.length, action.length);
        }
        Rollouts predicted = rollout(actions, situation, meter);
        meter.noteRollouts(1);
        if (predicted.status(0) != Status.OK) {
            return new Choice(actions, steps, Double.POSITIVE_INFINITY, Float.POSITIVE_INFINITY, outcome, List.of());
        }
        return new Choice(
                actions,
                steps,
                predicted.costs()[0],
                predicted.residuals()[0],
                outcome,
                settings.candidatePaths() == 0 ? List.of() : CandidatePaths.of(predicted, simulator.scene()));
    }

    private Rollouts rollout(float[] actions, UnaryOperator<Batch> situation, Meter meter) {
        return meter.uncounted(situation
                .apply(Batch.of(actions, 1, space().horizon()))
                .withPreviousAction(space().previous())
                .withOutputs(Output.POSES));
    }

    private Optional<List<Pose>> endOf(Rollouts predicted) {
        return predicted.status(0) == Status.OK
                ? Optional.of(Poses.ofObjects(simulator.scene(), predicted, 0, predicted.horizon()))
                : Optional.empty();
    }
}
