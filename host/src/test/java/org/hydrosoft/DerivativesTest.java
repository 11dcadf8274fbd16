package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class DerivativesTest {
    private static Simulator scalar(Scene scene) {
        return Simulator.of(scene, Rigs.SCALAR);
    }

    @ParameterizedTest
    @EnumSource
    void bothModesAgreeWithDifferences(Variety variety) {
        GradientCheck check = GradientCheck.of(scalar(variety.scene()), 10, 2, 1);
        assertThat(check.passed()).as(check.toString()).isTrue();
    }

    @Test
    void theCheckFailsForACostThatJumps() {
        Cost staircase = Cost.NONE.withCustom(step -> {
            var x = step.translation(0).x();
            return x.above(0).choose(x.plus(1), x);
        });
        Scene scene = Rigs.push(50).withCost(staircase);
        assertThat(GradientCheck.of(scalar(scene), Batch.of(new float[12], 1, 1))
                        .passed())
                .isFalse();
    }

    /** Under a smooth law, since the two release a point of {@code nh} differently. */
    @Test
    void automaticIterationsGiveTheGradientOfAConvergedRollout() {
        Scene scene = Rigs.push(864).withLaw(ContactLaw.NH_SMOOTH);
        Batch batch = Rigs.random(scene, 20, 3, 1).withOutputs(Output.PARAMETER_GRADIENT);
        Gradients found = scalar(scene).gradient(batch, DerivativeMode.REVERSE);
        Gradients unrolled =
                scalar(scene.withDynamics(Dynamics.DEFAULT.withIterations(40))).gradient(batch, DerivativeMode.REVERSE);
        Rigs.assertMostlyClose(found.actions(), unrolled.actions(), batch.size(), 0.1);
        Rigs.assertMostlyClose(found.parameters(), unrolled.parameters(), batch.size(), 0.1);
    }

    /** These differences are a few micrometres, which is within the noise of a solver that stops at a tolerance. */
    @Test
    void parameterGradientsAgreeWithDifferences() {
        Scene scene = Rigs.push(400).withDynamics(Dynamics.DEFAULT.withIterations(2));
        Simulator simulator = scalar(scene);
        Batch batch =
                Rigs.moves(scene, new Vector3(0.006, 0.002, 0), new Vector3(0.006, 0.002, 0), new Vector3(0.004, 0, 0));
        float[] gradient = simulator
                .gradient(batch.withOutputs(Output.PARAMETER_GRADIENT), DerivativeMode.REVERSE)
                .parameters();
        for (int i = 0; i < gradient.length; i++) {
            float[] up = simulator.parameters();
            float[] down = simulator.parameters();
            up[i] *= 1.005f;
            down[i] *= 0.995f;
            double change = simulator.rollout(batch.withParameters(up)).costs()[0]
                    - simulator.rollout(batch.withParameters(down)).costs()[0];
            assertThat((double) gradient[i] * (up[i] - down[i]))
                    .as("parameter %d", i)
                    .isCloseTo(change, within(0.03 * Math.abs(change) + 3e-8));
        }
    }

    @ParameterizedTest
    @EnumSource
    void gradientsAreFiniteWhereTheEquationsAreSingular(ContactLaw law) {
        Scene pressed = Rigs.push(200).withLaw(law);
        Scene atGoal = pressed.withGoal(pressed.object().pose())
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Scene frictionless = pressed.withBody(0, pressed.bodies().getFirst().withFriction(0));
        Vector3 lift = new Vector3(0, 0, 0.02);
        Vector3 slip = new Vector3(0.03, 0, 0);
        for (Scene scene : List.of(pressed, atGoal, frictionless)) {
            // At rest, breaking and making contact, and resting on the cone's edge after a slip.
            Batch batch = Rigs.moves(scene, Vector3.ZERO, lift, lift.times(-1), slip, Vector3.ZERO)
                    .withOutputs(Output.PARAMETER_GRADIENT);
            for (DerivativeMode mode : DerivativeMode.values()) {
                Gradients gradients = scalar(scene).gradient(batch, mode);
                assertThat(gradients.rollouts().status(0)).isEqualTo(Status.OK);
                assertThat(Arrays.stream(Rigs.doubles(gradients.actions()))).allMatch(Double::isFinite);
                assertThat(Arrays.stream(Rigs.doubles(gradients.parameters()))).allMatch(Double::isFinite);
            }
        }
    }

    @Test
    void aHorizonTooLongToTapeGivesTheSameDerivative() {
        // 3,201 versions of these forces take 1 GB, so the reverse pass has to go by segments.
        Scene scene = Rigs.push(10_000)
                .withDynamics(Dynamics.DEFAULT.withSubsteps(800).withIterations(1));
        scene = scene.withBodies(List.of(scene.bodies().getFirst(), Rigs.table().withPose(Pose.at(0, 0, -1))))
                .withGravity(Vector3.ZERO);
        Batch batch = Rigs.random(scene, 1, 4, 1);
        float[] direction = Rigs.random(scene, 1, 4, 2).request.actions;
        double expected =
                scalar(scene).derivative(batch, Direction.ofActions(direction)).costs()[0];

        assertThat(Rigs.dot(
                        scalar(scene).gradient(batch, DerivativeMode.REVERSE).actions(), direction))
                .isCloseTo(expected, within(2e-3 * Math.abs(expected)));
    }

    @Test
    void onlyTheSmoothLawHasAGradientAcrossAGap() {
        Scene scene = Rigs.push(800).withCost(Cost.NONE.withPose(1));
        // Resting under its own weight, with the bubble 5 mm from its side.
        scene = scene.withObject(scene.object().withPose(Pose.at(0, 0, 0.0149837)));
        scene = scene.withBody(0, Rigs.bubble().withBeta(1000).withPose(Pose.at(-0.105, 0, 0.015)));
        Batch still = Batch.of(new float[12], 1, 1);

        assertThat(scalar(scene).gradient(still, DerivativeMode.FORWARD).actions()[0])
                .isZero();
        assertThat(scalar(scene.withLaw(ContactLaw.NH_SMOOTH))
                        .gradient(still, DerivativeMode.FORWARD)
                        .actions()[0])
                .isNegative();
    }
}
