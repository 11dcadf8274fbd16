package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every backend must do. The scalar backend is the oracle; the other tests hold that one to the physics. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BackendSuite {
    private static final int SIZE = 10;
    private static final int HORIZON = 2;

    /** Compiling every scene for every backend takes too long for each change. */
    static final boolean EVERY_SCENE = Boolean.getBoolean("everyScene");

    /** A simulator on the backend under test, ready for jobs of this kind. Null is plain rollouts. */
    abstract Simulator simulator(Scene scene, DerivativeMode mode);

    List<Variety> varieties() {
        return List.of(Variety.values());
    }

    /** Derivatives take longest to compile, so a backend may differentiate fewer. */
    List<Variety> inReverse() {
        return varieties();
    }

    List<Variety> forwards() {
        return varieties();
    }

    Scene sceneOf(Variety variety) {
        return variety.scene();
    }

    @ParameterizedTest
    @MethodSource("varieties")
    void rollsOutAsTheOracleDoes(Variety variety) {
        Scene scene = sceneOf(variety);
        Batch batch = Rigs.random(scene, SIZE, HORIZON, 1).withOutputs(Output.values());
        try (Simulator simulator = simulator(scene, null)) {
            Rollouts expected = oracle(scene).rollout(batch);
            assertThat(expected.statusCodes()).containsOnly(0);
            assertThat(Rigs.vectorAt(expected.wrenches(), 0).length()).isGreaterThan(0.5);
            assertClose(scene, simulator.rollout(batch), expected);
        }
    }

    @ParameterizedTest
    @MethodSource("inReverse")
    void differentiatesInReverseAsTheOracleDoes(Variety variety) {
        assertSameGradients(sceneOf(variety), DerivativeMode.REVERSE);
    }

    @ParameterizedTest
    @MethodSource("forwards")
    void differentiatesForwardAsTheOracleDoes(Variety variety) {
        assertSameGradients(sceneOf(variety), DerivativeMode.FORWARD);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1023, 1024, 1025})
    void givesATrajectoryTheSameBitsInAnyBatch(int size) {
        Scene scene = Rigs.push(24);
        float[] actions = Rigs.random(scene, size, 1, 2).request.actions;
        float[] last = Arrays.copyOfRange(actions, actions.length - 12, actions.length);
        try (Simulator simulator = simulator(scene, DerivativeMode.REVERSE)) {
            Gradients all = simulator.gradient(Batch.of(actions, size, 1), DerivativeMode.REVERSE);
            Gradients alone = simulator.gradient(Batch.of(last, 1, 1), DerivativeMode.REVERSE);
            float[] costs = simulator.rollout(Batch.of(actions, size, 1)).costs();

            assertThat(all.actions()).endsWith(alone.actions());
            assertThat(all.rollouts().costs()).endsWith(alone.rollouts().costs());
            assertThat(costs).endsWith(simulator.rollout(Batch.of(last, 1, 1)).costs());
            assertThat(costs)
                    .containsExactly(
                            oracle(scene).rollout(Batch.of(actions, size, 1)).costs(), within(1e-6f));
        }
    }

    @Test
    void flagsFailuresAndSparesTheirNeighbours() {
        Scene scene = Rigs.push(200);
        Batch sound = Rigs.random(scene, 7, HORIZON, 3);
        float[] spoilt = sound.request.actions.clone();
        spoilt[24] = Float.NaN;
        spoilt[3 * 24 + 18] = Float.POSITIVE_INFINITY;
        spoilt[5 * 24 + 1] = 1e30f;
        try (Simulator simulator = simulator(scene, DerivativeMode.REVERSE)) {
            Gradients expected = simulator.gradient(sound, DerivativeMode.REVERSE);
            Gradients actual = simulator.gradient(Batch.of(spoilt, 7, HORIZON), DerivativeMode.REVERSE);
            for (int i = 0; i < 7; i++) {
                boolean failed = i % 2 == 1;
                assertThat(actual.rollouts().status(i)).isEqualTo(failed ? Status.BAD_ACTION : Status.OK);
                assertThat(actual.rollouts().costs()[i])
                        .isEqualTo(
                                failed
                                        ? Float.POSITIVE_INFINITY
                                        : expected.rollouts().costs()[i]);
                assertThat(Arrays.copyOfRange(actual.actions(), 24 * i, 24 * i + 24))
                        .containsExactly(
                                failed ? new float[24] : Arrays.copyOfRange(expected.actions(), 24 * i, 24 * i + 24));
            }
        }
    }

    @Test
    void takesAStartGoalAndParametersForEachTrajectory() {
        Scene scene = Rigs.push(200);
        Simulator oracle = oracle(scene);
        Rollouts sheared = oracle.rollout(Rigs.random(scene, 2, 3, 4).withOutputs(Output.STATES));
        float[] parameters = {0.1f, 1e6f, 5e5f, 1, 1e7f, 5e6f, 0.25f, 0.2f, 2e6f, 3e5f, 0.6f, 8e6f, 4e6f, 0.4f};
        Batch batch = Rigs.random(scene, 2, HORIZON, 5)
                .withStarts(List.of(sheared.state(0), sheared.state(1)))
                .withGoals(List.of(Pose.at(0.01, 0, 0.015), Pose.at(0, -0.03, 0.015)))
                .withParameters(parameters)
                .withOutputs(Output.values());
        try (Simulator simulator = simulator(scene, null)) {
            assertClose(scene, simulator.rollout(batch), oracle.rollout(batch));
        }
    }

    @Test
    void goesOnFromASavedStateBitForBit() {
        Scene scene = Rigs.push(200);
        float[] actions = Rigs.random(scene, 1, 4, 6).request.actions;
        try (Simulator simulator = simulator(scene, null)) {
            State whole = finalState(simulator, Batch.of(actions, 1, 4));
            State half = finalState(simulator, Batch.of(Arrays.copyOf(actions, 24), 1, 2));
            Batch rest = Batch.of(Arrays.copyOfRange(actions, 24, 48), 1, 2);

            assertThat(finalState(simulator, rest.withStart(State.fromBytes(half.toBytes())))
                            .toBytes())
                    .isEqualTo(whole.toBytes());
        }
    }

    /** The second simulation fails at the second step, which leaves the third in another place in the batch. */
    @Test
    void stepsSimulationsAsOneRolloutWould() {
        Scene scene = Rigs.push(200);
        float[] actions = Rigs.random(scene, 3, 3, 10).request.actions;
        actions[36 + 12] = Float.NaN;
        try (Simulator simulator = simulator(scene, null)) {
            Simulations simulations = Simulations.of(simulator, 3);
            for (int step = 0; step < 3; step++) {
                float[] now = new float[36];
                for (int i = 0; i < 3; i++) {
                    System.arraycopy(actions, 36 * i + 12 * step, now, 12 * i, 12);
                }
                simulations.step(now);
            }

            for (int i = 0; i < 3; i++) {
                int steps = i == 1 ? 1 : 3;
                Batch alone = Batch.of(Arrays.copyOfRange(actions, 36 * i, 36 * i + 12 * steps), 1, steps);
                assertThat(simulations.state(i).toBytes())
                        .isEqualTo(finalState(simulator, alone).toBytes());
            }
        }
    }

    /** ⟨cotangent, J direction⟩ = ⟨Jᵀ cotangent, direction⟩, for poses and wrenches. */
    @Test
    void pullsBackWhatItPushesForward() {
        Scene scene = Rigs.push(200);
        Batch batch = Rigs.random(scene, 1, HORIZON, 7).withOutputs(Output.values());
        float[] actions = Rigs.random(scene, 1, HORIZON, 8).request.actions;
        float[] parameters = {0.01f, 1e5f, -4e4f, 0.1f, 5e5f, 3e5f, -0.02f};
        float[] onObject = noise(3 * 7, 1e3);
        float[] onBodies = noise(3 * 14, 1e2);
        float[] onWrenches = noise(3 * 12, 1);
        Cotangents cotangents = Cotangents.NONE
                .withObjectPoses(onObject)
                .withBodyPoses(onBodies)
                .withWrenches(onWrenches);
        try (Simulator forward = simulator(scene, DerivativeMode.FORWARD);
                Simulator reverse = simulator(scene, DerivativeMode.REVERSE)) {
            Tangents pushed = forward.derivative(batch, Direction.of(actions, parameters));
            Gradients pulled = reverse.pullback(batch, cotangents);
            double expected = Rigs.dot(pushed.objectPoses(), onObject)
                    + Rigs.dot(pushed.bodyPoses(), onBodies)
                    + Rigs.dot(pushed.wrenches(), onWrenches);

            assertThat(Math.abs(expected)).isGreaterThan(0.1);
            assertThat(Rigs.dot(pulled.actions(), actions) + Rigs.dot(pulled.parameters(), parameters))
                    .isCloseTo(expected, within(1e-3 * Math.abs(expected)));
        }
    }

    private void assertSameGradients(Scene scene, DerivativeMode mode) {
        Batch batch = Rigs.random(scene, SIZE, HORIZON, 9).withOutputs(Output.PARAMETER_GRADIENT);
        Gradients expected = oracle(scene).gradient(batch, DerivativeMode.REVERSE);
        try (Simulator simulator = simulator(scene, mode)) {
            Gradients actual = simulator.gradient(batch, mode);
            double[] limits = DoubleStream.concat(
                            scene.bodies().stream().flatMapToDouble(body -> Arrays.stream(body.limits())),
                            scene.joints().stream()
                                    .mapToDouble(joint ->
                                            joint.limit(scene.dynamics().timeStep())))
                    .toArray();
            double[] sizes = Rigs.doubles(simulator.parameters());
            Rigs.assertMostlyClose(scaled(actual.actions(), limits), scaled(expected.actions(), limits), SIZE, 0.005);
            Rigs.assertMostlyClose(
                    scaled(actual.parameters(), sizes), scaled(expected.parameters(), sizes), SIZE, 0.005);
        }
    }

    private static void assertClose(Scene scene, Rollouts actual, Rollouts expected) {
        assertThat(actual.statusCodes()).containsExactly(expected.statusCodes());
        assertThat(Agreement.faults(scene, actual, expected)).isEmpty();
    }

    private static Simulator oracle(Scene scene) {
        return Simulator.of(scene, Rigs.SCALAR);
    }

    private static State finalState(Simulator simulator, Batch batch) {
        return simulator.rollout(batch.withOutputs(Output.STATES)).state(0);
    }

    private static float[] scaled(float[] values, double[] scales) {
        float[] result = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            result[i] = (float) (values[i] * scales[i % scales.length]);
        }
        return result;
    }

    private static float[] noise(int count, double scale) {
        Random random = new Random(count);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (scale * random.nextGaussian());
        }
        return values;
    }
}
