package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.trace.CustomCost;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects that touch each other, with automatic contact and nothing tuned. */
class SeveralObjectsTest {
    private static final double G = 9.81;

    /** Metres that an object falls in one control step. */
    private static final double FREE_FALL = G * 0.01 / 2.5;

    private static final Body TABLE = Body.of("table", new Shape.Plane(), 1e8, 5e7, 0.3);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void aTableBearsAWholeStack(int count) {
        List<RigidObject> stack = IntStream.range(0, count)
                .mapToObj(i -> cube("cube " + i, 0.04 - Math.floorDiv(i, 2) * 0.004, 0.1))
                .toList();
        List<RigidObject> placed = new ArrayList<>();
        double height = 0;
        for (RigidObject cube : stack) {
            double side = cube.surface().mesh().orElseThrow().extent().z();
            placed.add(cube.withPose(Pose.at(0.001 * (placed.size() % 2), 0, height + side / 2)));
            height += side + 0.001;
        }
        Outcome rested = Outcome.converged(Scene.of(placed, List.of(TABLE)), 4, Vector3.ZERO);

        assertThat(rested.lastForce(0, 0).z()).isCloseTo(count * 0.1 * G, withinPercentage(1));
        assertThat(rested.lastForce(0, count - 1).length()).isZero();
        assertThat(rested.pose(4, count - 1).position().z())
                .isCloseTo(placed.getLast().pose().position().z() - 0.001 * (count - 1), within(5e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aTipPushesATrain(int count) {
        Outcome pushed = Outcome.converged(train(count), 12, new Vector3(0.002, 0, 0));

        assertThat(pushed.lastForce(0, 0).x())
                .isCloseTo(count * 0.1 * G * (0.3 + 0.002 / FREE_FALL), withinPercentage(3));
        assertThat(pushed.pose(12, count - 1).position().x()).isCloseTo(0.04 * (count - 1) + 0.024, within(1e-3));
    }

    /** The table's forces on the two add up to their weights only if they press on each other equally. */
    @Test
    void actionEqualsReaction() {
        RigidObject ball = RigidObject.of(Surface.of(new Shape.Cylinder(0.01, 0.02)), 0.3)
                .withName("peg")
                .withPose(Pose.at(0.01, 0.005, 0.05));
        Scene scene = Scene.of(List.of(ball, cube("cube", 0.04, 0.1).withPose(Pose.at(0, 0, 0.02))), List.of(TABLE));
        Rollouts rested = Outcome.converged(scene, 3, Vector3.ZERO).rollouts();
        float[] onCube = Arrays.copyOfRange(rested.objectWrenches(), 6 * 7, 6 * 8);

        assertThat(Rigs.vectorAt(onCube, 0).z()).isCloseTo(0.4 * G, withinPercentage(1));
        assertThat(Rigs.vectorAt(onCube, 3).x()).isCloseTo(0.3 * G * 0.005, withinPercentage(3));
        assertThat(Rigs.vectorAt(onCube, 3).y()).isCloseTo(-0.3 * G * 0.01, withinPercentage(3));
    }

    /** A box 40 mm wide that is pushed 80 mm up tips at a quarter of its weight. */
    @Test
    void aBoxTipsOverItsEdge() {
        RigidObject box = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.04, 0.06, 0.1))), 0.2)
                .withPose(Pose.at(0, 0, 0.05));
        Scene scene = Scene.of(
                List.of(box),
                List.of(
                        tip(0.08).withFriction(0),
                        TABLE.withNormalStiffness(1e10).withShearStiffness(5e9).withFriction(1)));
        Outcome pushed = Outcome.converged(scene, 40, new Vector3(2e-5, 0, 0));

