package org.hydrosoft.tactile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Material;
import org.hydrosoft.Output;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two flat gels hold a square peg. Along its edges, points meet the other shape edge on, so that rounding decides
 * whether they show it all of their area or none.
 */
class GelOnPegTest {
    private static final double PRESSED = 0.15e-3;
    private static final double ROUNDING = 1e-7;
    private static final Material GEL = new Material(2.7e8, 1e8);
    private static final Vector3 TO_PEG = new Vector3(0, -1, 0);
    private static final Compute SCALAR = Compute.DEFAULT.withBackend(Backend.SCALAR);

    /** The gels ride on a gantry, whose joints leave rounding in their poses. The peg is tilted by 3 degrees. */
    private static Scene grip(double x, double z, double tilt) {
        String robot = "<robot name='g'><link name='base'/>"
                + link("x", "base", "prismatic", "1 0 0")
                + link("z", "x", "prismatic", "0 0 1")
                + link("roll", "z", "revolute", "1 0 0")
                + link("tilt", "roll", "revolute", "0 1 0")
                + link("left", "tilt", "prismatic", "0 1 0")
                + link("right", "tilt", "prismatic", "0 -1 0")
                + "</robot>";
        String text = """
                version: 2
                object:
                  shape: {type: box, size: [0.012, 0.012, 0.06]}
                  mass: 0.02
                  position: [0.00457, 0, 0.03496]
                  orientation: [0.999657, 0, 0.026177, 0]
                robots:
                  - {file: g.urdf, start: {x: %s, z: %s, tilt: %s, left: 0.00585, right: 0.00585}}
                bodies:
                  - &gel
                    name: left
                    link: g/left
                    shape: {type: box, size: [0.02, 0.004, 0.025]}
                    position: [0, 0.002, 0]
                    normal_stiffness: 2.7e8
                    shear_stiffness: 1e8
                    friction: 1
                  - {<<: *gel, name: right, link: g/right, position: [0, -0.002, 0]}
                """.formatted(x, z, tilt);
        return Scene.parse(text, "grip.yaml", Map.of("g.urdf", robot.getBytes(UTF_8)));
    }

    private static String link(String name, String parent, String type, String axis) {
        return """
                <link name='%1$s'/>
                <joint name='%1$s' type='%3$s'><parent link='%2$s'/><child link='%1$s'/><axis xyz='%4$s'/>
                  <limit lower='-0.3' upper='0.3' velocity='0.02' effort='100'/></joint>
                """.formatted(name, parent, type, axis);
    }

    static Stream<Scene> grips() {
        Random random = new Random(1);
        return Stream.concat(
                Stream.of(grip(0.005355, 0.04994, 0.05236)),
                Stream.generate(() -> grip(
                                random.nextDouble(0, 0.01),
                                random.nextDouble(0.03, 0.06),
                                0.05236 + 1e-3 * random.nextGaussian()))
                        .limit(5));
    }

    private static Stream<Vector3> vectors(double[] values) {
        return IntStream.range(0, values.length / 3).mapToObj(i -> Vector3.of(values, 3 * i));
    }

    private static double longest(double[] values) {
        return vectors(values).mapToDouble(Vector3::length).max().orElseThrow();
    }

    private static State held(Simulator simulator, State from) {
        return simulator
                .rollout(Batch.of(new float[2 * 6 + from.jointPositions().length], 1, 1)
                        .withStart(from)
                        .withOutputs(Output.STATES))
                .state(0);
    }

    private static double normalForce(State state) {
        return IntStream.range(0, state.pointCount())
                .mapToDouble(point -> state.normalForce(0, point))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("grips")
    void nothingMovesFurtherThanTheGelIsPressed(Scene scene) {
        State start = Simulator.of(scene, SCALAR).start();
        TactileSensor sensor = TactileSensor.of(scene, 0, TO_PEG, 32);
        assertThat(longest(sensor.deformations(start))).isCloseTo(PRESSED, within(ROUNDING));
        assertThat(longest(sensor.markers(start).displacements())).isCloseTo(PRESSED, within(ROUNDING));
    }

    @ParameterizedTest
    @MethodSource("grips")
    void theWeightShearsTheGelEvenly(Scene scene) {
        Simulator simulator = Simulator.of(scene, SCALAR);
        State state = held(simulator, simulator.start());
        double area = normalForce(state) / (GEL.normalStiffness() * PRESSED);
        double sag = 0.02 * 9.81 / 2 / (GEL.shearStiffness() * area);
        double[] deformations = TactileSensor.of(scene, 0, TO_PEG, 32).deformations(state);
        assertThat(vectors(deformations).mapToDouble(d -> -d.z()).max().orElseThrow())
                .isBetween(0.8 * sag, PRESSED + ROUNDING);
        assertThat(longest(deformations)).isCloseTo(PRESSED, withinPercentage(1));
    }

    @ParameterizedTest
    @MethodSource("grips")
    void theImageHasAllOfTheForce(Scene scene) {
        State start = Simulator.of(scene, SCALAR).start();
        TactileImage image = TactileSensor.of(scene, 0, TO_PEG, 32).image(start);
        double[] pressures = vectors(image.values()).mapToDouble(Vector3::x).toArray();
        assertThat(DoubleStream.of(pressures).sum() * Math.pow(image.pixelSize(), 2))
                .isCloseTo(normalForce(start), withinPercentage(2));
    }

    /** An estimate has sensed poses and the model's forces, so the two need not agree. */
    @Test
    void forcesThatDoNotFitThePosesAreHeldToThePoses() {
        Scene scene = grips().findFirst().orElseThrow();
        Simulator simulator = Simulator.of(scene, SCALAR);
        float[] forces = simulator.start().forces();
        Arrays.fill(forces, 1000);
        State state = simulator.start().withForces(forces);
        TactileSensor sensor = TactileSensor.of(scene, 0, TO_PEG, 32);
        double atTheCone = Math.hypot(PRESSED, PRESSED * GEL.normalStiffness() / GEL.shearStiffness());
        assertThat(longest(sensor.deformations(state))).isCloseTo(atTheCone, withinPercentage(0.1));
        assertThat(longest(sensor.markers(state).displacements())).isLessThan(atTheCone + ROUNDING);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("grips")
    void theEstimatorReadsTheGrip(Scene scene) {
        Simulator simulator = Simulator.of(scene, SCALAR);
        State truth = held(simulator, simulator.start());
        TactileSensor sensor = TactileSensor.of(scene, 0, TO_PEG, 32);
        Observation poses = Observation.of(truth.objectPoses(), truth.bodyPoses())
                .withJoints(truth.jointPositions(), truth.jointTargets());
        State recovered =
                StateEstimator.of(simulator).recover(poses.withDeformations(0, sensor.deformations(truth)), truth);
        assertThat(normalForce(recovered)).isCloseTo(normalForce(truth), withinPercentage(1));

        StateEstimator filter = StateEstimator.of(simulator);
        filter.setAdapting(true);
        Observation seen = poses.withMarkers(0, sensor.markers(truth));
        filter.update(seen);
        filter.update(seen);
        Estimate estimate = filter.estimate(seen, () -> false);
        assertThat(estimate.slip(0)).isLessThan(0.05);
        assertThat(estimate.parameter("left.normal_stiffness")).isCloseTo(GEL.normalStiffness(), withinPercentage(10));
        assertThat(estimate.state()
                        .objectPose()
                        .position()
                        .minus(truth.objectPose().position())
                        .length())
                .isLessThan(0.1 * PRESSED);
    }
}
