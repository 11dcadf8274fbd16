package org.hydrosoft.host.identify;

import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Direction;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.Status;
import org.hydrosoft.Tangents;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.engine.Moves;
import org.hydrosoft.host.model.Dimensions;
import org.jspecify.annotations.Nullable;

/** One body of a scene alone with the objects, which are held still. It predicts wrenches in a log's own convention. */
public record Rig(Scene scene, int body, ContactLaw law, Compute compute, BooleanSupplier isCancelled) {
    public Rig(Scene scene, int body, ContactLaw law, Compute compute) {
        this(scene, body, law, compute, () -> false);
    }

    /** The index of the body of a name, or else of the only one that there is or that can move. */
    public static int sensorOf(Scene scene, @Nullable String name) {
        List<Body> sensors = scene.bodies().stream()
                .filter(each -> each.canMove() || scene.bodies().size() == 1)
                .toList();
        if (name == null && sensors.size() != 1) {
            throw new InvalidInputException("say with --body which is the sensor: "
                    + String.join(", ", scene.bodies().stream().map(Body::name).toList()));
        }
        return scene.bodyIndex(name == null ? sensors.getFirst().name() : name);
    }

    public Body sensor() {
        return scene.bodies().get(body);
    }

    Rig withLaw(ContactLaw value) {
        return new Rig(scene, body, value, compute, isCancelled);
    }

    /** All as one, by a shift and a turn about the first one's centre of mass. The turn is in metres at its mean radius. */
    Rig withObjectsMoved(double[] move) {
        Vector3 centre = centreOf(0);
        Quaternion turn = Quaternion.ofRotationVector(
                Vector3.of(move, 3).times(1 / Motions.radiusOf(scene.objects().getFirst())));
        Pose motion = new Pose(centre.plus(Vector3.of(move, 0)).minus(turn.rotate(centre)), turn);
        return new Rig(
                scene.withObjects(scene.objects().stream()
                        .map(object -> object.withPose(motion.times(object.pose())))
                        .toList()),
                body,
                law,
                compute,
                isCancelled);
    }

    /** Whether the body touches an object, row by row. */
    boolean[] touches(WrenchLog log) {
        float[] wrenches = withLaw(ContactLaw.PFF).predict(log, List.of(Material.ANY));
        boolean[] touches = new boolean[log.rows()];
        for (int at = 0; at < wrenches.length; at++) {
            touches[at / WrenchLog.CHANNELS] |= wrenches[at] != 0;
        }
        return touches;
    }

    /** Materials × rows × 6 numbers. */
    float[] predict(WrenchLog log, List<Material> materials) {
        try (Simulator simulator = simulator(log)) {
            return wrenches(simulator.rollout(batch(simulator, log, materials)), log);
        }
    }

    /** The prediction, and then its derivative by the logarithm of each parameter: (1 + parameters) × rows × 6. */
    float[] differentiate(WrenchLog log, Material material, List<Parameter> parameters) {
        float[] directions = new float[parameters.size() * sizes().parameters()];
        for (int i = 0; i < parameters.size(); i++) {
            directions[i * sizes().parameters() + slotOf(parameters.get(i))] = (float) material.get(parameters.get(i));
        }
        try (Simulator simulator = simulator(log)) {
            Tangents tangents = simulator.derivative(
                    batch(simulator, log, Collections.nCopies(parameters.size(), material)),
                    Direction.ofParameters(directions));
            int length = log.wrenches().length;
            float[] all = new float[(1 + parameters.size()) * length];
            System.arraycopy(wrenches(tangents.rollouts(), log), 0, all, 0, length);
            System.arraycopy(expressed(tangents.objectWrenches(), log), 0, all, length, parameters.size() * length);
            return all;
        }
    }

    /** The log's first pose goes into the scene, not into a state, so that the starting forces follow the material. */
    private Simulator simulator(WrenchLog log) {
        return Simulator.of(aloneAt(log.poses().getFirst()), compute);
    }

    /** The scene with no other body. */
    Scene aloneAt(Pose pose) {
        return scene.withCost(Cost.NONE)
                .withBodies(List.of(sensor().withLaw(law).withLink(null).withPose(pose)))
                .withRobots(List.of())
                .withDynamics(scene.dynamics().withIntegrator(Integrator.FIXED));
    }

    private Dimensions sizes() {
        return new Dimensions(scene.objects().size(), 1, 0);
    }

    private Batch batch(Simulator simulator, WrenchLog log, List<Material> materials) {
        int steps = log.rows() - 1;
        float[] actions = new float[materials.size() * steps * 6];
        for (int step = 0; step < steps; step++) {
            Moves.write(log.poses().get(step), log.poses().get(step + 1), actions, step * 6);
        }
        float[] own = simulator.parameters();
        float[] parameters = new float[materials.size() * own.length];
        for (int i = 0; i < materials.size(); i++) {
            System.arraycopy(actions, 0, actions, i * steps * 6, steps * 6);
            System.arraycopy(own, 0, parameters, i * own.length, own.length);
            for (Parameter parameter : Parameter.values()) {
                parameters[i * own.length + slotOf(parameter)] =
                        (float) materials.get(i).get(parameter);
            }
        }
        return Batch.of(actions, materials.size(), steps)
                .withParameters(parameters)
                .withOutputs(Output.WRENCHES)
                .withCancellation(isCancelled);
    }

    private int slotOf(Parameter parameter) {
        return sizes().materialAt(0)
                + switch (parameter) {
                    case NORMAL_STIFFNESS -> 0;
                    case SHEAR_STIFFNESS -> 1;
                    case FRICTION -> 2;
                };
    }

    private float[] wrenches(Rollouts rollouts, WrenchLog log) {
        for (int i = 0; i < rollouts.size(); i++) {
            if (rollouts.status(i) != Status.OK) {
                throw new InvalidInputException(log.name() + ": the simulation of its motion failed ("
                        + rollouts.status(i) + "). Look for a jump between two rows, and check the units");
            }
        }
        return expressed(rollouts.objectWrenches(), log);
    }

    /** The sum over the objects, with torques about the first one's centre of mass. */
    private float[] summed(float[] each) {
        int objects = scene.objects().size();
        float[] sums = FirstObject.of(each, objects, Dimensions.TWIST);
        for (int row = 0; row < each.length / Dimensions.TWIST; row++) {
            int at = row * Dimensions.TWIST;
            Vector3 force = new Vector3(each[at], each[at + 1], each[at + 2]);
            double[] moment =
                    centreOf(row % objects).minus(centreOf(0)).cross(force).toArray();
            for (int i = 0; row % objects > 0 && i < Dimensions.TWIST; i++) {
                sums[row / objects * Dimensions.TWIST + i] += each[at + i] + (i < 3 ? 0 : (float) moment[i - 3]);
            }
        }
        return sums;
    }

    private Vector3 centreOf(int object) {
        return scene.objects()
                .get(object)
                .pose()
                .apply(scene.objects().get(object).surface().centreOfMass());
    }

    private float[] expressed(float[] each, WrenchLog log) {
        float[] wrenches = summed(each);
        Vector3 centre = centreOf(0);
        for (int row = 0; row < wrenches.length / WrenchLog.CHANNELS; row++) {
            ForceSensor.express(
                    log.convention(),
                    wrenches,
                    row * WrenchLog.CHANNELS,
                    log.poses().get(row % log.rows()),
                    centre);
        }
        return wrenches;
    }
}
