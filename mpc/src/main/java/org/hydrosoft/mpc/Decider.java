package org.hydrosoft.mpc;

import java.util.List;
import java.util.Optional;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.mpc.contact.Pacer;
import org.hydrosoft.mpc.contact.Tactics.Move;

/** Makes {@link Decision}s in one situation, each with the model's forecast. */
final class Decider {
    /** Of a limit of force or effort: no step is taken that the model expects to use more. */
    private static final double VETO = 0.95;

    /** A load that was past its limit before any plan may vary by this factor, or nothing could move. */
    private static final double WOBBLE = 1.05;

    private static final double[] SHARES = {0.5, 0.25, 0.1, 0};

    private final Situation now;

    private final Restraint restraint;
    private final Horizon horizon;
    private final ActionSpace space;
    private final Forecaster forecaster;
    private final Pacer pacer;
    private final PlannerSettings settings;

    /** @param multiple of the allowances */
    Decider(Situation now, double multiple, Horizon horizon, Pacer pacer, PlannerSettings settings) {
        this.now = now;
        this.horizon = horizon;
        space = horizon.space();
        forecaster = new Forecaster(now.meter.simulator.scene(), horizon, settings);
        this.pacer = pacer;
        this.settings = settings;
        restraint = now.restraint(multiple, true);
    }

    Decision byHorizon() {
        Choice choice =
                horizon.solve(now.state, now.batches(restraint), now.known.drawn(settings), now.deadline, now.meter);
        Optional<Forecast> forecast = Optional.of(choice)
                .filter(_ -> !now.deadline.isCancelled() && Double.isFinite(choice.cost()))
                .map(_ -> forecaster.of(choice.actions(), now))
                .filter(Forecast::isSound);
        return new Decision(
                forecast.map(forecaster::cost).map(choice::withCost).orElse(choice),
                forecast,
                Plan.Phase.LOCAL,
                Optional.empty());
    }

    /** A manoeuvre's coming actions, made up to the horizon by braking, as a plan with a cost like any other. */
    Decision of(Move move, Optional<String> reason, boolean wasLate) {
        int steps = space.horizon();
        float[] actions = new float[steps * space.width()];
        float[] action = move.actions().getFirst();
        for (int step = 0; step < steps; step++) {
            action = step < move.actions().size() ? move.actions().get(step) : pacer.braked(action);
            System.arraycopy(action, 0, actions, step * action.length, action.length);
        }
        Forecast forecast = forecaster.of(actions, now);
        now.meter.noteRollouts(1);
        Plan.Outcome outcome = now.deadline.isCancelled()
                ? Plan.Outcome.CANCELLED
                : wasLate ? Plan.Outcome.OUT_OF_TIME : Plan.Outcome.COMPLETE;
        Rollouts predicted = forecast.rollouts();
        List<List<Pose>> paths = settings.candidatePaths() == 0 || !forecast.isSound()
                ? List.of()
                : List.of(CandidatePaths.along(predicted, 0, steps, forecast.scene()));
        Choice choice =
                new Choice(actions, steps, forecaster.cost(forecast), predicted.residuals()[0], outcome, paths);
        return new Decision(choice, Optional.of(forecast).filter(Forecast::isSound), move.phase(), reason);
    }

    /** Costs only discourage a load, and a manoeuvre has none, so a step that would pass a limit is cut short. */
    Decision withinLimits(Decision wanted, double shareAtStart) {
        double allowed = Math.max(VETO, WOBBLE * shareAtStart);
        Decision best = wanted;
        for (int i = 0; i < SHARES.length && isExcessive(best, allowed); i++) {
            Decision shorter = shortened(wanted, SHARES[i]);
            best = shareOfLimits(shorter, 1) < shareOfLimits(best, 1) ? shorter : best;
        }
        return best;
    }

    /** Its first action, but only a share of the way from braking to that. */
    Decision shortened(Decision decision, double share) {
        Move move = new Move(
                decision.phase(),
                List.of(pacer.between(space.previous(), decision.choice().first(), share)));
        return of(move, decision.reason(), decision.choice().outcome() == Plan.Outcome.OUT_OF_TIME);
    }

    double[] caps() {
        return restraint.caps();
    }

    float[] previous() {
        return space.previous();
    }

    /** A step that eases a load which is already too great is let through. */
    private static boolean isExcessive(Decision decision, double allowed) {
        return decision.forecast().isPresent()
                && shareOfLimits(decision, 1) > Math.max(allowed, shareOfLimits(decision, 0));
    }

    private static double shareOfLimits(Decision decision, int steps) {
        return decision.forecast()
                .map(forecast -> forecast.peaks(steps, steps).worstShare())
                .orElse(Double.POSITIVE_INFINITY);
    }
}
