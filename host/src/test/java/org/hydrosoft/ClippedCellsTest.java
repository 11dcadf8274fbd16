package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.Fixtures.object;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches that are far smaller than a cell, against closed forms. */
class ClippedCellsTest {
    private static final double E = 1e10;
    private static final Material STIFF = new Material(E, E / 2);
    private static final Shape PEG = box(0.012, 0.012, 0.06);

    @ParameterizedTest
    @ValueSource(doubles = {0.5e-3, 0.2e-3, 3e-3})
    void aPegOnARimBearsTheirOverlap(double overlap) {
        Body rim = Body.of("rim", box(0.02, 0.053, 0.02), STIFF, 0).withPose(Pose.at(0.016 - overlap, 0, -0.01));
        Vector3 force =
                clamped(PEG, Pose.at(0, 0, 0.03), rim, new Vector3(0, 0, 2e-5)).lastForce(0);
        assertThat(force.z()).isCloseTo(E * overlap * 0.012 * 6e-5, withinPercentage(1));
        // The pressure on the peg's side, which rises from nothing at the rim's top.
        assertThat(-force.x()).isCloseTo(E * 0.012 * 6e-5 * 6e-5 / 2, withinPercentage(3));
    }

    /** Their overlap is a tetrahedron of volume 2 d³ / 3. */
    @ParameterizedTest
    @ValueSource(doubles = {2e-5, 1e-4, 1e-3})
    void edgesThatCrossAreFeltAtAnyDepth(double depth) {
        Pose along = new Pose(Vector3.ZERO, Quaternion.ofRotationVector(new Vector3(0, Math.PI / 4, 0)));
        Pose across = new Pose(
                new Vector3(0.0013, 0.0007, 0.02 * Math.sqrt(2) - depth),
                Quaternion.ofRotationVector(new Vector3(Math.PI / 4, 0, 0)));
        Body rail = Body.of("rail", box(0.02, 0.1, 0.02), STIFF, 0).withPose(along);
        Vector3 force =
                clamped(box(0.1, 0.02, 0.02), across, rail, Vector3.ZERO).lastForce(0);
        assertThat(force.z()).isCloseTo(E * 2 * Math.pow(depth, 3) / 3, withinPercentage(1));
        assertThat(Math.hypot(force.x(), force.y())).isLessThan(0.01 * force.z());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.1, 10})
    void aBallSinksIntoATableAsFarAsItsWeightSays(double mass) {
        Body table = Body.of("table", box(0.1, 0.1, 0.02), STIFF, 0.5).withPose(Pose.at(0.0004, 0.0011, -0.01));
        Outcome rested = Outcome.converged(
                Scene.of(List.of(object(new Shape.Sphere(0.02), mass, Pose.at(0, 0, 0.02))), List.of(table)),
                10,
                Vector3.ZERO);
        double depth = 0.02 - rested.end().z();
        assertThat(E * Math.PI * depth * depth * (0.02 - depth / 3)).isCloseTo(rested.weight(), withinPercentage(2));
        // As far as it would roll on a slope of a fiftieth of a degree.
        assertThat(Math.hypot(rested.end().x(), rested.end().y())).isLessThan(1e-4);
    }

    /** The rim slides farther under the peg, which adds area with no shear, and back, which takes half of the stressed area away. */
    @Test
    void shearSurvivesAPatchThatGrowsAndShrinks() {
        Body rim = Body.of("rim", box(0.02, 0.053, 0.02), new Material(E, E / 1000), 10)
                .withPose(Pose.at(0.0155, 0, -0.00995));
        Scene scene = clamped(PEG, Pose.at(0, 0, 0.03), rim, Vector3.ZERO).scene();
        Vector3 drag = new Vector3(0, 1e-4, 0);
        Outcome led = new Outcome(
                scene,
                Simulator.of(scene, Rigs.SCALAR)
                        .rollout(Rigs.moves(scene, drag, new Vector3(-5e-4, 0, 0), new Vector3(5e-4, 0, 0))
                                .withOutputs(Output.WRENCHES)));
        double shear = E / 1000 * 5e-4 * 0.012 * drag.y();
        assertThat(led.force(1, 0).y()).isCloseTo(shear, withinPercentage(1));
        assertThat(led.force(2, 0).y()).isCloseTo(shear, withinPercentage(1));
        assertThat(led.force(3, 0).y()).isCloseTo(shear / 2, withinPercentage(1));
    }

    /** The gel sinks in deeper than half the card, which would bottom out there if it were the solid. */
    @Test
    void aCardIsNoHarderThanABlock() {
        Body gel = Body.of("gel", box(0.02, 0.02, 0.004), STIFF, 0).withPose(Pose.at(0, 0, 0.0019));
        assertThat(-clamped(box(0.08, 0.05, 0.0006), Pose.IDENTITY, gel, Vector3.ZERO)
                        .lastForce(0)
                        .z())
                .isCloseTo(E * 0.02 * 0.02 * 0.0004, withinPercentage(1));
    }

    /** Its sides lie in the other's walls, where rounding decides whether they are inside. */
    @Test
    void aBoxRestsOnOneOfItsOwnSize() {
        Shape cube = box(0.03, 0.03, 0.03);
        Body under = Body.of("under", cube, new Material(1e6, 5e5), 0.5);
        Outcome rested = Outcome.converged(
                Scene.of(List.of(object(cube, 0.05, Pose.at(0, 0, 0.03))), List.of(under)), 100, Vector3.ZERO);
        assertThat(rested.end().toArray())
                .containsExactly(new double[] {0, 0, 0.03 - rested.weight() / (1e6 * 0.03 * 0.03)}, within(3e-6));
    }

    private static Outcome clamped(Shape shape, Pose pose, Body body, Vector3 move) {
        Scene scene = Scene.of(List.of(object(shape, 0.02, pose)), List.of(body))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        return Outcome.of(scene, 3, move);
    }

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(new Vector3(x, y, z));
    }
}
