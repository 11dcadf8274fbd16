package org.hydrosoft.mpc;

import java.util.Optional;
import java.util.SplittableRandom;
import org.hydrosoft.State;
import org.hydrosoft.tactile.Estimate;

/** What one plan starts from. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Knowledge(State state, float[] parameters, Optional<Estimate> estimate, Jumps jumps) {
    /** The parameters once, or for each robust draw. The same random numbers at each step keep plans from jittering. */
    float[] drawn(PlannerSettings settings) {
        return estimate.filter(_ -> settings.adapts())
                .map(learnt ->
                        learnt.drawParameters(settings.robustness().draws(), new SplittableRandom(settings.seed())))
                .orElse(parameters);
    }
}
