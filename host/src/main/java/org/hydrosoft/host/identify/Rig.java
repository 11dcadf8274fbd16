package org.hydrosoft.host.identify;

import java.util.Collections;
import java.util.List;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Direction;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.Status;
import org.hydrosoft.Tangents;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.Moves;

/** One body of a scene alone with the object, which is held still. It predicts wrenches in a log's own convention. */
public record Rig(Scene scene, int body, ContactLaw law, Compute compute) {
    /** The mass, then E, K and friction. */
    private static final int PARAMETERS = 4;

    public Body sensor() {
        return scene.bodies().get(body);
    }

    Rig withLaw(ContactLaw value) {
        return new Rig(scene, body, value, compute);
    }

    /** Materials × rows × 6 numbers. */
    float[] predict(WrenchLog log, List<Material> materials) {
        try (Simulator simulator = simulator(log)) {
            return wrenches(simulator.rollout(batch(log, materials)), log);
        }
    }

    /** The prediction, and then its derivative by the logarithm of each parameter: (1 + parameters) × rows × 6. */
    float[] differentiate(WrenchLog log, Material material, List<Parameter> parameters) {
        float[] directions = new float[parameters.size() * PARAMETERS];
        for (int i = 0; i < parameters.size(); i++) {
            directions[i * PARAMETERS + slotOf(parameters.get(i))] = (float) material.get(parameters.get(i));
        }
        try (Simulator simulator = simulator(log)) {
            Tangents tangents = simulator.derivative(
                    batch(log, Collections.nCopies(parameters.size(), material)), Direction.ofParameters(directions));
            int length = log.wrenches().length;
            float[] all = new float[(1 + parameters.size()) * length];
            System.arraycopy(wrenches(tangents.rollouts(), log), 0, all, 0, length);
            System.arraycopy(expressed(tangents.wrenches(), log), 0, all, length, parameters.size() * length);
            return all;
        }
    }

    /** The log's first pose goes into the scene, not into a state, so that the starting forces follow the material. */
    private Simulator simulator(WrenchLog log) {
        Body alone = sensor().withLaw(law).withPose(log.poses().getFirst());
        return Simulator.of(
                scene.withCost(Cost.NONE)
                        .withBodies(List.of(alone))
                        .withDynamics(scene.dynamics().withIntegrator(Integrator.FIXED)),
                compute);
    }

    private Batch batch(WrenchLog log, List<Material> materials) {
        int steps = log.rows() - 1;
        float[] actions = new float[materials.size() * steps * 6];
        for (int step = 0; step < steps; step++) {
            Moves.write(log.poses().get(step), log.poses().get(step + 1), actions, step * 6);
        }
        float[] parameters = new float[materials.size() * PARAMETERS];
        for (int i = 0; i < materials.size(); i++) {
            System.arraycopy(actions, 0, actions, i * steps * 6, steps * 6);
            parameters[i * PARAMETERS] = (float) scene.object().mass();
            for (Parameter parameter : Parameter.values()) {
                parameters[i * PARAMETERS + slotOf(parameter)] =
                        (float) materials.get(i).get(parameter);
            }
        }
        return Batch.of(actions, materials.size(), steps)
                .withParameters(parameters)
                .withOutputs(Output.WRENCHES);
    }

    private static int slotOf(Parameter parameter) {
        return switch (parameter) {
            case NORMAL_STIFFNESS -> 1;
            case SHEAR_STIFFNESS -> 2;
            case FRICTION -> 3;
        };
    }

    private float[] wrenches(Rollouts rollouts, WrenchLog log) {
        for (int i = 0; i < rollouts.size(); i++) {
            if (rollouts.status(i) != Status.OK) {
                throw new InvalidInputException(log.name() + ": the simulation of its motion failed ("
                        + rollouts.status(i) + "). Look for a jump between two rows, and check the units");
            }
        }
        return expressed(rollouts.wrenches(), log);
    }

    private float[] expressed(float[] wrenches, WrenchLog log) {
        Vector3 centre = scene.object().pose().apply(scene.object().surface().centreOfMass());
        for (int row = 0; row < wrenches.length / WrenchLog.CHANNELS; row++) {
            log.convention()
                    .express(wrenches, row * WrenchLog.CHANNELS, log.poses().get(row % log.rows()), centre);
        }
        return wrenches;
    }
}
