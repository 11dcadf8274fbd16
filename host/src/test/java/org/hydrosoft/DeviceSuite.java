package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.schedule.DrawnActions;
import org.junit.jupiter.api.Test;

/**
 * The backend suite for a device, which takes seconds over each kernel. A stage's code is the same in both
 * layouts, so they share out the scenes; and only the first scene, which both run, and those of several objects and of sprung joints have the search, whose kernels are
 * three times as long. {@code -DeveryScene} runs them all as they are, in both.
 */
abstract class DeviceSuite extends BackendSuite {

    private final Compute compute;

    /** On device 0, or the one that {@code -Ddevice=N} names. */
    DeviceSuite(Backend backend, Compute.Layout layout) {
        compute = Compute.DEFAULT
                .withBackend(backend)
                .withDevice(Integer.getInteger("device", 0))
                .withLayout(layout);
    }

    @Override
    List<Variety> varieties() {
        List<Variety> all = super.varieties();
        int share = compute.layout() == Compute.Layout.THREAD ? 0 : 1;
        return IntStream.range(0, all.size())
                .filter(i -> EVERY_SCENE || i % 2 == share)
                .mapToObj(all::get)
                .toList();
    }

    @Override
    List<Variety> inReverse() {
        return varieties().stream()
                .filter(variety -> EVERY_SCENE || variety != Variety.PAD_TWO_ITERATIONS)
                .toList();
    }

    @Override
    List<Variety> forwards() {
        return EVERY_SCENE ? varieties() : varieties().subList(0, 2);
    }

    @Override
    Scene sceneOf(Variety variety) {
        Scene scene = variety.scene();
        return EVERY_SCENE
                        || variety == Variety.NH_SPHERE
                        || variety == Variety.THREE_OBJECTS
                        || variety == Variety.SPRUNG_ARM
                ? scene
                : scene.withDynamics(scene.dynamics().withIterations(2));
    }

    @Test
    void drawsTheCandidatesThatTheHostDoes() {
        DrawnActions drawn = Plans.drawn(150);
        try (Simulator simulator = simulator(Rigs.push(24), null)) {
            float[] expected = simulator
                    .rollout(Batch.of(drawn.actions(0, 150), 150, Plans.STEPS))
                    .costs();

            assertThat(simulator.rollout(Batch.ofDrawn(drawn, Plans.STEPS)).costs())
                    .containsExactly(expected, within(1e-7f));
            assertThat(Arrays.stream(Rigs.doubles(expected)).distinct()).hasSizeGreaterThan(100);
        }
    }

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return Simulator.of(scene, compute);
    }
}
