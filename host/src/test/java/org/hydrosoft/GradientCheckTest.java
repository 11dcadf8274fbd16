package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The check fails when it should. {@link DerivativesTest} has it pass on every law and shape. */
class GradientCheckTest {
    private static final int HORIZON = 3;
    private static final int STEP = 12;
    /** With a fixed count, so that the only noise is what a test adds. */
    private static final Scene SCENE = Rigs.push(864).withDynamics(Dynamics.DEFAULT.withIterations(2));

    private static final Simulator SIMULATOR = Simulator.of(SCENE, Rigs.SCALAR);
    private static final Batch BATCH = Rigs.random(SCENE, 10, HORIZON, 1);

    /** Most tests take the same differences. */
    private static final Map<FloatBuffer, float[]> KNOWN_COSTS = new HashMap<>();

    /** Metres that a cost is off by at most, as from a solver that stops at a tolerance. */
    private static final float NOISE = 3e-6f;

    static Stream<Named<IntPredicate>> drops() {
        return Stream.of(
                Named.of("all of it", _ -> true),
                Named.of("one component", i -> i % STEP == 1),
                Named.of("one step", i -> i / STEP % HORIZON == HORIZON - 1),
                Named.of("one component of one step", i -> i % (STEP * HORIZON) == STEP + 1));
    }

    @Test
    void aWholeGradientPassesWithOrWithoutNoise() {
        for (float noise : new float[] {0, NOISE}) {
            GradientCheck check = GradientCheck.of(SCENE, BATCH, 0, mode -> gradient(mode, _ -> false), costs(noise));
            assertThat(check.passed()).as(check.toString()).isTrue();
            assertThat(check.checked()).isEqualTo(BATCH.size());
        }
    }

    /** What is left is still the true slope along itself, so only the random directions can tell. */
    @ParameterizedTest
    @MethodSource("drops")
    void aDerivativeDroppedFromBothModesFails(IntPredicate dropped) {
        for (float noise : new float[] {0, NOISE}) {
            GradientCheck check = GradientCheck.of(SCENE, BATCH, 0, mode -> gradient(mode, dropped), costs(noise));
            assertThat(check.modeError()).isLessThan(1e-4);
            assertThat(check.differenceError()).isGreaterThan(0.1);
            assertThat(check.passed()).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("drops")
    void aDerivativeDroppedFromForwardModeFails(IntPredicate dropped) {
        GradientCheck check = GradientCheck.of(
                SCENE,
                BATCH,
                0,
                mode -> gradient(mode, mode == DerivativeMode.FORWARD ? dropped : _ -> false),
                costs(0));
        assertThat(check.modeError()).isGreaterThan(0.1);
        assertThat(check.passed()).isFalse();
    }

    @Test
    void aZeroGradientOfACostThatJumpsFails() {
        Cost jump = Cost.NONE.withCustom(step -> {
            var x = step.translation(0).x();
            return x.above(0).choose(x.constant(1), 0);
        });
        GradientCheck check = GradientCheck.of(
                Simulator.of(Rigs.push(50).withCost(jump), Rigs.SCALAR), Batch.of(new float[STEP], 1, 1));
        assertThat(check.differenceError()).isInfinite();
        assertThat(check.passed()).isFalse();
    }

    @Test
    void aCostThatIgnoresTheActionsChecksNothing() {
        Scene apart =
                SCENE.withBody(0, Rigs.bubble().withPose(Pose.at(0, 0, 1))).withCost(Cost.NONE.withPose(1));
        GradientCheck check = GradientCheck.of(Simulator.of(apart, Rigs.SCALAR), 4, 2, 0);
        assertThat(check.checked()).isZero();
        assertThat(check.passed()).isFalse();
        assertThat(check.toString()).contains("nothing was checked");
    }

    @Test
    void aTrajectoryThatNeverComesNearIsLeftOut() {
        Scene scene = SCENE.withCost(Cost.NONE.withPose(1));
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        State apart = simulator.start(
                scene.object().pose(), List.of(Pose.at(0, 0, 1), Rigs.table().pose()));
        GradientCheck check =
                GradientCheck.of(simulator, Rigs.random(scene, 2, 2, 1).withStarts(List.of(apart, simulator.start())));
        assertThat(check.checked()).isOne();
        assertThat(check.passed()).as(check.toString()).isTrue();
    }

    @Test
    void theSeedChoosesTheDirections() {
        double[] errors = LongStream.of(1, 1, 2)
                .mapToDouble(seed -> GradientCheck.of(
                                SCENE, BATCH, seed, mode -> gradient(mode, i -> i % 2 == 0), costs(0))
                        .differenceError())
                .toArray();
        assertThat(errors[0]).isEqualTo(errors[1]).isNotEqualTo(errors[2]);
    }

    private static float[] gradient(DerivativeMode mode, IntPredicate dropped) {
        float[] gradient = SIMULATOR.gradient(BATCH, mode).actions();
        IntStream.range(0, gradient.length).filter(dropped).forEach(i -> gradient[i] = 0);
        return gradient;
    }

    private static Function<Batch, float[]> costs(float noise) {
        Random random = new Random(1);
        return batch -> {
            float[] costs = KNOWN_COSTS
                    .computeIfAbsent(
                            FloatBuffer.wrap(batch.request.actions),
                            _ -> SIMULATOR.rollout(batch).costs())
                    .clone();
            for (int i = 0; i < costs.length; i++) {
                costs[i] += noise * random.nextFloat(-1, 1);
            }
            return costs;
        };
    }
}
