package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Warming up is what makes even these small jobs run the vector kernels, as C2 compiled them. */
class VectorBackendTest extends SimdBackendSuite {
    private static final Compute VECTOR = Compute.DEFAULT.withBackend(Backend.VECTOR);

    /** Between them, these have every operation. {@link SeveralObjectsTest} has lanes that part ways. */
    @Override
    List<Variety> varieties() {
        return EVERY_SCENE
                ? super.varieties()
                : List.of(Variety.NH_SPHERE, Variety.SMOOTH_CAPSULE, Variety.PFF_MESH, Variety.EXPLICIT);
    }

    @Override
    Scene sceneOf(Variety variety) {
        Scene scene = variety.scene();
        return EVERY_SCENE || variety == Variety.NH_SPHERE
                ? scene
                : scene.withDynamics(scene.dynamics().withIterations(2));
    }

    @Override
    Compute compute() {
        return VECTOR;
    }

    /** The cost is this test's own, so its program starts cold. The test for cancelling runs before each group of lanes. */
    @Test
    void aJobThatChangesOverToVectorsMidwayGivesTheSameBits() {
        Scene plain = sceneOf(Variety.NH_SPHERE);
        Scene scene = plain.withCost(
                plain.cost().withCustom(step -> step.object().position().x().times(0.8125)));
        Batch batch = Rigs.random(scene, 83, 1, 1).withOutputs(Output.values());
        AtomicInteger scalarChecks = new AtomicInteger();
        AtomicInteger checks = new AtomicInteger();
        Rollouts expected = Simulator.of(scene, Rigs.SCALAR.withThreads(1))
                .rollout(batch.withCancellation(() -> scalarChecks.incrementAndGet() < 0));
        int aThird = scalarChecks.get() / 3;
        Rollouts actual = Simulator.of(scene, VECTOR.withThreads(1)).rollout(batch.withCancellation(() -> {
            if (checks.incrementAndGet() == aThird) {
                Simulator.of(scene, VECTOR).warmUp();
            }
            return false;
        }));

        assertThat(checks.get()).isStrictlyBetween(aThird, 2 * aThird);
        assertThat(actual.costs()).isEqualTo(expected.costs());
        assertThat(actual.objectPoses()).isEqualTo(expected.objectPoses());
        assertThat(actual.forces()).isEqualTo(expected.forces());
    }

    /** A kernel that C2 did not vectorise would box megabytes here. */
    @ParameterizedTest
    @MethodSource("varieties")
    void allocatesNothingPerPointOrStepWhenWarm(Variety variety) {
        Scene scene = sceneOf(variety);
        Simulator simulator = Simulator.of(scene, VECTOR.withThreads(1));
        simulator.warmUp(DerivativeMode.REVERSE);
        simulator.warmUp(DerivativeMode.FORWARD);
        Batch batch = Rigs.random(scene, 32, 8, 1);
        Direction direction = Direction.ofActions(batch.request.actions);

        // A kernel of ten boxed vectors, run once a substep, would already take more.
        assertSettlesBelow(20_000, () -> simulator.rollout(batch));
        assertSettlesBelow(20_000, () -> simulator.derivative(batch, direction));
        assertSettlesBelow(
                20_000 + 4L * batch.request.actions.length, () -> simulator.gradient(batch, DerivativeMode.REVERSE));
    }

    /** The JVM may drop a compiled kernel at any time, and it then boxes until it has been compiled again. */
    private static void assertSettlesBelow(long bytes, Runnable call) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 5000 && allocated >= bytes; attempt++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            call.run();
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(bytes);
    }
}
