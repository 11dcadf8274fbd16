package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;

/** Follows the objects' poses and the physical parameters from step to step, by a {@link Correction} for each. Immutable. */
final class Filter {
    /** The rise in χ² from one step to the next at which an event is looked for, and what one must gain. */
    private static final double STARTLED = 15;

    private static final double EVENT_COST = 8;

    /** Past this, the model does not explain what was seen. */
    private static final double LOST = 200;

    /** What is fixed from step to step. */
    record Tools(Simulator model, List<Membrane> membranes, Drift drift) {}

    private final Tools tools;
    private final Belief belief;
    private final double surprise;
    private final int unseenPoints;

    private Filter(Tools tools, Belief belief, double surprise, int unseenPoints) {
        this.tools = tools;
        this.belief = belief;
        this.surprise = surprise;
        this.unseenPoints = unseenPoints;
    }

    static Filter startingAt(Tools tools, State state, float[] parameters, SensorNoise noise) {
        Hypothesis mean = Hypothesis.of(Model.of(tools.model().scene()), state, parameters);
        return new Filter(tools, new Belief(mean, tools.drift().atFirst(mean, noise)), 0, 0);
    }

    /** Knowing as much of the parameters, and of the poses only what one sighting tells. */
    Filter restartedAt(State state, SensorNoise noise) {
        Belief fresh = startingAt(tools, state, parameters(), noise).belief;
        int count = parameters().length;
        Stream<Change> ofParameters = belief.changes().stream()
                .map(change -> new Change(
                        Arrays.copyOf(Arrays.copyOf(change.unknowns(), count), change.unknowns().length),
                        change.memory().cleared()));
        return new Filter(
                tools,
                new Belief(
                        fresh.mean(),
                        Stream.concat(ofParameters, fresh.changes().stream().skip(count))
                                .toList()),
                0,
                0);
    }

    /** Empty if the model cannot make the step. */
    Optional<Filter> after(Observation seen, SensorNoise noise, BooleanSupplier isLate) {
        return corrected(seen, noise, Drift.Event.NONE, tools.drift().travel(belief.mean(), seen, 0), isLate)
                .map(calm -> {
                    boolean isStartled =
                            surpriseAt(calm, seen, noise) > Math.max(0, surprise) + STARTLED && !isLate.getAsBoolean();
                    Correction best =
                            isStartled ? likeliestEvent(seen, noise, isLate).orElse(calm) : calm;
                    return new Filter(
                            tools,
                            best.belief(),
                            isStartled ? surpriseAt(best, seen, noise) : surpriseAt(calm, seen, noise),
                            best.unseenPoints());
                });
    }

    State state() {
        return belief.mean().state();
    }

    State stateUnder(float[] others) {
        return belief.mean().under(others);
    }

    float[] parameters() {
        return belief.mean().parameters();
    }

    /** A root of the covariance of the parameters' logarithms. */
    RealMatrix spread() {
        return Belief.unknownsOf(belief.changes())
                .getSubMatrix(0, parameters().length - 1, 0, belief.changes().size() - 1);
    }

    boolean isLost() {
        return surprise > LOST;
    }

    int unseenPoints() {
        return unseenPoints;
    }

    private Optional<Correction> corrected(
            Observation seen, SensorNoise noise, Drift.Event event, double travel, BooleanSupplier isLate) {
        return Correction.of(
                tools.model(),
                belief.widened(tools.drift().inStep(belief.mean(), seen, event)),
                seen.actionFrom(state(), tools.model().scene()),
                likely -> new Misses(seen, noise, tools.membranes(), likely, travel),
                isLate);
    }

    /** With every marker at its full weight. */
    private double surpriseAt(Correction correction, Observation seen, SensorNoise noise) {
        Outcome outcome = correction.outcome();
        return correction.strain()
                + new Misses(seen, noise, tools.membranes(), outcome.end(), Double.POSITIVE_INFINITY).excess(outcome);
    }

    private Optional<Correction> likeliestEvent(Observation seen, SensorNoise noise, BooleanSupplier isLate) {
        Correction best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Drift.Event event : Drift.Event.values()) {
            Correction tried = corrected(seen, noise, event, Double.POSITIVE_INFINITY, isLate)
                    .orElse(null);
            double cost = tried == null ? least : tried.implausibility() + (event == Drift.Event.NONE ? 0 : EVENT_COST);

            best = cost < least ? tried : best;
            least = Math.min(least, cost);
        }
        return Optional.ofNullable(best);
    }
}
