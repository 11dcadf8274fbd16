package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With automatic contact and nothing tuned, a press gives E times the volume of the overlap. */
class PressedPairsTest {
    private static final double E = 1e8;
    private static final Vector3 DOWN = new Vector3(0, 0, -1);
    private static final Shape PAD = new Shape.Box(new Vector3(0.02, 0.02, 0.004));

    /** In millimetres. */
    @ParameterizedTest
    @CsvSource({"1, 0.1", "1, 0.25", "3, 0.2", "10, 0.3", "10, 1.5", "25, 1", "50, 1", "50, 5"})
    void aSphereOnAFace(double radius, double depth) {
        double r = radius / 1000;
        double d = depth / 1000;
        Body ball = finger(new Shape.Sphere(r))
                .withPose(new Pose(
                        new Vector3(0.001, 0.002, 0.02 + r),
                        Quaternion.ofRotationVector(new Vector3(radius, depth, 0))));

        assertPresses(clamped(box(0.15, 0.15, 0.04), ball), DOWN.times(d), Math.PI * d * d * (r - d / 3));
    }

    @ParameterizedTest
    @CsvSource({"pad, 0.4", "pad, 1", "plane, 0.4", "plane, 1", "plane, 3"})
    void aCornerIntoAPad(String pad, double depth) {
        double d = depth / 1000;
        Vector3 axis = new Vector3(1, -1, 0).times(Math.acos(1 / Math.sqrt(3)) / Math.sqrt(2));
        RigidObject cube = box(0.04, 0.04, 0.04)
                .withPose(new Pose(new Vector3(0, 0, 0.02 * Math.sqrt(3)), Quaternion.ofRotationVector(axis)));

        assertPresses(clamped(cube, under(pad)), DOWN.times(-d), Math.sqrt(3) / 2 * d * d * d);
    }

    @ParameterizedTest
    @CsvSource({"pad, 0.3", "pad, 1", "plane, 0.3", "plane, 2"})
    void anEdgeIntoAPad(String pad, double depth) {
        double d = depth / 1000;
        RigidObject wedge = box(0.015, 0.04, 0.04)
                .withPose(new Pose(
                        new Vector3(0, 0, 0.02 * Math.sqrt(2)),
                        Quaternion.ofRotationVector(new Vector3(Math.PI / 4, 0, 0))));

        assertPresses(clamped(wedge, under(pad)), DOWN.times(-d), 0.015 * d * d);
    }

    @ParameterizedTest
    @CsvSource({"100, 400", "10, 100"})
    void aFlatPadOnALargerOrASmallerFace(double side, double area) {
        double s = side / 1000;

        assertPresses(
                clamped(box(s, s, s).withPose(Pose.at(0, 0, s / 2)), under("pad")),
                DOWN.times(-5e-4),
                area * 1e-6 * 5e-4);
    }

    @Test
    void aCylindersEndAndItsSide() {
        Body rod = finger(new Shape.Cylinder(0.005, 0.03));
        Quaternion lying = Quaternion.ofRotationVector(new Vector3(Math.PI / 2, 0, 0));
        double angle = 2 * Math.acos(0.9);

        assertPresses(
                clamped(box(0.1, 0.1, 0.04), rod.withPose(Pose.at(0, 0, 0.035))),
                DOWN.times(5e-4),
                Math.PI * 25e-6 * 5e-4);
        assertPresses(
                clamped(box(0.1, 0.1, 0.04), rod.withPose(new Pose(new Vector3(0, 0, 0.025), lying))),
                DOWN.times(5e-4),
                0.03 * 25e-6 / 2 * (angle - Math.sin(angle)));
    }

    @Test
    void aTipOnAMeshOfOverlappingParts() {
        Shape slab = new Shape.Box(new Vector3(0.08, 0.05, 0.02));
        Mesh both = Mesh.union(List.of(slab, slab), List.of(Pose.at(-0.03, 0, 0), Pose.at(0.03, 0, 0)));
        Body tip = finger(new Shape.Sphere(0.001)).withPose(Pose.at(0.01, 0, 0.011));

        assertPresses(
                clamped(RigidObject.of(Surface.of(new Shape.OfMesh(both)), 0.1), tip),
                DOWN.times(2e-4),
                Math.PI * 4e-8 * (1e-3 - 2e-4 / 3));
    }

    /** The patch is 4.4 mm wide under the ball, and 20 mm under the pad. */
    @ParameterizedTest
    @CsvSource({"ball, 0.044", "pad, 0.2"})
    void aFingerKeepsItsForceOverTenPatchWidths(String kind, double distance) {
        boolean isBall = kind.equals("ball");
        Body finger = finger(isBall ? new Shape.Sphere(0.005) : PAD)
                .withFriction(0.5)
                .withPose(Pose.at(-0.1, 0, isBall ? 0.0245 : 0.0215));
        Outcome slid = Outcome.of(clamped(box(0.3, 0.1, 0.04), finger), 20, new Vector3(distance / 20, 0, 0));

        assertThat(slid.lastForce(0).z()).isCloseTo(slid.force(0, 0).z(), withinPercentage(1));
        assertThat(slid.lastForce(0).x()).isCloseTo(-0.5 * slid.lastForce(0).z(), withinPercentage(1));
    }

    @Test
    void aTipKeepsItsForceRoundACylinder() {
        Body tip = finger(new Shape.Sphere(0.002)).withPose(Pose.at(0.0117, 0, 0));
        Scene scene = clamped(RigidObject.of(Surface.of(new Shape.Cylinder(0.01, 0.05)), 0.1), tip);
        Vector3[] chords = IntStream.range(0, 60)
                .mapToObj(i -> new Vector3(
                                Math.cos(0.1 * (i + 1)) - Math.cos(0.1 * i),
                                Math.sin(0.1 * (i + 1)) - Math.sin(0.1 * i),
                                0)
                        .times(0.0117))
                .toArray(Vector3[]::new);
        Outcome round = new Outcome(
                scene,
                Simulator.of(scene, Rigs.SCALAR)
                        .rollout(Rigs.moves(scene, chords).withOutputs(Output.WRENCHES)));

        assertThat(round.lastForce(0).length()).isCloseTo(round.force(0, 0).length(), withinPercentage(3));
    }

    private static void assertPresses(Scene scene, Vector3 move, double volume) {
        Outcome pressed = Outcome.of(scene, 2, move.times(0.5));

        assertThat(pressed.lastForce(0).dot(move) / move.length()).isCloseTo(E * volume, withinPercentage(3));
        assertThat(scene.warnings()).isEmpty();
    }

    private static Body finger(Shape shape) {
        return Body.of("finger", shape, E, E / 2, 0);
    }

    /** With its top at z = 0. */
    private static Body under(String pad) {
        return pad.equals("pad") ? finger(PAD).withPose(Pose.at(0.001, 0, -0.002)) : finger(new Shape.Plane());
    }

    private static RigidObject box(double x, double y, double z) {
        return RigidObject.of(Surface.of(new Shape.Box(new Vector3(x, y, z))), 1000 * x * y * z);
    }

    private static Scene clamped(RigidObject object, Body body) {
        return Scene.of(List.of(object), List.of(body)).withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
    }
}
