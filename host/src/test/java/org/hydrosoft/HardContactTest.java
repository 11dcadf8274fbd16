package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.Fixtures.object;
import static org.hydrosoft.Fixtures.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Fixtures.Block;
import org.hydrosoft.Fixtures.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rigid materials, and round things on hard supports. */
class HardContactTest {
    private static final double FALL = 9.81 * 0.1 * 0.1 / 2.5;

    @ParameterizedTest
    @CsvSource({"PRIMITIVES, square", "PARTS, square", "MESH, round"})
    void aRigidPegStopsOnARimThatItOverlapsByAFifthOfAMillimetre(Form form, String section) {
        Shape peg = section.equals("round")
                ? new Shape.Cylinder(0.006, 0.06)
                : new Shape.Box(new Vector3(0.012, 0.012, 0.06));
        Scene scene = Scene.of(
                List.of(object(peg, 0.02, Pose.at(0, 0, 0.055))),
                form.bodies(Fixtures.plateWithHole(0.05, 0.0116, 0.02), Material.RIGID, 0.3));
        Outcome dropped = Outcome.converged(scene, 20, Vector3.ZERO);
        assertThat(dropped.end().z()).isCloseTo(0.05, within(1e-5));
        assertThat(Fixtures.support(dropped).z()).isCloseTo(dropped.weight(), withinPercentage(1));
    }

    /** A step of 2 mm would carry it past the ledge within one substep. */
    @ParameterizedTest
    @ValueSource(ints = {10, 1})
    void itStopsThereUnderAllThatAGripCanPush(int steps) {
        Shape gel = new Shape.Box(new Vector3(0.02, 0.004, 0.025));
        Body left = Body.of("left", gel, Material.GELSIGHT_MINI, 1).withPose(Pose.at(0, 0.00785, 0.045));
        Body right = left.withName("right").withPose(Pose.at(0, -0.00785, 0.045));
        List<Body> rim =
                Form.PRIMITIVES.bodies(List.of(new Block(0.0058, 0.026, -0.025, 0.025, -0.02, 0)), Material.RIGID, 0.3);
        Scene scene = Scene.of(
                List.of(object(new Shape.Box(new Vector3(0.012, 0.012, 0.06)), 0.02, Pose.at(0, 0, 0.031))),
                List.of(left, right, rim.getFirst()));
        float[] down = new float[steps * 18];
        IntStream.range(0, steps).forEach(step -> down[18 * step + 2] = down[18 * step + 8] = -2e-3f / steps);
        Rollouts pushed = Simulator.of(scene, Rigs.SCALAR)
                .rollout(Batch.of(down, 1, steps).withOutputs(Output.POSES, Output.WRENCHES));
        assertThat(pushed.converged(0)).isTrue();
        assertThat(pushed.objectPose(0, steps).position().z()).isCloseTo(0.03, within(1e-4));
        assertThat(pushed.wrench("block0", 0, steps).force().z()).isGreaterThan(20);
    }

    @Test
    void rigidEdgesThatCrossHardlySinkIntoEachOther() {
        double half = 0.01 * Math.sqrt(2);
        Shape rail = new Shape.Box(new Vector3(0.02, 0.1, 0.02));
        Quaternion onEdge = Quaternion.ofRotationVector(new Vector3(0, Math.PI / 4, 0));
        Pose across =
                new Pose(new Vector3(0.001, 0.0007, 0.03), Quaternion.ofRotationVector(new Vector3(Math.PI / 4, 0, 0)));
        Scene scene = Scene.of(
                List.of(object(new Shape.Box(new Vector3(0.1, 0.02, 0.02)), 0.05, across)),
                Stream.of(-0.03, 0.03)
                        .map(x -> Body.of("rail" + Math.round(100 * x + 3), rail, Material.RIGID, 0.5)
                                .withPose(new Pose(new Vector3(x, 0, 0), onEdge)))
                        .toList());
        // It is balanced on its edge, so the step ends just after it has landed.
        Outcome landed = Outcome.converged(scene.withDynamics(Dynamics.DEFAULT.withTimeStep(0.025)), 1, Vector3.ZERO);
        assertThat(landed.lastForce(0).z()).isGreaterThan(0.1);
        assertThat(landed.end().z()).isBetween(2 * half - 2e-4, 2 * half);
    }

