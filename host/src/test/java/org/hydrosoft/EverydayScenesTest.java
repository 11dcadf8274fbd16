package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Scenes that start out of balance, with no dynamics section. Two fixed iterations get each of them wrong. */
class EverydayScenesTest {
    private static final String TABLE =
            "{name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.5";
    private static final String BALL = "{shape: {type: sphere, radius: 0.02}, mass: 0.03, position: [0, 0, 0.02]}";
    private static final String PINCHER =
            "shape: {type: sphere, radius: 0.02}, normal_stiffness: 1e6, shear_stiffness: 5e5, friction: 1";

    @Test
    void aBallOnATableWeighsItsWeight() {
        Outcome ball = Outcome.converged(scene(BALL, TABLE + "}"), 50, Vector3.ZERO);
        assertThat(ball.lastForce(0).z()).isCloseTo(0.2943, withinPercentage(0.1));
        assertThat(0.02 - ball.end().z()).isCloseTo(0.00073, withinPercentage(5));
        assertThat(ball.rollouts().residuals()[0]).isLessThanOrEqualTo((float) Dynamics.TOLERANCE);
    }

    @Test
    void aFixedCountThatOscillatesSaysSo() {
        Scene scene = scene(BALL, TABLE + "}").withDynamics(Dynamics.DEFAULT.withIterations(2));
        Outcome ball = Outcome.of(scene, 50, Vector3.ZERO);
        assertThat(ball.lastForce(0).z()).isGreaterThan(5 * ball.weight());
        assertThat(ball.rollouts().residuals()[0]).isGreaterThan(0.5f);
        assertThat(ball.rollouts().converged(0)).isFalse();
    }

    /** In a single substep, all that the residual is made of can be read from the outputs. */
    @Test
    void theResidualIsTheUnbalancedShareOfTheLoads() {
        Dynamics once = Dynamics.DEFAULT.withSubsteps(1).withTimeStep(0.05).withIterations(2);
        Outcome ball = Outcome.of(scene(BALL, TABLE + "}").withDynamics(once), 1, Vector3.ZERO);
        double drag = 0.03 * 2.5 / (0.05 * 0.05) * (0.02 - ball.end().z());
        double support = ball.lastForce(0).z();
        double expected = Math.abs(support + drag - ball.weight()) / (support + Math.abs(drag) + ball.weight());
        assertThat(expected).isGreaterThan(0.1);
        assertThat((double) ball.rollouts().residuals()[0]).isCloseTo(expected, withinPercentage(0.1));
    }

    @Test
    void aCoinStaysOnItsShelf() {
        Scene scene = scene(
                "{shape: {type: cylinder, radius: 0.012, length: 0.002}, mass: 0.0075, position: [0, 0, 0.001]}",
                TABLE.replace("{type: plane}", "{type: box, size: [0.2, 0.2, 0.006]}") + ", position: [0, 0, -0.003]}");
        Outcome coin = Outcome.converged(scene, 5, Vector3.ZERO);
        assertThat(coin.end().z()).isCloseTo(0.00098, within(1e-5));
        assertThat(coin.lastForce(0).z()).isCloseTo(0.0736, withinPercentage(1));
        assertThat(scene.warnings()).isEmpty();
        assertThat(scene.withDynamics(Dynamics.DEFAULT.withIterations(2)).warnings())
                .singleElement()
                .asString()
                .contains("'table'", "pass through", "iterations: auto");
    }

    @Test
    void aPushFromTheSideMeetsFrictionAndDrag() {
        Scene scene = scene(
                "{shape: {type: box, size: [0.04, 0.04, 0.04]}, mass: 0.03, position: [0, 0, 0.02]}",
                "{name: finger, shape: {type: sphere, radius: 0.014}, normal_stiffness: 4e6, shear_stiffness: 2e6,"
                        + " friction: 1, position: [-0.035, 0, 0.015]}, " + TABLE + "}");
        Outcome cube = Outcome.converged(scene, 30, new Vector3(0.001, 0, 0));
        assertThat(cube.lastForce(0).x()).isCloseTo(0.155, withinPercentage(1));
        assertThat(cube.end().x()).isCloseTo(0.02805, withinPercentage(0.5));
    }

    @Test
    void aCubeSlidesDownASlopeThatIsTooSteep() {
        String tilt = ", orientation: [0.965925826, 0, 0.258819045, 0]}";
        Scene scene = scene(
                "{shape: {type: box, size: [0.02, 0.02, 0.02]}, mass: 0.008, position: [0.005, 0, 0.00866025404]"
                        + tilt,
                TABLE + tilt);
        Outcome cube = Outcome.converged(scene, 30, Vector3.ZERO);
        assertThat(cube.end().minus(cube.position(0)).length()).isCloseTo(0.0789, withinPercentage(0.5));

        Scene rough = scene.withBody(0, scene.bodies().getFirst().withFriction(0.6));
        Outcome held = Outcome.converged(rough, 30, Vector3.ZERO);
        assertThat(held.end().minus(held.position(0)).length()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource
    void aPinchedCardIsGrippedByItsNearFacesOnly(NormalSource normal) {
        Scene scene = pinchedCard();
        scene = scene.withBodies(
                scene.bodies().stream().map(body -> body.withNormal(normal)).toList());
        Outcome card = Outcome.converged(scene, 5, Vector3.ZERO);
        // π E d² (r − 2d/3). A body's normals lean, and so give a little less along the pinch.
        double grip = Math.PI * 1e6 * 0.004 * 0.004 * (0.02 - 2 * 0.004 / 3);
        for (int step : new int[] {0, 5}) {
            assertThat(-card.force(step, 0).y()).isCloseTo(grip, withinPercentage(normal == NormalSource.BODY ? 9 : 2));
        }
        assertThat(scene.warnings()).isEmpty();
    }

    @Test
    void aFingerThatLeavesACardDoesNotPullIt() {
        Scene scene = pinchedCard();
        scene = scene.withBodies(scene.bodies().subList(0, 1))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Outcome card = Outcome.of(scene, 5, new Vector3(0, 0.001, 0));
        for (int step = 0; step <= 5; step++) {
            double depth = Math.max(0, 0.004 - 0.001 * step);
            assertThat(-card.force(step, 0).y())
                    .isCloseTo(Math.PI * 1e6 * depth * depth * (0.02 - 2 * depth / 3), within(0.06));
        }
    }

    @Test
    void aFixedCountWarnsOfAPinchThroughACard() {
        assertThat(pinchedCard()
                        .withDynamics(Dynamics.DEFAULT.withIterations(2))
                        .warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("far side") && warning.contains("iterations: auto"));
    }

    private static Scene pinchedCard() {
        return scene(
                "{shape: {type: box, size: [0.0856, 0.054, 0.00076]}, mass: 0.005, orientation: [0.7071068, 0.7071068, 0, 0]}",
                "{name: l, position: [0, 0.01638, 0], " + PINCHER + "}, {name: r, position: [0, -0.01638, 0], "
                        + PINCHER + "}");
    }

    private static Scene scene(String object, String bodies) {
        return Scene.parse("{version: 1, object: " + object + ", bodies: [" + bodies + "]}", "scene", Map.of());
    }
}
