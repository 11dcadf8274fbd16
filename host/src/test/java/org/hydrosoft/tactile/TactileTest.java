package org.hydrosoft.tactile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TactileTest {
    private static final Quaternion TURNED = Quaternion.ofRotationVector(new Vector3(0, 0, 0.7));
    private static final Body BUBBLE = Body.of("bubble", new Shape.Sphere(0.05), 1e6, 5e5, 1)
            .withPose(new Pose(new Vector3(0, 0, 0.0718), Quaternion.ofRotationVector(new Vector3(3, 0.4, 0))))
            .withLimits(0.01, 0.01, 0.01, 0.1, 0.1, 0.1);
    private static final Scene SCENE = Scene.of(
            RigidObject.of(Surface.box(new Vector3(0.1, 0.06, 0.03), 1500), 0.1)
                    .withPose(new Pose(new Vector3(0, 0, 0.01483), TURNED)),
            List.of(BUBBLE, Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25).withNormal(NormalSource.BODY)));
    private static final Simulator SIMULATOR = Simulator.of(SCENE);
    private static final State DRAGGED = dragged(SIMULATOR, SIMULATOR.start());
    private static final TactileSensor SENSOR = TactileSensor.of(SCENE, 0);

    static Stream<Body> fingers() {
        Body upright = BUBBLE.withPose(Pose.at(0, 0, 0.052));
        return Stream.of(
                BUBBLE,
                BUBBLE.withNormal(NormalSource.BODY),
                upright.withShape(new Shape.Ellipsoid(new Vector3(0.06, 0.04, 0.028))),
                upright.withShape(new Shape.Box(new Vector3(0.04, 0.04, 0.048))),
                upright.withShape(
                        new Shape.OfMesh(Surface.sphere(0.028, 10).mesh().orElseThrow(), 24)));
    }

    @ParameterizedTest
    @MethodSource("fingers")
    void deformationsAtThePointsGiveTheForcesBack(Body finger) {
        assertThat(roundTripError(finger, false)).isLessThan(1e-5);
    }

    @ParameterizedTest
    @MethodSource("fingers")
    void markersGiveTheForcesBack(Body finger) {
        assertThat(roundTripError(finger, true)).isLessThan(0.1);
    }

    @Test
    void aFingerThatHasThePointsGetsItsForcesBack() {
        RigidObject slab = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.1, 0.06, 0.03))), 0.1);
        Scene scene = Scene.of(
                        List.of(slab.withName("aside").withPose(Pose.at(0, 0.2, 0)), slab),
                        List.of(BUBBLE.withShape(new Shape.Sphere(0.02)).withPose(Pose.at(0, 0, 0.032))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Simulator simulator = Simulator.of(scene);
        State truth = simulator
                .rollout(
                        Batch.of(new float[] {0.002f, 0.001f, 0, 0, 0, 0}, 1, 1).withOutputs(Output.STATES))
                .state(0);
        Observation seen = Observation.of(truth.objectPoses(), truth.bodyPoses())
                .withMarkers(
                        0, TactileSensor.of(scene, 0, new Vector3(0, 0, -1), 32).markers(truth));
        State estimate =
                StateEstimator.of(simulator).recover(seen, simulator.start(truth.objectPoses(), truth.bodyPoses()));
        List<Vector3> forces = Stream.of(truth, estimate)
                .map(state -> simulator
                        .rollout(Batch.of(new float[0], 1, 0).withStart(state).withOutputs(Output.WRENCHES))
                        .objectWrenches())
                .map(wrenches -> new Vector3(wrenches[6], wrenches[7], wrenches[8]))
                .toList();

        assertThat(forces.getFirst().x()).isGreaterThan(0.2);
        assertThat(forces.getLast().minus(forces.getFirst()).length())
                .isLessThan(0.1 * forces.getFirst().length());
    }

    @Test
    void aPressedMembraneMovesInAndLagsBehindTheBody() {
        double[] displacements = SENSOR.markers(DRAGGED).displacements();
        Vector3 deepest = IntStream.range(0, displacements.length / 3)
                .mapToObj(i -> DRAGGED.bodyPoses().getFirst().orientation().rotate(Vector3.of(displacements, 3 * i)))
                .reduce((a, b) -> a.z() > b.z() ? a : b)
                .orElseThrow();
        assertThat(deepest.z()).isCloseTo(0.008, within(3e-4));
        assertThat(deepest.x()).isNegative();
    }

    @Test
    void anImageAddsUpToTheForce() {
        TactileImage image = SENSOR.image(DRAGGED);
        double normal = 0;
        Vector3 drag = Vector3.ZERO;
        for (int pixel = 0; pixel < image.width() * image.height(); pixel++) {
            normal += image.pressure(pixel / image.width(), pixel % image.width());
            drag = drag.plus(image.shear(pixel / image.width(), pixel % image.width()));
        }
        double area = image.pixelSize() * image.pixelSize();
        float[] wrench = SIMULATOR
                .rollout(Batch.of(new float[0], 1, 0).withStart(DRAGGED).withOutputs(Output.WRENCHES))
                .wrenches();
        assertThat(normal * area).isCloseTo(-wrench[2], withinPercentage(1));
        assertThat(DRAGGED.bodyPoses().getFirst().orientation().rotate(drag).x() * area)
                .isCloseTo(-wrench[0], withinPercentage(4));
    }

    @Test
    void noiseIsSeededAndHasTheSizeAskedFor() {
        MarkerField still = MarkerField.of(new double[30_000], new double[30_000]);
        double[] noise = still.plusNoise(1e-4, new Random(1)).displacements();
        assertThat(noise).isEqualTo(still.plusNoise(1e-4, new Random(1)).displacements());
        assertThat(Math.sqrt(Arrays.stream(noise).map(x -> x * x).sum() / noise.length))
                .isCloseTo(1e-4, withinPercentage(2));
        TactileImage image = SENSOR.image(DRAGGED);
        assertThat(image.plusNoise(10, new Random(1)).values()).isNotEqualTo(image.values());
    }

    @Test
    void wildMarkersStayInsideTheConeAndLeaveTheTableAlone() {
        State estimate = StateEstimator.of(SIMULATOR)
                .recover(
                        poses(DRAGGED).withMarkers(0, SENSOR.markers(DRAGGED).plusNoise(0.004, new Random(2))),
                        DRAGGED);
        for (int point = 0; point < estimate.pointCount(); point++) {
            assertThat(estimate.shear(0, point).length()).isLessThanOrEqualTo(estimate.normalForce(0, point) + 1e-7);
        }
        assertThat(error(estimate, DRAGGED, 1)).isZero();
    }

    @Test
    void pointsUnderLostMarkersKeepThePrediction() {
        MarkerField markers = SENSOR.markers(DRAGGED);
        double[] displacements = markers.displacements();
        Arrays.fill(displacements, 0, displacements.length * 2 / 3, Double.NaN);
        StateEstimator estimator = StateEstimator.of(SIMULATOR);
        State estimate = estimator.recover(
                poses(DRAGGED).withMarkers(0, MarkerField.of(markers.positions(), displacements)), DRAGGED);
        assertThat(estimator.unseenPoints()).isPositive();
        assertThat(error(estimate, DRAGGED, 0)).isLessThan(0.1);
    }

    @Test
    void posesAloneFollowTheModel() {
        StateEstimator estimator = StateEstimator.of(SIMULATOR);
        State truth = SIMULATOR.start();
        State estimate = estimator.update(poses(truth));
        for (int step = 0; step < 4; step++) {
            truth = dragged(SIMULATOR, truth);
            estimate = estimator.update(poses(truth));
        }
        assertThat(error(estimate, truth, 0)).isLessThan(1e-3);
        estimator.reset();
        assertThat(error(estimator.update(poses(truth)), truth, 0)).isGreaterThan(0.1);
    }

    @Test
    void forcesSensedWithTheWrongStiffnessAreBalanced() {
        Body lower = BUBBLE.withName("lower").withPose(Pose.at(0, 0, -0.0422));
        Scene model = SCENE.withBodies(List.of(BUBBLE, lower)).withGravity(Vector3.ZERO);
        Scene plant = model.withBody(1, lower.withNormalStiffness(1.3e6));
        State truth = held(Simulator.of(plant), Simulator.of(plant).start());
        Observation observation = poses(truth)
                .withDeformations(0, TactileSensor.of(plant, 0).deformations(truth))
                .withDeformations(1, TactileSensor.of(plant, 1).deformations(truth));
        Simulator simulator = Simulator.of(model);
        StateEstimator estimator = StateEstimator.of(simulator);
        double height = truth.objectPose().position().z();
        assertThat(held(simulator, estimator.recover(observation, truth))
                        .objectPose()
                        .position()
                        .z())
                .isNotCloseTo(height, within(4e-4));
        assertThat(held(simulator, estimator.update(observation))
                        .objectPose()
                        .position()
                        .z())
                .isCloseTo(height, within(4e-5));
    }

    @Test
    void aNoisyPoseIsPutBackOnTheTableButKeepsItsPlaceOnIt() {
        for (double lift : new double[] {-5e-4, 5e-4}) {
            Pose truth = DRAGGED.objectPose();
            Pose sensed = new Pose(
                    truth.position().plus(new Vector3(0.003, 0, lift)),
                    Quaternion.ofRotationVector(new Vector3(0.005, -0.005, 0.05))
                            .times(truth.orientation()));
            Pose seated = StateEstimator.of(SIMULATOR)
                    .recover(Observation.of(sensed, DRAGGED.bodyPoses()), DRAGGED)
                    .objectPose();
            Vector3 turn =
                    seated.orientation().times(truth.orientation().inverse()).rotationVector();
            assertThat(seated.position().z()).isCloseTo(truth.position().z(), within(3e-5));
            assertThat(seated.position().x()).isCloseTo(sensed.position().x(), within(1e-6));
            assertThat(Math.hypot(turn.x(), turn.y())).isLessThan(0.001);
            assertThat(turn.z()).isCloseTo(0.05, within(1e-4));
        }
    }

    @Test
    void anExactPoseSquareOnTheTableStaysAsItIs() {
        Surface box = Surface.box(new Vector3(0.1, 0.06, 0.03), 864);
        Simulator square =
                Simulator.of(SCENE.withObject(RigidObject.of(box, 0.1).withPose(Pose.at(0, 0, 0.01483))));
        State estimate = StateEstimator.of(square).update(poses(square.start()));
        assertThat(estimate.objectPose().toArray())
                .containsExactly(square.start().objectPose().toArray(), within(1e-8));
    }

    @Test
    void anObjectWellAboveTheTableIsLeftThere() {
        Pose lifted = Pose.at(0, 0, 0.02);
        State estimate = StateEstimator.of(SIMULATOR).recover(Observation.of(lifted, DRAGGED.bodyPoses()), DRAGGED);
        assertThat(estimate.objectPose().position().z()).isCloseTo(0.02, within(1e-7));
    }

    @Test
    void badObservationsAreRefusedByCause() {
        StateEstimator estimator = StateEstimator.of(SIMULATOR);
        double[] millimetres = Arrays.stream(SENSOR.markers(DRAGGED).positions())
                .map(x -> x * 1000)
                .toArray();
        assertRefused(
                () -> estimator.update(
                        poses(DRAGGED).withMarkers(0, MarkerField.of(millimetres, new double[millimetres.length]))),
                "units");
        assertRefused(() -> poses(DRAGGED).withDeformations(0, new double[] {0, 0, 8}), "units");
        assertRefused(() -> estimator.update(poses(DRAGGED).withDeformations(0, new double[6])), "for 2 points");
        assertRefused(() -> poses(DRAGGED).withDeformations(2, new double[3]), "no body 2");
        assertRefused(() -> estimator.update(Observation.of(Pose.IDENTITY, List.of())), "has 2 bodies");
        assertRefused(() -> SENSOR.withMarkers(millimetres), "units");
        assertRefused(() -> MarkerField.of(new double[9], new double[6]), "must be 9 numbers");
    }

    private static void assertRefused(Runnable call, String cause) {
        assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
    }

    private static double roundTripError(Body finger, boolean byMarkers) {
        Scene scene = SCENE.withBody(0, finger);
        Simulator simulator = Simulator.of(scene);
        State truth = dragged(simulator, simulator.start());
        TactileSensor sensor = TactileSensor.of(scene, 0).withSpread(0);
        Observation observation = byMarkers
                ? poses(truth).withMarkers(0, sensor.markers(truth))
                : poses(truth).withDeformations(0, sensor.deformations(truth));
        State forgotten = truth.withForces(new float[8 * truth.pointCount()]);
        return error(StateEstimator.of(simulator).recover(observation, forgotten), truth, 0);
    }

    private static State dragged(Simulator simulator, State from) {
        return stepped(simulator, from, Arrays.copyOf(new float[] {0.003f, 0, 0, 0, 0, 0.05f}, 12));
    }

    private static State held(Simulator simulator, State from) {
        return stepped(simulator, from, new float[12]);
    }

    private static State stepped(Simulator simulator, State from, float[] action) {
        return simulator
                .rollout(Batch.of(action, 1, 1).withStart(from).withOutputs(Output.STATES))
                .state(0);
    }

    private static Observation poses(State state) {
        return Observation.of(state.objectPose(), state.bodyPoses());
    }

    /** The sum of the points' force errors, as a fraction of the normal force. */
    private static double error(State estimate, State truth, int body) {
        double error = 0;
        double total = 0;
        for (int point = 0; point < truth.pointCount(); point++) {
            error += Math.hypot(
                    estimate.normalForce(body, point) - truth.normalForce(body, point),
                    estimate.shear(body, point).minus(truth.shear(body, point)).length());
            total += truth.normalForce(body, point);
        }
        return error / total;
    }
}
