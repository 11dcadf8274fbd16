package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;

/** The receding horizon: solves one control step at a time, and carries the best plans on to the next. */
final class Horizon {
    private static final long MAX_POPULATION_FLOATS = 1 << 24;

    private final PlannerSettings settings;
    private final Planner planner;
    private final ActionSpace space;
    private final Population population;
    private final Sampler sampler;
    private final float[] factors;
    private List<float[]> warmStart = List.of();

    Horizon(Simulator simulator, PlannerSettings settings) {

        this.settings = settings;
        planner = Objects.requireNonNull(settings.planner().fresh(), "a planner's fresh() must not be null");
        space = new ActionSpace(simulator.scene(), settings);
        long floats = (long) settings.samples() * space.dimension();
        if (floats > MAX_POPULATION_FLOATS) {
            throw new InvalidInputException("samples x knots x free action components is " + floats
                    + ", above the limit of " + MAX_POPULATION_FLOATS + "; use fewer samples or knots");
        }
        population = new Population(settings.samples(), space);
        SplittableRandom random = new SplittableRandom(settings.seed());
        factors = settings.robustness().drawFactors(Model.of(simulator.scene()).sizes(), random.split());
        sampler = new Sampler(space, settings.noise(), random);
    }

    ActionSpace space() {
        return space;
    }

    /** @param situation adds the start, the goal and the parameters to a batch */
    Choice solve(State state, UnaryOperator<Batch> situation, float[] parameters, Deadline deadline, Meter meter) {
        space.startAt(state);
        UnaryOperator<Batch> now = batch -> situation.apply(batch).withPreviousAction(space.previous());
        Objective objective = new Objective(meter, space, settings.robustness(), drawn(parameters), now, deadline);
        Search search = new Search(settings, space, objective, population, sampler, warmStart);
        int iterations = 0;
        var late = deadline.after(1);
        do {
            search.setIteration(iterations);
            planner.iterate(search);
            meter.noteIteration();
            iterations++;
        } while (iterations < settings.iterations() && !deadline.isCancelled() && !late.getAsBoolean());

        List<float[]> leaders = search.leaders();
        boolean unfinished = iterations < settings.iterations() || objective.wasCutShort();
        Plan.Outcome outcome = outcome(unfinished, leaders.isEmpty(), deadline);
        List<List<Pose>> paths = outcome == Plan.Outcome.CANCELLED ? List.of() : paths(leaders, now, meter);
        float[] actions = actionsOf(leaders);
        warmStart = shifted(leaders);
        return new Choice(actions, space.horizon(), search.bestCost(), search.bestResidual(), outcome, paths);
    }

    /** Drops the plans that were carried on, since the bodies are doing something else. */
    void forget() {
        warmStart = List.of();
    }

    /** The parameters of each robust draw. */
    float[] drawn(float[] parameters) {
        float[] drawn = new float[factors.length];
        for (int i = 0; i < drawn.length; i++) {
            drawn[i] = factors[i] * parameters[i % parameters.length];
        }
        return drawn;
    }

    private static Plan.Outcome outcome(boolean unfinished, boolean noneSound, Deadline deadline) {
        if (unfinished && deadline.isCancelled()) {
            return Plan.Outcome.CANCELLED;
        }
        if (noneSound) {
            return Plan.Outcome.ALL_FAILED;
        }
        return unfinished ? Plan.Outcome.OUT_OF_TIME : Plan.Outcome.COMPLETE;
    }

    private List<List<Pose>> paths(List<float[]> leaders, UnaryOperator<Batch> situation, Meter meter) {
        int count = Math.min(settings.candidatePaths(), leaders.size());
        return count == 0 ? List.of() : CandidatePaths.of(leaders.subList(0, count), space, situation, meter);
    }

    /** With no sound candidate, stopping at once is safer than honouring the rate limits. */
    private float[] actionsOf(List<float[]> leaders) {
        float[] actions = new float[space.horizon() * space.width()];
        if (leaders.isEmpty()) {
            for (int at = 0; at < actions.length; at += space.width()) {
                System.arraycopy(space.rest(), 0, actions, at, space.width());
            }
        } else {
            space.expand(leaders.getFirst(), actions, 0);
        }
        return actions;
    }

    /** The best plan goes on in three forms: for cruising, for arriving, and for a step that will look the same. */
    private List<float[]> shifted(List<float[]> leaders) {
        List<float[]> next = new ArrayList<>();
        for (float[] leader : leaders) {
            next.add(shifted(leader, true));
            if (next.size() == 1) {
                next.add(shifted(leader, false));
                next.add(leader);
            }
        }
        return next;
    }

    private float[] shifted(float[] candidate, boolean repeatLast) {
        float[] copy = candidate.clone();
        space.shift(copy, 0, repeatLast);
        return copy;
    }
}
