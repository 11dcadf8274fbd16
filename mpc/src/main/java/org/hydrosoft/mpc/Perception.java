package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.SensorNoise;
import org.hydrosoft.tactile.StateEstimator;
import org.jspecify.annotations.Nullable;

/** Makes a controller's {@link Knowledge} from a state or an observation. For one thread at a time. */
final class Perception {
    private static final int REHEARSALS = 20;

    /** Every particle takes every step, however late it is. For a peg in two gels, so many take about 50 ms on two cores. */
    private static final int PARTICLES_ON_A_BUDGET = 192;

    /** A state is taken to be exact. */
    static final SensorNoise EXACT =
            SensorNoise.DEFAULT.withPosition(0).withRotation(0).withForce(0).withTorque(0);

    private final Simulator simulator;
    private final boolean adapts;
    private final PlannerSettings settings;
    private @Nullable StateEstimator ofObservations;
    private @Nullable StateEstimator ofStates;

    /** What the estimators start from. */
    private float[] given;

    Perception(Simulator simulator, PlannerSettings settings) {
        this.settings = settings;
        this.simulator = simulator;
        adapts = settings.adapts();
        given = simulator.parameters();
    }

    /** It is made when first needed, since most controllers are given states. */
    synchronized StateEstimator estimator() {
        if (ofObservations == null) {
            ofObservations = fresh(SensorNoise.DEFAULT);
            ofObservations.setSeed(settings.seed());
            if (settings.budget().isPresent()) {
                ofObservations.setMostParticles(PARTICLES_ON_A_BUDGET);
            }
        }
        return ofObservations;
    }

    Knowledge of(Observation observation, float[] parameters, BooleanSupplier isLate) {
        startFrom(parameters);
        Estimate estimate = estimator().estimate(observation, isLate);
        // Otherwise the estimator has balanced the forces, by changing either them or the stiffnesses.
        Jumps jumps = simulator.scene().automaticContact()
                        && !adapts
                        && estimate.belief().isEmpty()
                ? Jumps.from(estimate.state(), simulator, estimate.parameters())
                : Jumps.NONE;
        Knowledge.Sensing sensing = new Knowledge.Sensing(
                estimator().noise(),
                observation.jointEfforts(),
                estimator().particles(),
                estimator().isSettled());
        return new Knowledge(
                estimate.state(), estimate.parameters(), Optional.of(estimate), jumps, Optional.of(sensing));
    }

    Knowledge of(State state, float[] parameters, BooleanSupplier isLate) {
        State fitted = state.fittedTo(simulator.scene());
        if (!adapts) {
            return Knowledge.exact(fitted, parameters, Optional.empty());
        }
        startFrom(parameters);
        if (ofStates == null) {
            ofStates = fresh(EXACT);
        }
        Estimate estimate = ofStates.estimate(sensed(fitted), isLate);
        return Knowledge.exact(fitted, estimate.parameters(), Optional.of(estimate));
    }

    void warmUp() {
        if (adapts) {
            StateEstimator rehearsal = fresh(EXACT);
            Observation still = sensed(simulator.start());
            for (int i = 0; i < REHEARSALS; i++) {
                rehearsal.estimate(still, () -> true);
            }
        }
    }

    void reset() {
        estimators().forEach(StateEstimator::reset);
    }

    private void startFrom(float[] parameters) {
        if (!Arrays.equals(parameters, given)) {
            estimators().forEach(estimator -> estimator.setParameters(parameters));
            given = parameters;
        }
    }

    private synchronized List<StateEstimator> estimators() {
        return Stream.of(ofObservations, ofStates).filter(Objects::nonNull).toList();
    }

    private StateEstimator fresh(SensorNoise noise) {
        StateEstimator estimator = StateEstimator.of(simulator);
        estimator.setAdapting(adapts);
        estimator.setNoise(noise);
        estimator.setParameters(given);
        return estimator;
    }

    /** A state's poses, and the force of each body that can move. */
    private Observation sensed(State state) {
        Scene scene = simulator.scene();
        float[] wrenches = simulator
                .rollout(Batch.of(new float[0], 1, 0)
                        .withStart(state)
                        .withParameters(given)
                        .withOutputs(Output.WRENCHES))
                .objectWrenches();
        Observation observation = Observation.of(state.objectPoses(), state.bodyPoses())
                .withJoints(state.jointPositions(), state.jointTargets())
                .withExactBodies();
        for (int body = 0; body < scene.bodies().size(); body++) {
            if (scene.bodies().get(body).canMove()) {
                Pose sensor = state.bodyPoses().get(body);
                double[] read = ForceSensor.reading(sensor, List.of(body), scene, state.objectPoses(), wrenches);
                observation = observation.withWrench(sensor, Vector3.of(read, 0), Vector3.of(read, 3), body);
            }
        }
        return observation;
    }
}