        assertThat(IntStream.rangeClosed(0, 40)
                        .mapToDouble(step -> pushed.force(step, 0).x())
                        .max()
                        .orElseThrow())
                .isCloseTo(0.2 * G / 4, withinPercentage(3));
        assertThat(pushed.pose(40, 0).orientation().rotationVector().y()).isGreaterThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.03})
    void theOrderOfTheObjectsChangesNothing(double second) {
        Scene scene = train(2).withObject(
                        1, cube("other", second, 0.05).withPose(Pose.at(0.021 + second / 2, 0.008, second / 2)));
        Outcome forwards = Outcome.converged(scene, 6, new Vector3(0.002, 0, 0));
        Outcome backwards =
                Outcome.converged(scene.withObjects(scene.objects().reversed()), 6, new Vector3(0.002, 0, 0));

        for (int object = 0; object < 2; object++) {
            assertThat(backwards.pose(6, 1 - object).toArray())
                    .containsExactly(forwards.pose(6, object).toArray(), within(2e-5));
        }
        assertThat(forwards.pose(6, 1).position().x()).isGreaterThan(0.028 + second / 2);
    }

    @Test
    void aDistantObjectChangesNoBit() {
        Scene alone = train(1);
        Scene both =
                alone.withObjects(List.of(alone.object(), cube("far", 0.03, 0.2).withPose(Pose.at(0, 0.3, 0.05))));
        Vector3 push = new Vector3(0.002, 0.0005, 0);

        assertThat(Outcome.converged(both, 5, push).rollouts().objectPoses())
                .isEqualTo(Outcome.converged(alone, 5, push).rollouts().objectPoses());
    }

    /** With one substep it falls 39 mm at once, from where it is not yet a neighbour. */
    @Test
    void anObjectThatWasFarLandsOnAnother() {
        Scene scene = Scene.of(
                        List.of(
                                cube("base", 0.02, 0.1).withPose(Pose.at(0, 0, 0.01)),
                                cube("dropped", 0.01, 0.05).withPose(Pose.at(0, 0, 0.055))),
                        List.of(TABLE))
                .withDynamics(Dynamics.DEFAULT.withSubsteps(1));
        Outcome landed = Outcome.converged(scene, 2, Vector3.ZERO);

        assertThat(landed.pose(1, 1).position().z()).isCloseTo(0.025, within(2e-4));
        assertThat(landed.lastForce(0, 0).z()).isCloseTo(0.15 * G, withinPercentage(1));
    }

    /** The tip takes the first cube to the second in some trajectories only, and in long strides. */
    @Test
    @Tag("long")
    void lanesThatGroupTheirObjectsDifferentlyKeepTheirBits() {
        Scene scene = train(3).withObject(1, cube("near", 0.04, 0.1).withPose(Pose.at(0.095, 0.01, 0.02)))
                .withObject(2, cube("far", 0.04, 0.1).withPose(Pose.at(0, 0.2, 0.03)))
                .withDynamics(Dynamics.DEFAULT.withSubsteps(1));
        Batch batch = Rigs.random(scene, 20, 3, 1).withOutputs(Output.values());
        for (int step = 0; step < 60; step++) {
            batch.request.actions[12 * step] = 0.006f * (step * 7 % 11 % 7);
        }
        Rollouts expected = Simulator.of(scene, Rigs.SCALAR).rollout(batch);
        Simulator vector = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.VECTOR));
        vector.warmUp();
        Rollouts actual = vector.rollout(batch);

        assertThat(actual.allObjectPoses()).isEqualTo(expected.allObjectPoses());
        assertThat(actual.forces()).isEqualTo(expected.forces());
        assertThat(actual.residuals()).isEqualTo(expected.residuals());
        assertThat(IntStream.range(0, 20)
                        .mapToObj(i -> expected.state(i)
                                        .objectPoses()
                                        .get(1)
                                        .position()
                                        .x()
                                > 0.096))
                .contains(true, false);
    }

    @Test
    void anObjectWithoutAGoalIsFree() {
        Scene scene = train(2).withCost(Cost.NONE.withPose(1)).withGoal(1, Pose.at(0.05, 0, 0.02));
        Batch still = Rigs.moves(scene, Vector3.ZERO);
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);

        assertThat(scene.goalObject()).isEqualTo(1);
        assertThat(simulator.rollout(still).costs()[0]).isCloseTo(0.01f, within(1e-4f));
        assertThat(simulator.rollout(still.withGoal(Pose.at(0.06, 0, 0.02))).costs()[0])
                .isCloseTo(0.02f, within(1e-4f));
        assertThat(simulator.rollout(still.withGoal(0, Pose.at(0, 0.03, 0.02))).costs()[0])
                .isCloseTo(0.04f, within(1e-4f));
        assertThat(Simulator.of(scene.withGoal(1, null), Rigs.SCALAR)
                        .rollout(still)
                        .costs())
                .containsExactly(0);
    }

    @Test
    void gradientsPassFromObjectToObject() {
        Scene scene = train(2).withGoal(1, Pose.at(0.08, 0.01, 0.02)).withCost(Cost.NONE.withPose(1));
        float[] actions = Rigs.random(scene, 10, 3, 1).request.actions;
        for (int at = 0; at < actions.length; at += 12) {
            actions[at] = 0.0015f + actions[at] / 4;
        }
        GradientCheck check = GradientCheck.of(Simulator.of(scene, Rigs.SCALAR), Batch.of(actions, 10, 3));

        assertThat(check.checked()).isEqualTo(10);
        assertThat(check.passed()).as("%s", check).isTrue();
    }

    @Test
    void aSavedStateGoesOnBitForBit() {
        Scene scene = train(3);
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        Vector3 push = new Vector3(0.002, 0.0005, 0);
        State half = simulator
                .rollout(Rigs.moves(scene, push, push).withOutputs(Output.STATES))
                .state(0);
        State whole = simulator
                .rollout(Rigs.moves(scene, push, push, push).withOutputs(Output.STATES))
                .state(0);

        assertThat(simulator
                        .rollout(Rigs.moves(scene, push)
                                .withStart(State.fromBytes(half.toBytes()))
                                .withOutputs(Output.STATES))
                        .state(0)
                        .toBytes())
                .isEqualTo(whole.toBytes());
        assertThatThrownBy(() -> half.fittedTo(train(2))).hasMessageContaining("has 3 objects, but the scene has 2");
    }

    @Test
    void theForcesOnThePointsAddUpToTheWrenches() {
        Scene scene = train(2);
        Rollouts pushed = Simulator.of(scene, Rigs.SCALAR)
                .rollout(Rigs.moves(scene, new Vector3(0.002, 0, 0)).withOutputs(Output.values()));
        int points = pushed.state(0).pointCount();
        Outcome outcome = new Outcome(scene, pushed);

        for (int body = 0; body < 2; body++) {
            Vector3 sum = IntStream.range(body * points, (body + 1) * points)
                    .mapToObj(point -> Rigs.vectorAt(pushed.forces(), 3 * point))
                    .reduce(Vector3.ZERO, Vector3::plus);
            assertThat(sum.minus(outcome.lastForce(body, 0))
                            .minus(outcome.lastForce(body, 1))
                            .length())
                    .isLessThan(1e-4 * sum.length());
        }
    }

    @Test
    void aCustomCostSeesEveryObject() {
        CustomCost gap = step -> step.object(1)
                .position()
                .x()
                .minus(step.object(0).position().x())
                .plus(step.force(1, 1).z());
        Scene scene = train(2).withCost(Cost.NONE.withCustom(gap));

        assertThat((double) Simulator.of(scene, Rigs.SCALAR)
                        .rollout(Rigs.moves(scene, Vector3.ZERO))
                        .costs()[0])
                .isCloseTo(0.04 + 0.1 * G, withinPercentage(1));
    }

    @Test
    void limitsAreNamed() {
        assertThatThrownBy(() -> train(9)).hasMessageContaining("the number of objects must be from 1 to 8");
        assertThatThrownBy(() -> train(2).withDynamics(Dynamics.DEFAULT.withIterations(2)))
                .hasMessageContaining("limited to one object");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03})
    void objectsInsideEachOtherAreNamed(double x) {
        Scene scene = train(3);

        assertThat(scene.warnings()).isEmpty();
        assertThat(scene.withObject(1, scene.objects().get(1).withPose(Pose.at(x, 0, 0.02)))
                        .warnings())
                .anyMatch(warning -> warning.contains("'cube 0' and 'cube 1' start"));
    }

    private static Scene train(int count) {
        return Scene.of(
                IntStream.range(0, count)
                        .mapToObj(i -> cube("cube " + i, 0.04, 0.1).withPose(Pose.at(0.04 * i, 0, 0.02)))
                        .toList(),
                List.of(tip(0.01), TABLE));
    }

    private static Body tip(double height) {
        return Body.of("tip", new Shape.Sphere(0.002), 1e10, 5e9, 0.5)
                .withLimits(0.002, 0.001, 0, 0, 0, 0)
                .withPose(Pose.at(-0.022, 0, height));
    }

    private static RigidObject cube(String name, double side, double mass) {
        return RigidObject.of(Surface.of(new Shape.Box(new Vector3(side, side, side))), mass)
                .withName(name);
    }
}
