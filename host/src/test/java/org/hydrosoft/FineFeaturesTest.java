package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.Fixtures.FIRM;
import static org.hydrosoft.Fixtures.HARD;
import static org.hydrosoft.Fixtures.object;
import static org.hydrosoft.Fixtures.table;

import java.util.List;
import org.hydrosoft.Fixtures.Block;
import org.hydrosoft.Fixtures.Form;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.Triangles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edges, ribs, holes, seams and thin walls, each in a scene where losing it gives a plainly wrong result. */
class FineFeaturesTest {
    /** Metres that an object falls freely in a control step. */
    private static final double FALL = 9.81 * 0.1 * 0.1 / 2.5;

    @Test
    void aLadderStands() {
        Vector3 size = new Vector3(0.2, 0.03, 0.004);
        Outcome stood = Outcome.converged(
                Fixtures.ladder(new Shape.Box(size), size, Math.toRadians(60), 0.05, FIRM), 300, Vector3.ZERO);
        assertThat(Fixtures.turn(stood)).isLessThan(0.005);
        assertThat(stood.end().y()).isCloseTo(0, within(1e-6));
        assertThat(stood.lastForce(1).x() / stood.weight()).isCloseTo(0.28, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"-10, false", "-2, false", "2, true"})
    void aBarTipsOnlyIfItsMiddleIsPastTheEdge(double millimetres, boolean tips) {
        Shape bar = new Shape.Box(new Vector3(0.2, 0.03, 0.01));
        Scene scene = Scene.of(
                List.of(object(bar, 0.05, Pose.at(millimetres / 1000, 0, 0.005))),
                Form.PRIMITIVES.bodies(List.of(new Block(-0.4, 0, -0.2, 0.2, -0.03, 0)), FIRM, 0.5));
        assertThat(Fixtures.turn(Outcome.of(scene, 20, Vector3.ZERO)) > 0.02).isEqualTo(tips);
    }

    @Test
    void aTipPushesABlockByItsRib() {
        Shape ribbed = Form.PARTS.shape(
                List.of(new Block(-0.05, 0.05, -0.03, 0.03, 0, 0.03), new Block(-5e-4, 5e-4, -0.03, 0.03, 0.03, 0.06)));
        Body tip = tip(0.008, 0.5).withPose(Pose.at(-0.0085, 0, 0.048));
        Scene scene = Scene.of(List.of(object(ribbed, 0.1, Pose.IDENTITY)), List.of(tip, table(FIRM, 0.3)));
        Outcome pushed = Outcome.converged(scene, 10, new Vector3(0.002, 0, 0));
        assertThat(pushed.end().x()).isCloseTo(0.0196, within(2e-4));
        assertThat(pushed.lastForce(0).x()).isCloseTo(pushed.weight() * (0.3 + 0.002 / FALL), withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"4.2, 15", "3.6, 25"})
    void aPinGoesThroughAHoleOnlyIfItClears(double bore, double height) {
        Body disc = Body.of("disc", Fixtures.washer(0.15, bore / 1000, 0.01), Material.RIGID, 0.3);
        Scene scene = Scene.of(
                List.of(object(new Shape.Cylinder(0.002, 0.03), 0.003, Pose.at(0, 0, 0.027))),
                List.of(disc, table(HARD, 0.3)));
        assertThat(Outcome.converged(scene, 4, Vector3.ZERO).end().z()).isCloseTo(height / 1000, within(2e-5));
    }

    @Test
    void aSquarePegGoesThroughAHoleOfParts() {
        List<Body> plate = Form.PARTS.bodies(Fixtures.plateWithHole(0.12, 0.0102, 0.02), HARD, 0.3);
        Scene scene = Scene.of(
                List.of(object(new Shape.Box(new Vector3(0.01, 0.01, 0.04)), 0.011, Pose.at(0, 0, 0.042))),
                Fixtures.join(plate, table(HARD, 0.3)));
        Outcome dropped = Outcome.converged(scene, 6, Vector3.ZERO);
        assertThat(dropped.end().z()).isCloseTo(0.02, within(1e-5));
        assertThat(dropped.lastForce(0).length()).isZero();
    }

