package org.hydrosoft.kernels.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanSpaceTest {
    private static final int DRAWS = 20_000;

    /** One axis and two knots, with bounds that no draw here reaches. */
    private final PlanSpace space = new PlanSpace(new PlanSpace.Shape(
            List.of(new Axis(0, -1, 1, Float.POSITIVE_INFINITY, 0, 0, 0)),
            List.of(),
            new float[1],
            new int[] {1, 1},
            new float[][] {{1, 0}, {0, 1}},
            new double[0][],
            new double[0][]));

    /** The published block for a key and a counter of zeros is 6b200159 99ba4efe, whose bytes add up to 900. */
    @Test
    void drawsFromThreefry() {
        assertThat((double) space.draw(noise(0), 0)[0]).isCloseTo(0.1 * (900 - 1020) / Math.sqrt(43_690), within(1e-7));
    }

    @Test
    void drawsAreNormalAndWanderFromKnotToKnot() {
        float[] drawn = space.actionsOf(
                        noise(1), List.of(), IntStream.range(0, DRAWS).toArray(), 2)
                .actions(0, DRAWS);

        assertThat(mean(i -> drawn[2 * i])).isCloseTo(0, within(0.002));
        assertThat(mean(i -> drawn[2 * i + 1] * drawn[2 * i + 1])).isCloseTo(0.01, within(3e-4));
        assertThat(mean(i -> drawn[2 * i] * drawn[2 * i + 1])).isCloseTo(0.007, within(3e-4));
        assertThat(mean(i -> drawn[2 * i] * drawn[2 * ((i + 1) % DRAWS)])).isCloseTo(0, within(3e-4));
        assertThat(mean(i -> Math.abs(drawn[2 * i]) > 0.196 ? 1 : 0)).isCloseTo(0.05, within(0.005));
    }

    @Test
    void aDrawIsTheSameAloneAndInABatchAndAnotherUnderAnotherKey() {
        float[] batch = space.actionsOf(noise(1), List.of(), new int[] {3, 1_000_000}, 2)
                .actions(0, 2);

        assertThat(batch)
                .endsWith(space.draw(noise(1), 1_000_000))
                .doesNotContain(space.draw(noise(1 + (1L << 40)), 3));
    }

    private static double mean(IntToDoubleFunction term) {
        return IntStream.range(0, DRAWS).mapToDouble(term).average().orElseThrow();
    }

    private static Noise noise(long key) {
        return new Noise(key, 0.7f, new float[] {1}, new float[2], new float[] {0.1f, 0.1f});
    }
}
