package org.hydrosoft.mpc;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hydrosoft.State;
import org.hydrosoft.mpc.contact.Forces;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.SensorNoise;
import org.hydrosoft.tactile.StateEstimator.Particle;

/**
 * What one plan starts from.
 *
 * @param sensing empty if the state was given, and so is exact
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Knowledge(State state, float[] parameters, Optional<Estimate> estimate, Jumps jumps, Optional<Sensing> sensing) {
    /**
     * What an observation tells beside its estimate.
     *
     * @param efforts the joints', or none
     * @param particles none unless a body's pose is uncertain
     * @param isSettled false if the time ran out before the particles had taken in all that was sensed
     */
    record Sensing(SensorNoise noise, double[] efforts, List<Particle> particles, boolean isSettled) {}

    static Knowledge exact(State state, float[] parameters, Optional<Estimate> estimate) {
        return new Knowledge(state, parameters, estimate, Jumps.NONE, Optional.empty());
    }

    Knowledge assuming(State other) {
        return new Knowledge(other, parameters, estimate, jumps, sensing);
    }

    /** The parameters once, or for each robust draw. The same random numbers at each step keep plans from jittering. */
    float[] drawn(PlannerSettings settings) {
        return estimate.filter(_ -> settings.adapts())
                .map(learnt ->
                        learnt.drawParameters(settings.robustness().draws(), new SplittableRandom(settings.seed())))
                .orElse(parameters);
    }

    /** @param ofState the state's own forces */
    Optional<Estimate.SensedForce> sensedForce(Forces ofState) {
        List<Integer> movers = ofState.bodies(true);
        return sensing.isPresent()
                ? estimate.flatMap(Estimate::sensedForce)
                : Optional.of(new Estimate.SensedForce(movers, ofState.net(movers), 0));
    }

    double[] efforts() {
        return sensing.map(Sensing::efforts).orElse(new double[0]);
    }

    SensorNoise noise() {
        return sensing.map(Sensing::noise).orElse(Perception.EXACT);
    }

    List<Particle> particles() {
        return sensing.map(Sensing::particles).orElse(List.of());
    }

    boolean isSettled() {
        return sensing.map(Sensing::isSettled).orElse(true);
    }
}
