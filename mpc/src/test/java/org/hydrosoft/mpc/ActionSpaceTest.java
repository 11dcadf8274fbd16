package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hydrosoft.Body;
import org.hydrosoft.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ActionSpaceTest {
    private static final Body BALL = Body.of("ball", new Shape.Sphere(0.05), 1e6, 5e5, 1);
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void splinesInterpolateAsNamed() {
        float[] knots = {0, 1, 0};
        assertThat(curve(Spline.ZERO_ORDER, knots, 6)).containsExactly(0, 0, 1, 1, 0, 0);
        assertThat(curve(Spline.LINEAR, knots, 5)).containsExactly(0, 0.5f, 1, 0.5f, 0);
        assertThat(curve(Spline.CUBIC, knots, 5)).containsExactly(0, 0.625f, 1, 0.625f, 0);
        assertThat(curve(Spline.CUBIC, new float[] {0.5f}, 2)).containsExactly(0.5f, 0.5f);
    }

    @ParameterizedTest
    @EnumSource(Spline.class)
    void wildCandidatesStayInsideBoundsAndRatesExactly(Spline spline) {
        double[] lower = {-0.001, 0, 0.0001, 0, -0.3, 0.25};
        double[] upper = {0.008, 0.003, 0.0007, 0, -0.1, 0.25};
        double[] rates = {0.0013, Double.POSITIVE_INFINITY, 0.0001, 1, 0.07, 1};
        ActionSpace space = space(BALL.withLimits(lower, upper).withRateLimits(rates), spline, 9, 4);
        float[] actions = new float[9 * 6];
        for (int trial = 0; trial < 200; trial++) {
            float[] candidate = noise(space.dimension(), 3);
            space.project(candidate);
            space.expand(candidate, actions, 0);
            for (int i = 0; i < actions.length; i++) {
                double before = i < 6 ? space.previous()[i] : actions[i - 6];
                assertThat((double) actions[i]).isBetween(lower[i % 6], upper[i % 6]);
                assertThat(Math.abs(actions[i] - before)).isLessThanOrEqualTo(rates[i % 6]);
            }
            space.setPrevious(Arrays.copyOf(actions, 6));
        }
    }

    @ParameterizedTest
    @EnumSource(Spline.class)
    void pullingBackIsTheTransposeOfExpanding(Spline spline) {
        ActionSpace space = space(BALL.withLimits(0.5, 0, 2, 0, 0, 1), spline, 7, 3);
        float[] candidate = noise(space.dimension(), 0.3);
        float[] byAction = noise(7 * 6, 1);
        float[] actions = new float[7 * 6];
        float[] byKnot = new float[space.dimension()];
        space.expand(candidate, actions, 0);
        space.pullBack(byAction, 0, 1, byKnot, 0);
        assertThat(dot(byKnot, candidate)).isCloseTo(dot(byAction, actions), within(1e-5));
    }

    private static float[] curve(Spline spline, float[] knots, int horizon) {
        float[] actions = new float[6 * horizon];
        space(BALL.withLimits(1, 0, 0, 0, 0, 0), spline, horizon, knots.length).expand(knots, actions, 0);
        float[] curve = new float[horizon];
        for (int step = 0; step < horizon; step++) {
            curve[step] = actions[6 * step];
        }
        return curve;
    }

    private static ActionSpace space(Body body, Spline spline, int horizon, int knots) {
        return new ActionSpace(
                Task.builtIn("rolling").scene().withBodies(List.of(body)),
                PlannerSettings.DEFAULT
                        .withGentle(false)
                        .withSpline(spline)
                        .withHorizon(horizon)
                        .withKnots(knots));
    }

    private float[] noise(int length, double size) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (float) random.nextDouble(-size, size);
        }
        return values;
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
