package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.host.scene.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WorkCountsTest {
    private static final Scene PUSH = Rigs.push(400);

    @ParameterizedTest
    @CsvSource({"IMPLICIT, 2, 3", "IMPLICIT, 7, 8", "EXPLICIT, 2, 2", "FIXED, 2, 1"})
    void aFixedCountHasItsPasses(Integrator integrator, int iterations, float passes) {
        Scene scene = PUSH.withDynamics(Dynamics.DEFAULT
                .withIntegrator(integrator)
                .withIterations(iterations)
                .withTimeStep(integrator == Integrator.EXPLICIT ? 1e-3 : 0.1)
                .withSubsteps(5));
        Rollouts still = Simulator.of(scene, Rigs.SCALAR).rollout(Batch.of(new float[2 * 3 * 12], 2, 3));
        assertThat(still.passesPerSubstep()).containsExactly(passes, passes);
    }

    static Stream<Scene> scenes() {
        RigidObject cube = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.03, 0.03, 0.03))), 0.1);
        Body tip = Rigs.bubble().withShape(new Shape.Sphere(0.01)).withPose(Pose.at(0, 0, 0.0385));
        return Stream.of(
                PUSH,
                PUSH.withDynamics(Dynamics.DEFAULT.withIterations(6)),
                PUSH.withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED)),
                Scene.of(
                        List.of(
                                cube.withPose(Pose.at(0, 0, 0.015)),
                                cube.withName("beside").withPose(Pose.at(0.0301, 0, 0.015))),
                        List.of(tip, Body.table(1e7, 5e6, 0.3))));
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void atRestThePointsAreThoseThatBearForce(Scene scene) {
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        State settled = simulator
                .rollout(Batch.of(new float[30 * 12], 1, 30).withOutputs(Output.STATES))
                .state(0);
        long bearing = IntStream.range(0, settled.bodyCount())
                .flatMap(body ->
                        IntStream.range(0, settled.pointCount()).filter(point -> settled.normalForce(body, point) > 0))
                .count();
        Rollouts rest = simulator.rollout(Batch.of(new float[2 * 12], 1, 2).withStart(settled));
        assertThat(bearing).isGreaterThan(20);
        assertThat(rest.pointsPerPass()).containsExactly((float) bearing);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("scenes")
    void neighboursThreadsAndDerivativesChangeNoCount(Scene scene) {
        int size = 19;
        int length = 3 * 12;
        float[] actions = Workload.actions(scene, size, 3, 1);
        actions[length] = Float.NaN;
        Batch batch = Batch.of(actions, size, 3);
        Simulator alone = Simulator.of(scene, Rigs.SCALAR.withThreads(1));
        float[] passes = new float[size];
        float[] points = new float[size];
        for (int i = 0; i < size; i++) {
            Rollouts one = alone.rollout(Batch.of(Arrays.copyOfRange(actions, i * length, (i + 1) * length), 1, 3));
            passes[i] = one.passesPerSubstep()[0];
            points[i] = one.pointsPerPass()[0];
        }
        assertThat(passes[1]).isNaN();
        assertThat(points[1]).isNaN();
        assertThat(points[0]).isPositive().isNotEqualTo(points[2]);
        try (Simulator vector =
                Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.VECTOR).withThreads(2))) {
            vector.warmUp();
            for (Rollouts together : List.of(
                    vector.rollout(batch),
                    alone.gradient(batch, DerivativeMode.REVERSE).rollouts(),
                    alone.gradient(batch, DerivativeMode.FORWARD).rollouts())) {
                assertThat(together.passesPerSubstep()).isEqualTo(passes);
                assertThat(together.pointsPerPass()).isEqualTo(points);
            }
        }
    }

    @Test
    void noStepTakesNoWork() {
        Rollouts none = Simulator.of(PUSH, Rigs.SCALAR).rollout(Batch.of(new float[0], 1, 0));
        assertThat(none.passesPerSubstep()).containsExactly(0);
        assertThat(none.pointsPerPass()).containsExactly(0);
    }
}
