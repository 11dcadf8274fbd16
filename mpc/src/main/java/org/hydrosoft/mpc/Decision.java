package org.hydrosoft.mpc;

import java.util.Optional;
import java.util.Set;

/**
 * What is to be done in one step, and why.
 *
 * @param forecast empty if the call was cancelled, or no candidate was sound
 */
record Decision(Choice choice, Optional<Forecast> forecast, Plan.Phase phase, Optional<String> reason) {
    /** The phases that a search for contact leads to. */
    static final Set<Plan.Phase> BY_SEARCH = Set.of(
            Plan.Phase.SEARCHING,
            Plan.Phase.APPROACHING,
            Plan.Phase.PUSHING,
            Plan.Phase.GRASPING,
            Plan.Phase.CARRYING,
            Plan.Phase.RELEASING);

    Decision because(Optional<String> why) {
        return new Decision(choice, forecast, phase, why);
    }
}
