package org.hydrosoft.tactile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.ForceSensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ball on a box on a table, whose true motion is simulated. */
class EstimatesTest {
    private static final Body BALL = Body.of("ball", new Shape.Sphere(0.05), 1e6, 5e5, 1)
            .withPose(Pose.at(0, 0, 0.0718))
            .withLimits(0.01, 0.01, 0.01, 0.1, 0.1, 0.1);
    private static final Body TABLE =
            Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25).withNormal(NormalSource.BODY);
    private static final Scene SCENE = Scene.of(
            RigidObject.of(Surface.box(new Vector3(0.1, 0.06, 0.03), 1500), 0.1).withPose(Pose.at(0, 0, 0.01483)),
            List.of(BALL, TABLE));
    private static final Vector3 ACROSS = new Vector3(1, 0, 0);
    private static final Vector3 DOWN = new Vector3(0, -1, 0);

    @Test
    void aWristWrenchGivesTheStiffnessAndTheTablesFriction() {
        Scene plant = SCENE.withBodies(List.of(BALL.withNormalStiffness(1.4e6), TABLE.withFriction(0.15)));
        Estimate estimate = followed(plant, true, 12, (state, loads) -> {
            Pose wrist =
                    state.bodyPoses().getFirst().times(new Pose(new Vector3(0, 0, 0.1), new Quaternion(0, 1, 0, 0)));
            double[] read = ForceSensor.reading(wrist, List.of(0), plant, state.objectPoses(), loads.objectWrenches());
            return poses(state).withWrench(wrist, Vector3.of(read, 0), Vector3.of(read, 3), 0);
        });
        assertThat(estimate.parameter("ball.normal_stiffness")).isCloseTo(1.4e6, withinPercentage(5));
        assertThat(estimate.parameter("table.friction")).isCloseTo(0.15, withinPercentage(15));
        assertThat(estimate.deviations()[1]).isLessThan(0.05);
    }

    @Test
    void jointEffortsDoToo() {
        Scene model = Scene.parse("""
                version: 2
                object: {shape: {type: box, size: [0.06, 0.06, 0.02]}, mass: 0.1}
                robots: [{name: r, file: press.urdf}]
                bodies: [{name: tip, link: r/tip, shape: {type: sphere, radius: 0.01}, normal_stiffness: 2e7, shear_stiffness: 1e7, friction: 1}]
                dynamics: {integrator: fixed}
                """, "press", Map.of("press.urdf", """
                <robot name="r"><link name="base"/><link name="tip"/>
                <joint name="z" type="prismatic"><parent link="base"/><child link="tip"/><origin xyz="0 0 0.02"/>
                <axis xyz="0 0 -1"/><limit lower="0" upper="0.01" effort="50" velocity="1"/></joint></robot>
                """.getBytes(UTF_8)));
        Simulator plant = simulator(model.withBody(0, model.bodies().getFirst().withNormalStiffness(1.2e7)));
        StateEstimator estimator = StateEstimator.of(simulator(model));
        estimator.setAdapting(true);
        estimator.setNoise(SensorNoise.DEFAULT.withPosition(0).withRotation(0));
        State state = plant.start();
        Estimate estimate = null;
        for (int step = 0; step < 8; step++) {
            Rollouts moved = plant.rollout(Batch.ofJoints(model, new float[] {0.0004f}, 1, 1)
                    .withStart(state)
                    .withOutputs(Output.STATES, Output.WRENCHES));
            state = moved.state(0);
            estimate = estimator.estimate(
                    poses(state)
                            .withJoints(state.jointPositions(), state.jointTargets())
                            .withJointEfforts(new double[] {moved.jointEfforts()[1]}),
                    () -> false);
        }
        assertThat(estimate.parameter("tip.normal_stiffness")).isCloseTo(1.2e7, withinPercentage(8));
        // Nothing moves a clamped object.
        assertThat(estimate.parameter("mass")).isCloseTo(0.1, withinPercentage(1));
        assertThat(estimate.deviations()[0]).isGreaterThan(0.34);
    }

    @Test
    void touchFollowsAnObjectThatTheCameraLost() {
        Scene plant = SCENE.withBody(1, TABLE.withFriction(0.4));
        TactileSensor sensor = TactileSensor.of(plant, 0);
        List<State> truths = new ArrayList<>();
        Estimate estimate = followed(plant, false, 10, (state, _) -> {
            truths.add(state);
            return (truths.size() == 1 ? poses(state) : Observation.ofBodies(state.bodyPoses()))
                    .withMarkers(0, sensor.markers(state));
        });
        double truth = truths.getLast().objectPose().position().x();
        double reckoned = followed(SCENE, false, 10, (state, _) -> poses(state))
                .state()
                .objectPose()
                .position()
                .x();
        assertThat(reckoned - truth).isGreaterThan(0.001);
        assertThat(estimate.state().objectPose().position().x()).isCloseTo(truth, within(0.3 * (reckoned - truth)));
        assertThat(estimate.unobserved())
                .extracting(Estimate.Unobserved::describe)
                .containsExactly("sliding along x", "sliding along y", "turning about z");
        assertThatThrownBy(() -> StateEstimator.of(simulator(SCENE)).update(Observation.ofBodies(SCENE.bodyPoses())))
                .hasMessageContaining("first observation");
    }

    @Test
    void anObjectThatIsMovedByHandIsBelievedAndTeachesNothing() {
        StateEstimator estimator = StateEstimator.of(simulator(SCENE));
        estimator.setAdapting(true);
        estimator.update(Observation.of(SCENE.object().pose(), SCENE.bodyPoses()));
        Estimate estimate =
                estimator.estimate(Observation.of(Pose.at(0.2, 0.1, 0.01483), SCENE.bodyPoses()), () -> false);
        assertThat(estimate.state().objectPose().position().x()).isCloseTo(0.2, within(5e-4));
        assertThat(estimate.parameters()).isEqualTo(simulator(SCENE).parameters());
    }

    /** A ball that is d deep and sheared by s slips where μ E depth < K s, which is the share K s / (μ E d) of its patch. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.001, 0.002})
    void slipSpreadsInFromTheRim(double shear) {
        Scene clamped = SCENE.withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED))
                .withObject(RigidObject.of(Surface.box(new Vector3(0.12, 0.06, 0.03), 6000), 0.1)
                        .withPose(SCENE.object().pose()));
        Simulator simulator = simulator(clamped);
        State state = simulator
                .rollout(Batch.of(Arrays.copyOf(new float[] {(float) shear}, 12), 1, 1)
                        .withOutputs(Output.STATES))
                .state(0);
        Observation seen =
                poses(state).withDeformations(0, TactileSensor.of(clamped, 0).deformations(state));
        Estimate estimate = StateEstimator.of(simulator).estimate(seen, () -> false);
        assertThat(estimate.slip(0)).isCloseTo(0.5 * shear / 0.008, within(0.05));
        assertThat(estimate.slip(1)).isNaN();
    }

    @Test
    void markersPastTheContactMoveWithIt() {
        State state = simulator(SCENE).start();
        // The patch's radius is 27 mm.
        double[] places = DoubleStream.of(0.030, 0.036, 0.045)
                .flatMap(x -> DoubleStream.of(x, 0, -Math.sqrt(0.0025 - x * x)))
                .toArray();
        TactileSensor sensor = TactileSensor.of(SCENE, 0).withMarkers(places);
        double[] moved = sensor.markers(state).displacements();
        assertThat(moved[2]).isGreaterThan(2 * moved[5]);
        assertThat(moved[5]).isGreaterThan(5e-5).isGreaterThan(5 * moved[8]);
        assertThat(sensor.withSpread(0).markers(state).displacements()[5]).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void markersOfTwoComponentsGiveTheForce(boolean withMap) {
        Simulator simulator = simulator(SCENE);
        State truth = step(simulator, simulator.start()).state(0);
        MarkerField full = TactileSensor.of(SCENE, 0).markers(truth);
        double[] moves = full.displacements();
        double[] shifts = IntStream.range(0, 2 * full.size())
                .mapToDouble(i -> Vector3.of(moves, i / 2 * 3).dot(i % 2 == 0 ? ACROSS : DOWN))
                .toArray();
        MarkerField markers = MarkerField.inImage(full.positions(), shifts, ACROSS, DOWN);
        double[] depths = IntStream.range(0, 101 * 101)
                .mapToDouble(i -> Math.max(
                        0,
                        Math.sqrt(Math.max(
                                        0,
                                        0.0025
                                                - 1e-6
                                                        * (Math.pow(i % 101 - 50, 2)
                                                                + Math.pow(Math.floor(i / 101.0) - 50, 2))))
                                - 0.042))
                .toArray();
        Observation seen = poses(truth)
                .withMarkers(
                        0, withMap ? markers.withDepthMap(depths, 101, new Vector3(-0.05, 0.05, 0), 0.001) : markers);
        State estimate = StateEstimator.of(simulator).recover(seen, truth.withForces(new float[truth.forces().length]));
        float[] got = loads(simulator, estimate).wrenches();
        float[] expected = loads(simulator, truth).wrenches();
        assertThat(got[0]).isCloseTo(expected[0], withinPercentage(10));
        assertThat(got[2]).isCloseTo(expected[2], withinPercentage(12));
        assertThatThrownBy(() -> full.withDepthMap(depths, 101, Vector3.ZERO, 0.001))
                .hasMessageContaining("three components");
    }

    private static Estimate followed(
            Scene plant, boolean adapts, int steps, BiFunction<State, Rollouts, Observation> sense) {
        Simulator truth = simulator(plant);
        StateEstimator estimator = StateEstimator.of(simulator(SCENE));
        estimator.setAdapting(adapts);
        State state = truth.start();
        Estimate estimate = estimator.estimate(sense.apply(state, loads(truth, state)), () -> false);
        for (int i = 0; i < steps; i++) {
            state = step(truth, state).state(0);
            estimate = estimator.estimate(sense.apply(state, loads(truth, state)), () -> false);
        }
        return estimate;
    }

    private static Rollouts step(Simulator simulator, State from) {
        return simulator.rollout(Batch.of(Arrays.copyOf(new float[] {0.003f}, 12), 1, 1)
                .withStart(from)
                .withOutputs(Output.STATES));
    }

    private static Rollouts loads(Simulator simulator, State state) {
        return simulator.rollout(Batch.of(new float[0], 1, 0).withStart(state).withOutputs(Output.WRENCHES));
    }

    private static Simulator simulator(Scene scene) {
        return Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR));
    }

    private static Observation poses(State state) {
        return Observation.of(state.objectPose(), state.bodyPoses());
    }
}