    @Test
    void theSeamBetweenTwoPiecesOfAMeshIsNotFelt() {
        Shape pieces = Form.MESH.shape(
                List.of(new Block(-0.03, 0, -0.02, 0.02, -0.01, 0.01), new Block(0, 0.03, -0.015, 0.015, -0.01, 0.01)));
        Scene scene = Scene.of(
                        List.of(object(pieces, 0.1, Pose.IDENTITY)),
                        List.of(tip(0.005, 0).withPose(Pose.at(-0.006, 0, 0.014))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Outcome slid = Outcome.of(scene, 12, new Vector3(0.001, 0, 0));
        for (int step = 0; step <= 12; step++) {
            assertThat(-slid.force(step, 0).z())
                    .isCloseTo(Math.PI * 1e8 * 1e-6 * (0.005 - 0.001 / 3), withinPercentage(1));
            assertThat(slid.force(step, 0).x()).isCloseTo(0, within(1e-4));
        }
    }

    @Test
    void aThinCupHoldsABall() {
        Shape cup = Fixtures.turned(0, 0, 0.04, 0, 0.04, 0.08, 0.0395, 0.08, 0.0395, 5e-4, 0, 5e-4);
        List<Block> stand =
                List.of(new Block(0.033, 0.043, -0.05, 0.05, 0, 0.02), new Block(-0.043, -0.033, -0.05, 0.05, 0, 0.02));
        Scene scene = Scene.of(
                List.of(
                        object(new Shape.Sphere(0.01), 0.03, Pose.at(0.005, 0, 0.04))
                                .withName("ball"),
                        object(cup, 0.02, Pose.at(0, 0, 0.02)).withName("cup")),
                Form.PARTS.bodies(stand, FIRM, 0.5));
        assertThat(Outcome.converged(scene, 4, Vector3.ZERO).end().z()).isCloseTo(0.0302, within(1.5e-4));
    }

    @Test
    void aRoundPartIsNotFaceted() {
        Shape roller = new Shape.OfMesh(Mesh.union(
                List.of(new Shape.Cylinder(0.2, 0.05), new Shape.Box(new Vector3(0.05, 0.05, 0.1))),
                List.of(Pose.IDENTITY, Pose.IDENTITY)));
        // Over the middle of a facet, which lies 0.24 mm under the cylinder.
        Vector3 outward = new Vector3(Math.cos(Math.PI / 64), Math.sin(Math.PI / 64), 0);
        Scene scene = Scene.of(
                        List.of(object(roller, 1, Pose.IDENTITY)),
                        List.of(tip(0.005, 0).withPose(Pose.IDENTITY.withPosition(outward.times(0.2047)))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        assertThat(Outcome.of(scene, 1, Vector3.ZERO).lastForce(0).length())
                .isCloseTo(Math.PI * 1e8 * 9e-8 * 0.0049 * Math.sqrt(0.2 / 0.205), withinPercentage(2));
    }

    @Test
    void edgesThatCannotBeResolvedAreWarnedOfWithTheirPlace() {
        Scene scene = Scene.of(
                List.of(object(new Shape.Box(new Vector3(2, 2, 2)), 1, Pose.IDENTITY)),
                List.of(tip(2e-4, 0).withPose(Pose.at(0, 0, 1.1))));
        assertThat(scene.warnings())
                .anyMatch(
                        warning -> warning.matches(".*edges and thin walls of the object.*body 'tip'.*1000.0\\) mm.*"));
    }

    @Test
    @Tag("long")
    void aMeshThatIsTooLargeForTrueDistancesIsWarnedOf() {
        Triangles fine = PrimitiveMeshes.sphere(0.05, 560);
        Shape globe = new Shape.OfMesh(Mesh.of(fine.vertices(), fine.corners()));
        Scene scene = Scene.of(
                List.of(object(new Shape.Sphere(0.02), 0.1, Pose.at(0, 0, 0.08))),
                List.of(Body.of("globe", globe, FIRM, 0.5)));
        assertThat(scene.warnings()).anyMatch(warning -> warning.startsWith("body 'globe' has too many triangles"));
    }

    private static Body tip(double radius, double friction) {
        return Body.of("tip", new Shape.Sphere(radius), FIRM, friction).withLimits(0.005, 0.005, 0.005, 0, 0, 0);
    }
}
