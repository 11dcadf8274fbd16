package org.hydrosoft.mpc;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.contact.Aim;
import org.hydrosoft.mpc.contact.Forces;
import org.hydrosoft.mpc.contact.Pacer;
import org.hydrosoft.mpc.contact.Progress;
import org.hydrosoft.mpc.contact.Tactics;
import org.hydrosoft.mpc.contact.Tactics.Move;
import org.jspecify.annotations.Nullable;

/**
 * Makes each step's plan. The first of these that has something to say decides: backing off from a jam, probing for an
 * uncertain goal, finding out whether more force is needed, and the {@link Horizon} or the {@link Tactics}. Whatever it
 * is must then keep the limits.
 */
final class Pilot implements AutoCloseable {
    /** A plan under other bounds need only show that there is a way. */
    private static final int TRIAL_SAMPLES = 256;

    private final Simulator simulator;
    private final Scene scene;
    private final PlannerSettings settings;
    private final Throughput throughput;
    private final Pacer pacer;
    private final Horizon horizon;
    private final Tactics tactics;
    private final Gentleness gentleness;
    private final Escalation escalation;
    private final Holding holding;
    private final Vigil vigil;
    private final JamWatch jams;
    private final Explorer explorer;

    /** It stands in for the tactics' own, where no other contact is looked for. */
    private final Progress progress = new Progress();

    private @Nullable Horizon trials;
    private boolean isStalled;
    private boolean hasBegun;

    /** The greatest share of a limit of force or effort that was in use before any plan. */
    private double shareAtStart;

    Pilot(Simulator simulator, PlannerSettings settings, Compute compute, Throughput throughput) {
        this.throughput = throughput;
        this.simulator = simulator;
        this.settings = settings;
        scene = simulator.scene();
        pacer = new Pacer(scene, settings.isGentle());
        horizon = new Horizon(simulator, settings);
        tactics = new Tactics(scene, pacer, compute, settings.seed());
        holding = new Holding(scene);
        gentleness = new Gentleness(scene, holding, settings.isGentle());
        escalation = new Escalation(scene, gentleness);

        vigil = new Vigil(scene);
        jams = new JamWatch(scene);
        explorer = new Explorer(simulator, pacer, settings);
    }

    void warmUp() {
        if (settings.findsContact()) {
            tactics.warmUp(simulator.start());
        }
    }

    ActionSpace space() {
        return horizon.space();
    }

    /** @param costParameters adds the numbers of a custom cost to a batch */
    Plan plan(Knowledge known, Reference reference, UnaryOperator<Batch> costParameters, Deadline deadline) {
        Meter meter = new Meter(simulator, throughput);
        Knowledge assumed = explorer.assumed(known, reference);
        Situation now = new Situation(
                assumed, explorer.placed(reference, assumed), costParameters, gentleness, settings, meter, deadline);
        Forces forces = now.atRest(0).forces(0);
        if (!hasBegun) {
            begin(now, forces);
        }
        gentleness.weigh(horizon.drawn(known.drawn(settings)));
        if (settings.isGentle()) {
            holding.observe(forces, now.state.bodyPoses(), known.parameters());
        }
        Optional<String> remark = vigil.check(known, forces).map(surprise -> heed(surprise, now));

        Decider decider = new Decider(now, escalation.multiple(), horizon, pacer, settings);
        Decision decision = jams.advance(now.state, space().previous(), now.aim(1))
                .map(move -> decider.of(move, jams.reason(), false))
                .or(() -> explorer.probe(now, reference, forces, space().previous(), late(now))
                        .map(move -> decider.of(move, explorer.reason(), !known.isSettled())))
                .or(() -> escalate(now).map(move -> decider.of(move, escalation.shortfall(), false)))
                .map(this::takenOver)
                .orElseGet(() -> explorer.guarded(steer(now), now, reference, decider, late(now)));
        decision = decider.withinLimits(decision, shareAtStart);

        if (settings.isGentle()) {
            float[] action = decision.choice().first();
            decision.forecast().ifPresent(forecast -> vigil.expect(now.state, forecast, action, explorer.doubt()));
        }
        meter.noteRollouts(tactics.drainRollouts());
        space().setPrevious(decision.choice().first());
        Plan.Phase phase = decision.phase();
        boolean hasContacts = tactics.reason().isPresent() || Decision.BY_SEARCH.contains(phase);
        return new Plan(
                scene,
                decision.choice(),
                meter.work(),
                new Plan.Intent(
                        phase,
                        hasContacts ? tactics.contacts() : List.of(),
                        decision.reason().or(() -> remark),
                        known.state(),
                        known.estimate()),
                deadline);
    }

    @Override
    public void close() {
        tactics.close();
    }

    /** A start need not be in balance, so its forces are also taken a step later. */
    private void begin(Situation now, Forces forces) {
        Forecast still = now.atRest(1);
        Forces settled = still.isSound() ? still.forces(1) : forces;
        gentleness.allow(settled);
        shareAtStart = still.isSound() ? still.peaks(1, 1).worstShare() : 0;
        vigil.tare(now.known, forces, settled);
        hasBegun = true;
    }