    /** From a crumb to a light sheet, whose pressure is 25 Pa. */
    @ParameterizedTest
    @CsvSource({"0.005, 0.005, 0.0002", "0.06, 0.03, 0.1", "0.4, 0.01, 0.4", "0.1, 0.1, 8"})
    void aBoxLandsOnARigidTableAndHardlySinks(double side, double height, double mass) {
        Pose tilted = new Pose(
                new Vector3(0, 0, height / 2 + 0.1 * side), Quaternion.ofRotationVector(new Vector3(0.05, 0.08, 0)));
        Scene scene = Scene.of(
                List.of(object(new Shape.Box(new Vector3(side, side, height)), mass, tilted)),
                List.of(table(Material.RIGID, 0.5)));
        Outcome landed = Outcome.converged(scene, 20, Vector3.ZERO);
        assertThat(landed.end().z()).isBetween(height / 2 - 3e-6, height / 2);
        assertThat(landed.lastForce(0).z()).isCloseTo(landed.weight(), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"ball, 0.25, 1e8", "ball, 0.25, 1e10", "ball, 5, 1e12", "cylinder, 0.25, 1e10", "cylinder, 1, 1e12"})
    void aRoundThingRollsDownTheGentlestSlope(String kind, double degrees, double stiffness) {
        Outcome rolled = Outcome.converged(slope(kind, degrees, stiffness), 20, Vector3.ZERO);
        double perStep = FALL * Math.sin(Math.toRadians(degrees)) / (kind.equals("ball") ? 1.4 : 1.5);
        assertThat(rolled.end().x() / 20).isCloseTo(perStep, withinPercentage(3));
        assertThat(rolled.end().y()).isCloseTo(0, within(0.01 * rolled.end().x()));
    }

    @ParameterizedTest
    @CsvSource({"ball, 0.25, 1e12", "ball, 5, 1e8", "cylinder, 5, 1e12"})
    void itRollsAsFreelyOverTheCellsOfABox(String kind, double degrees, double stiffness) {
        Body slab = Body.of("slab", new Shape.Box(new Vector3(0.15, 0.06, 0.02)), stiffness, stiffness / 2, 0.5)
                .withPose(Pose.at(0.03, 0, -0.01));
        Outcome rolled = Outcome.converged(slope(kind, degrees, stiffness).withBodies(List.of(slab)), 20, Vector3.ZERO);
        double perStep = FALL * Math.sin(Math.toRadians(degrees)) / (kind.equals("ball") ? 1.4 : 1.5);
        assertThat(rolled.end().x() / 20).isCloseTo(perStep, withinPercentage(3));
    }

    @Test
    void aBallThatDropsIntoARigidGrooveRestsOnBothWalls() {
        Quaternion onEdge = Quaternion.ofRotationVector(new Vector3(0, Math.PI / 4, 0));
        List<Body> walls = Stream.of(-1, 1)
                .map(side -> Body.of(
                                "wall" + (side + 1), new Shape.Box(new Vector3(0.04, 0.1, 0.04)), Material.RIGID, 0)
                        .withPose(new Pose(new Vector3(side * 0.02 * Math.sqrt(2), 0, 0), onEdge)))
                .toList();
        Outcome dropped = Outcome.converged(
                Scene.of(List.of(object(new Shape.Sphere(0.01), 0.05, Pose.at(0.003, 0, 0.03))), walls),
                20,
                Vector3.ZERO);
        assertThat(dropped.end().z()).isCloseTo(0.01 * Math.sqrt(2), within(3e-5));
        assertThat(dropped.lastForce(0).length()).isCloseTo(dropped.weight() / Math.sqrt(2), withinPercentage(1));
    }

    @Test
    void aStepInWhichABallRollsTooFarIsReportedAndMoreSubstepsMendIt() {
        Scene scene = slope("ball", 1, 1e8).withDynamics(Dynamics.DEFAULT.withTimeStep(1));
        assertThat(Outcome.of(scene, 3, Vector3.ZERO).rollouts().converged(0)).isFalse();
        Outcome divided = Outcome.converged(scene.withDynamics(scene.dynamics().withSubsteps(16)), 3, Vector3.ZERO);
        assertThat(divided.end().x() / 3)
                .isCloseTo(100 * FALL * Math.sin(Math.toRadians(1)) / 1.4, withinPercentage(3));
    }

    private static Scene slope(String kind, double degrees, double stiffness) {
        Shape shape = kind.equals("ball") ? new Shape.Sphere(0.01) : new Shape.Cylinder(0.01, 0.04);
        Pose lying = new Pose(new Vector3(0, 0, 0.01), Quaternion.ofRotationVector(new Vector3(Math.PI / 2, 0, 0)));
        double angle = Math.toRadians(degrees);
        return Scene.of(
                        List.of(object(shape, 0.02, lying)),
                        List.of(table(new Material(stiffness, stiffness / 2), 0.5)))
                .withGravity(new Vector3(Math.sin(angle), 0, -Math.cos(angle)).times(9.81));
    }
}
