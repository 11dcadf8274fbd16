package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A backend that is slightly wrong would not pass the {@link BackendSuite}. */
class AgreementTest {
    private static final int SIZE = 10;

    @ParameterizedTest
    @EnumSource(names = {"NH_SPHERE", "TWO_ITERATIONS"})
    void oneWrongTrajectoryIsSeen(Variety variety) {
        assertThat(faults(variety, _ -> {})).isEmpty();
        assertThat(faults(variety, wrong -> wrong.objectWrenches()[12] += 0.2f))
                .singleElement()
                .asString()
                .startsWith("wrenches");
        assertThat(faults(variety, wrong -> wrong.objectWrenches()[15] += 0.02f))
                .singleElement()
                .asString()
                .startsWith("wrenches");
        assertThat(faults(variety, wrong -> wrong.allObjectPoses()[7] += 1e-4))
                .singleElement()
                .asString()
                .startsWith("object poses");
        assertThat(faults(variety, wrong -> wrong.bodyPoses()[14] += 3e-6))
                .singleElement()
                .asString()
                .startsWith("body poses");
        assertThat(faults(variety, wrong -> wrong.forces()[0] += 0.02f))
                .singleElement()
                .asString()
                .startsWith("point forces");
        assertThat(faults(variety, wrong -> wrong.costs()[0] *= 1.01f))
                .singleElement()
                .asString()
                .startsWith("cost");
    }

    @Test
    void onlyASearchMayDifferByMoreThanRoundingAndOnlyNowAndThen() {
        Consumer<Rollouts> first = wrong -> wrong.allObjectPoses()[7] += 3e-6;
        assertThat(faults(Variety.NH_SPHERE, first)).isEmpty();
        assertThat(faults(Variety.TWO_ITERATIONS, first)).hasSize(1);
        assertThat(faults(Variety.NH_SPHERE, wrong -> {
                    for (int trajectory = 0; trajectory < SIZE / 2; trajectory++) {
                        wrong.allObjectPoses()[21 * trajectory + 7] += 2.5e-6;
                    }
                }))
                .isNotEmpty();
    }

    private static List<String> faults(Variety variety, Consumer<Rollouts> spoil) {
        Scene scene = variety.scene();
        Batch batch = Rigs.random(scene, SIZE, 2, 1).withOutputs(Output.values());
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            Rollouts wrong = simulator.rollout(batch);
            spoil.accept(wrong);
            return Agreement.faults(scene, wrong, simulator.rollout(batch));
        }
    }
}