    private String heed(Surprise surprise, Situation now) {
        if (surprise.isJam()) {
            jams.note(surprise.reason(), now.state, space().previous(), now.aim(1));
            tactics.startAfresh();
        } else {
            holding.tighten();
        }
        return surprise.reason();
    }

    private Decision takenOver(Decision decision) {
        horizon.forget();
        return decision;
    }

    /** Judging a manoeuvre takes one rollout with its loads, and a search that goes on beside it may double its time. */
    private BooleanSupplier late(Situation now) {
        BooleanSupplier late =
                now.deadline.after(0.7, 3 * throughput.nanosOf(Throughput.Work.ROLLOUTS, space().horizon()));
        return () -> now.deadline.isCancelled() || late.getAsBoolean();
    }

    private Optional<Move> escalate(Situation now) {
        Aim aim = now.aim(escalation.multiple());
        boolean isAtAnEnd = (isStalled || tactics.reason().isPresent()) && tactics.isTouching(now.state);
        Escalation.Outcome outcome = escalation.advance(
                aim,
                now.state.objectPoses(),
                isAtAnEnd,
                tactics.needsForce(),
                (multiple, keepsLimits) -> trial(now, multiple, keepsLimits));
        if (outcome == Escalation.Outcome.RETRY) {
            startAfresh();
        }
        return switch (outcome) {
            case PASS, RETRY -> Optional.empty();
            case WAIT -> Optional.of(braking(Plan.Phase.SEARCHING));
            case STOP -> Optional.of(braking(Plan.Phase.STUCK));
        };
    }

    private Optional<Peaks> trial(Situation now, double multiple, boolean keepsLimits) {
        if (trials == null) {
            trials = new Horizon(simulator, settings.withSamples(Math.min(settings.samples(), TRIAL_SAMPLES)));
        }
        trials.space().setPrevious(space().previous());
        UnaryOperator<Batch> batches = now.batches(now.restraint(multiple, keepsLimits));
        Choice choice = trials.solve(now.state, batches, now.known.drawn(settings), now.deadline, now.meter);
        Forecast forecast = now.forecast(
                batches.apply(Batch.of(choice.actions(), 1, choice.horizon())).withOutputs(Output.STATES));
        return Optional.of(forecast)
                .filter(_ -> forecast.isSound()
                        && tactics.isLasting(now.state, forecast.rollouts().state(0), now.aim(multiple)))
                .map(_ -> forecast.peaks(1, choice.horizon()));
    }

    private void watch(State state, Choice choice, List<Pose> end, Aim aim) {
        boolean isFinished = choice.outcome() == Plan.Outcome.COMPLETE;
        boolean hasStalled = settings.findsContact()
                ? tactics.watch(state, end, choice.horizon(), isFinished, aim)
                : progress.stalledAt(state.objectPoses(), end, choice.horizon(), isFinished, aim)
                        .isPresent();
        isStalled = hasStalled && !settings.findsContact();
        double error = aim.worst(state.objectPoses());
        if (hasStalled && error > Progress.NOISE * aim.tolerance() && holding.ease(error)) {
            startAfresh();
        }
    }

    private void startAfresh() {
        tactics.startAfresh();
        progress.forget();
        isStalled = false;
    }

    private Move braking(Plan.Phase phase) {
        return new Move(phase, List.of(pacer.braked(space().previous())));
    }

    /** By the horizon while that makes progress, and by the tactics when not. */
    private Decision steer(Situation now) {
        Decider decider = new Decider(now, escalation.multiple(), horizon, pacer, settings);
        Aim aim = now.aim(escalation.multiple());
        BooleanSupplier late = late(now);
        boolean mayChangeContact = settings.findsContact() && now.hasPoseCost();
        Decision local = null;
        if (!mayChangeContact || tactics.leavesItToLocalPlanning(now.state, aim)) {
            local = decider.byHorizon();
            List<Pose> end = local.forecast()
                    .map(forecast -> forecast.objects(settings.horizon()))
                    .orElse(null);
            if (end != null && now.hasPoseCost()) {
                if (!holding.accepts(aim.worst(now.state.objectPoses()), aim.worst(end))) {
                    return takenOver(decider.of(braking(Plan.Phase.LOCAL), Optional.empty(), false));
                }
                watch(now.state, local.choice(), end, aim);
            }
        }
        Move move = tactics.advance(now.state, space().previous(), aim, late).orElse(null);
        if (move == null) {
            return (local != null ? local : decider.byHorizon()).because(tactics.reason());
        }
        if (move.phase() == Plan.Phase.APPROACHING) {
            escalation.confirm();
        }
        // A search that wants more force has not given up yet.
        boolean isUndecided = move.phase() == Plan.Phase.STUCK && escalation.isUndecided() && tactics.needsForce();
        return takenOver(decider.of(
                isUndecided ? new Move(Plan.Phase.SEARCHING, move.actions()) : move,
                tactics.reason(),
                late.getAsBoolean()));
    }
}
