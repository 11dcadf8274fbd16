package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.trace.Real;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is asked for by name is what the flat arrays hold. */
class NamesTest {
    private static final RigidObject BLOCK =
            RigidObject.of(Surface.box(new Vector3(0.1, 0.06, 0.03), 300), 0.1).withPose(Pose.at(0, 0, 0.01483));
    private static final Body FINGER = Body.of("finger", new Shape.Sphere(0.05), 1e6, 5e5, 1)
            .withPose(Pose.at(0, 0, 0.0718))
            .withLimits(0.008, 0, 0, 0, 0, 0.05);
    private static final Scene SCENE =
            Scene.of(BLOCK, List.of(Body.table(1e7, 5e6, 0.25), FINGER)).withGoal(Pose.at(0.02, 0.01, 0.01483));
    private static final Simulator SIMULATOR = Simulator.of(SCENE, Compute.DEFAULT.withBackend(Backend.SCALAR));
    private static final Actions ACTIONS = Actions.of(SCENE, 2, 3)
            .translate("finger", 1, 1, new Vector3(0.006, 0, 0))
            .rotate("finger", 1, 2, new Vector3(0, 0, 0.03));

    @Test
    void actionsAndResultsHaveTheirPlaces() {
        float[] expected = new float[2 * 3 * 12];
        expected[4 * 12 + 6] = 0.006f;
        expected[5 * 12 + 11] = 0.03f;
        assertThat(ACTIONS.toArray()).isEqualTo(expected);
        Rollouts results =
                SIMULATOR.rollout(ACTIONS.batch().withOutputs(Output.POSES).plusOutputs(Output.WRENCHES));
        assertThat(results.objectPose(1, 2)).isEqualTo(Pose.of(results.objectPoses(), 6 * 7));
        assertThat(results.bodyPose("finger", 1, 2).position().x()).isCloseTo(0.006, within(1e-8));
        assertThat(results.wrench("finger", 1, 2).force().x()).isPositive().isEqualTo(results.wrenches()[6 * 12 + 6]);
        assertThatThrownBy(() -> results.wrench("fingre", 0, 0)).hasMessageContaining("did you mean 'finger'");
        assertThatThrownBy(() -> results.objectPose(0, 4)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aLossByNameIsTheSameLossInDoubles() {
        Batch batch = ACTIONS.batch()
                .withParameter("table.friction", 0.25, 0.1)
                .withOutputs(Output.PARAMETER_GRADIENT, Output.POSES);
        Gradients named = SIMULATOR.pullback(batch, Cotangents.NONE.plusObjectPosition(1, 3, new Vector3(1, 0, 0)));
        double[] slopes = new double[named.rollouts().objectPoses().length];
        slopes[7 * 7] = 1;
        Gradients flat = SIMULATOR.pullback(batch, Cotangents.NONE.withObjectPoses(slopes));
        assertThat(named.actions()).isEqualTo(flat.actions());
        assertThat(named.translation("finger", 1, 1).x()).isCloseTo(1, within(0.2));
        assertThat(named.parameter("table.friction", 1)).isNegative().isEqualTo(flat.parameters()[7 + 3]);
        assertThat(named.rollouts().objectPose(1, 3).position().x())
                .isGreaterThan(SIMULATOR
                                .rollout(ACTIONS.batch().withOutputs(Output.POSES))
                                .objectPose(1, 3)
                                .position()
                                .x()
                        + 5e-4);
    }

    @Test
    void aTableHasTheRightNormalWithAndWithoutAutomaticContact() {
        assertThat(SCENE.warnings()).noneMatch(warning -> warning.contains("normal: body"));
        assertThat(SCENE.bodies().getFirst().normal()).isEqualTo(NormalSource.BODY);
        assertThat(SCENE.bodies().getFirst().hasNormal()).isFalse();
    }

    @Test
    void aLawThatReachesNoBodyIsWarnedOf() {
        Scene still = SCENE.withBody(1, FINGER.withLimits(new double[6]));
        assertThat(still.withLaw(ContactLaw.PF).warnings())
                .anyMatch(warning -> warning.contains("'pf' was set on no body"));
        assertThat(SCENE.withLaw(ContactLaw.PF).warnings()).noneMatch(warning -> warning.contains("no body"));
    }

    static Stream<Arguments> functions() {
        return Stream.of(
                function("log", x -> x.abs().exp().log().plus(x.squared().log()), x -> Math.abs(x) + Math.log(x * x)),
                function("sin", x -> x.times(3).sin(), x -> Math.sin(3 * x)),
                function("cos", x -> x.times(3).cos(), x -> Math.cos(3 * x)),
                function("atan2", x -> x.atan2(x.squared().minus(2)), x -> Math.atan2(x, x * x - 2)));
    }

    @ParameterizedTest
    @MethodSource("functions")
    void elementaryFunctionsHaveTheRightValuesAndSlopes(
            String name, UnaryOperator<Real> traced, DoubleUnaryOperator exact) {
        Scene scene = SCENE.withBodies(List.of(FINGER.withPose(Pose.at(0, 0, 1))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED))
                .withCost(Cost.NONE.withCustom(
                        step -> traced.apply(step.translation(0).x())));
        Actions actions = Actions.of(scene, 200, 1);
        double[] places = IntStream.range(0, 200)
                .mapToDouble(i -> (float) ((i % 2 - 0.5) * 1e-3 * Math.pow(1.058, i)))
                .toArray();
        IntStream.range(0, 200).forEach(i -> actions.translate("finger", i, 0, new Vector3(places[i], 0, 0)));
        Gradients found = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))
                .gradient(actions.batch(), DerivativeMode.REVERSE);
        for (int i = 0; i < places.length; i++) {
            double x = places[i];
            double slope = (exact.applyAsDouble(x + 1e-7) - exact.applyAsDouble(x - 1e-7)) / 2e-7;
            assertThat((double) found.rollouts().costs()[i])
                    .as("%s at %s", name, x)
                    .isCloseTo(exact.applyAsDouble(x), within(2e-6 + 1e-6 * Math.abs(x)));
            assertThat(found.translation("finger", i, 0).x())
                    .as("the slope of %s at %s", name, x)
                    .isCloseTo(slope, within(1e-4 * (1 + Math.abs(slope))));
        }
    }

    private static Arguments function(String name, UnaryOperator<Real> traced, DoubleUnaryOperator exact) {
        return Arguments.of(name, traced, exact);
    }
}
