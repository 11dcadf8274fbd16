package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.hydrosoft.host.scene.SceneTexts;
import org.hydrosoft.tactile.TactileSensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CentreOfMassTest {
    private static final double WEIGHT = 0.1 * 9.81;
    private static final Vector3 CENTRE = new Vector3(0.03, 0, 0);
    private static final String BOX = "{type: box, size: [0.1, 0.06, 0.03]}";

    private static Scene onTable(String shape, String lines) {
        return SceneTexts.parse("""
            version: 1
            object:
              shape: %s
              mass: 0.1
              position: [0, 0, 0.015]
              %s
            bodies:
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.5}
            dynamics: {substeps: 32, iterations: 4}
            """.formatted(shape, lines.replace("|", "\n  ")));
    }

    private static Rollouts left(Scene scene, int steps) {
        Batch still = Batch.of(new float[6 * steps], 1, steps);
        return Simulator.of(scene, Rigs.SCALAR)
                .rollout(still.withOutputs(Output.POSES, Output.WRENCHES, Output.FORCES, Output.STATES));
    }

    @Test
    void theTablePushesUnderTheCentreAndTorquesAreAboutIt() {
        Scene scene = onTable(BOX, "center_of_mass: [0.03, 0, 0]");
        assertThat(scene.warnings()).isEmpty();
        Rollouts rest = left(scene, 10);
        assertThat(Arrays.copyOf(rest.objectPoses(), 7))
                .containsExactly(Pose.at(0, 0, 0.015).toArray(), within(1e-8));
        assertThat(rest.state(0).objectPose().position().x()).isCloseTo(0, within(1e-4));
        assertThat(Rigs.vectorAt(rest.wrenches(), 60).z()).isCloseTo(WEIGHT, withinPercentage(1));
        assertThat(Rigs.vectorAt(rest.wrenches(), 63).length()).isLessThan(0.01 * WEIGHT * CENTRE.x());
        Surface even = onTable(BOX, "").object().surface();
        double moment = IntStream.range(0, even.size())
                .mapToDouble(i -> even.position(i).x() * rest.forces()[3 * i + 2])
                .sum();
        assertThat(moment / WEIGHT).isCloseTo(CENTRE.x(), withinPercentage(2));
    }

    @Test
    void aBoxTipsOffANarrowSupportOnlyIfItsCentreOverhangs() {
        Body ridge = Rigs.table()
                .withShape(new Shape.Box(new Vector3(0.03, 0.2, 0.1)))
                .withPose(Pose.at(0, 0, -0.05));
        Scene even = onTable(BOX, "").withBody(0, ridge);
        assertThat(pitch(even, 0.005)).isCloseTo(0, within(0.02));
        assertThat(pitch(even, 0.03)).isGreaterThan(0.2);
        assertThat(pitch(even, -0.03)).isLessThan(-0.2);
    }

    private static double pitch(Scene scene, double centre) {
        Scene offset = scene.withObject(scene.object().withCentreOfMass(new Vector3(centre, 0, 0)));
        return left(offset, 2)
                .state(0)
                .objectPose()
                .orientation()
                .rotationVector()
                .y();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                BOX + ";''",
                "{type: sphere, radius: 0.04};''",
                "{type: cylinder, radius: 40, length: 30, units: mm};''",
                "{type: mesh, file: t.obj, units: mm};''",
                "{type: points, file: p.csv};inertia: [1e-5, 2e-5, 2e-5]"
            })
    void everyShapeKeepsItsPointsAndInertia(String shape, String inertia) {
        RigidObject even = onTable(shape, inertia).object();
        Scene scene = onTable(shape, "centre_of_mass: [0.01, 0, 0]|" + inertia);
        Surface surface = scene.object().surface();
        assertThat(surface.centreOfMass()).isEqualTo(new Vector3(0.01, 0, 0));
        assertThat(surface.centroid()).isEqualTo(even.surface().centreOfMass());
        assertThat(scene.object().inertia()).isEqualTo(even.inertia());
        for (int i = 0; i < surface.size(); i++) {
            assertThat(surface.position(i).plus(surface.centreOfMass()).toArray())
                    .containsExactly(
                            even.surface().position(i).plus(surface.centroid()).toArray(), within(1e-15));
        }
        assertThat(scene.warnings()).noneMatch(warning -> warning.contains("centre of mass"));
        assertThat(onTable(shape, "center_of_mass: [10, 0, 0]|" + inertia).warnings())
                .anyMatch(warning -> warning.contains("outside the object's bounds. Check the units"));
    }

    @Test
    void theCostOfAPoseDoesNotDependOnTheCentre() {
        Scene even = Rigs.push(200).withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Scene offset = even.withObject(even.object().withCentreOfMass(CENTRE));
        Batch still = Rigs.moves(even, Vector3.ZERO);
        assertThat(Simulator.of(offset, Rigs.SCALAR).rollout(still).costs())
                .containsExactly(Simulator.of(even, Rigs.SCALAR).rollout(still).costs(), within(1e-7f));
    }

    @Test
    void anIgnoredSpinIsAboutTheShapesOwnAxis() {
        Scene even = Rigs.grasp()
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED))
                .withCost(Cost.NONE.withPose(1).withIgnoredAxes(Set.of(Cost.Axis.RZ)))
                .withGoal(Pose.IDENTITY.withOrientation(Quaternion.ofRotationVector(new Vector3(0, 0, 1))));
        Scene offset = even.withObject(even.object().withCentreOfMass(new Vector3(0.01, 0, 0)));
        assertThat(Simulator.of(offset, Rigs.SCALAR)
                        .rollout(Rigs.moves(even, Vector3.ZERO))
                        .costs()[0])
                .isLessThan(1e-5f);
    }

    @Test
    void aSensorSeesTheSameWhereverTheCentreIs() {
        Scene even = Rigs.push(200);
        Scene offset = even.withObject(even.object().withCentreOfMass(CENTRE));
        double[] expected = TactileSensor.of(even, 1)
                .image(Simulator.of(even, Rigs.SCALAR).start())
                .values();
        assertThat(Arrays.stream(expected).max().orElseThrow()).isGreaterThan(1000);
        assertThat(TactileSensor.of(offset, 1)
                        .image(Simulator.of(offset, Rigs.SCALAR).start())
                        .values())
                .containsExactly(expected, within(1.0));
    }

    @Test
    void aGivenCentreOutlastsResampling() {
        RigidObject object = Rigs.push(200).object().withCentreOfMass(CENTRE).withMass(1);
        assertThat(object.withSurface(Surface.sphere(0.05, 50)).surface().centreOfMass())
                .isEqualTo(CENTRE);
    }

    @Test
    void aWrongCentreIsRefusedByLine() {
        assertThatThrownBy(() -> onTable(BOX, "center_of_mass: [0, 0, 0]|centre_of_mass: [0, 0, 0]"))
                .hasMessageContainingAll("s.yaml:7", "only one");
        assertThatThrownBy(() -> onTable(BOX, "center_of_mass: [1e9, 0, 0]"))
                .hasMessageContainingAll("s.yaml:6", "in metres");
    }
}
