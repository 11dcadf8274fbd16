package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SmoothLawsTest {
    private static Rollouts idle(ContactLaw law, int steps) {
        Batch batch = Batch.of(new float[steps * 12], 1, steps).withOutputs(Output.WRENCHES, Output.POSES);
        return Simulator.of(Rigs.grasp().withLaw(law), Rigs.SCALAR).rollout(batch);
    }

    private static double grip(Rollouts rollouts, int step) {
        return -rollouts.wrenches()[12 * step + 1];
    }

    @Test
    void smoothHoldsAGraspForTenThousandSubsteps() {
        Rollouts rollouts = idle(ContactLaw.NH_SMOOTH, 2510);

        assertThat(grip(rollouts, 10)).isGreaterThan(3);
        assertThat(grip(rollouts, 2510)).isCloseTo(grip(rollouts, 10), within(1e-3));
        assertThat(rollouts.objectPoses()[7 * 2510 + 2]).isCloseTo(rollouts.objectPoses()[7 * 10 + 2], within(1e-6));
    }

    @Test
    void sigmoidLeaks() {
        Rollouts rollouts = idle(ContactLaw.NH_SIGMOID, 25);
        assertThat(grip(rollouts, 25)).isLessThan(0.95 * grip(rollouts, 0));
    }

    @Test
    void smoothTendsToNhAsBetaGrows() {
        Vector3 exact = force(Rigs.slab(ContactLaw.NH, 0));
        Scene smooth = Rigs.slab(ContactLaw.NH_SMOOTH, 0);
        double[] gaps = DoubleStream.of(5e2, 5e3, 1e6)
                .map(beta -> force(smooth.withBody(0, smooth.bodies().getFirst().withBeta(beta)))
                        .minus(exact)
                        .length())
                .toArray();

        assertThat(gaps[1]).isLessThan(gaps[0] / 5);
        assertThat(gaps[2]).isLessThan(1e-5 * exact.length());
    }

    private static Vector3 force(Scene scene) {
        Batch batch = Rigs.moves(scene, new Vector3(0, 0, -0.008), new Vector3(0.003, 0, 0))
                .withOutputs(Output.WRENCHES);
        return Rigs.vectorAt(Simulator.of(scene, Rigs.SCALAR).rollout(batch).wrenches(), 12);
    }
}
