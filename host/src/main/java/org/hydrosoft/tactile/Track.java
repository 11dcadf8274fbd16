package org.hydrosoft.tactile;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.State;

/**
 * One particle: its {@link Unknowns}, and what it came to in the last few steps. Immutable.
 *
 * @param anchor its state before those steps
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Track(double[] values, float[] parameters, State anchor, List<Leg> legs) {
    record Leg(StepEnd frame, double logLikelihood) {}

    State state() {
        return legs.isEmpty() ? anchor : legs.getLast().frame.state();
    }

    StepEnd.Start before(float[] action) {
        return new StepEnd.Start(state(), parameters, action);
    }

    Track plus(StepEnd frame, double logLikelihood) {
        return new Track(
                values,
                parameters,
                anchor,
                Stream.concat(legs.stream(), Stream.of(new Leg(frame, logLikelihood)))
                        .toList());
    }

    /** Without its oldest step. */
    Track shortened() {
        return new Track(values, parameters, legs.getFirst().frame.state(), List.copyOf(legs.subList(1, legs.size())));
    }

    /** With no steps, from another state. */
    Track restartedAt(State state) {
        return new Track(values, parameters, state, List.of());
    }

    double lastLogLikelihood() {
        return legs.isEmpty() ? 0 : legs.getLast().logLikelihood;
    }

    double logLikelihood() {
        return legs.stream().mapToDouble(Leg::logLikelihood).sum();
    }
}
