package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;
import org.hydrosoft.tactile.TactileSensor;
import org.junit.jupiter.api.Test;

class StateFittingTest {
    private static final Scene SCENE = Rigs.push(400);
    private static final Vector3 SIZE = new Vector3(0.1, 0.06, 0.03);
    private static final Shape SLAB = new Shape.Box(new Vector3(0.2, 0.2, 0.1));
    private static final State SHEARED = saved(on(SCENE)
            .rollout(Rigs.moves(SCENE, new Vector3(0.001, 0, 0)).withOutputs(Output.STATES))
            .state(0));

    private static Simulator on(Scene scene) {
        return Simulator.of(scene, Rigs.SCALAR);
    }

    private static State saved(State state) {
        return State.fromBytes(state.toBytes());
    }

    private static State asVersionOne(State state) {
        return saved(new State(new Snapshot(
                state.snapshot.poses(),
                state.snapshot.loaded(),
                state.snapshot.rows(),
                state.snapshot.substeps(),
                null)));
    }

    private static float[] wrenches(Scene scene, State state) {
        return on(scene)
                .rollout(Batch.of(new float[0], 1, 0).withStart(state).withOutputs(Output.WRENCHES))
                .wrenches();
    }

    private static Scene withSurface(Surface surface) {
        return SCENE.withObject(SCENE.object().withSurface(surface));
    }

    private static void assertRefusedEverywhere(Scene scene, State state, String cause) {
        Observation seen = Observation.of(state.objectPose(), state.bodyPoses());
        List<ThrowingCallable> entries = List.of(
                () -> wrenches(scene, state),
                () -> Simulations.of(on(scene), 1).restore(new int[] {0}, List.of(state)),
                () -> StateEstimator.of(on(scene)).recover(seen, state),
                () -> TactileSensor.of(scene, 0).image(state));
        entries.forEach(entry -> assertThatThrownBy(entry)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause));
    }

    @Test
    void aBoxInPlaceOfAPlaneIsWhereItsPoseSays() {
        Scene plane = SCENE.withObject(SCENE.object().withPose(Pose.at(0.4, 0, 0.01483)));
        Scene box = plane.withBody(1, Rigs.table().withShape(SLAB));
        State resting = on(plane).start();
        assertThat(wrenches(plane, resting)[8]).isGreaterThan(5);
        for (State state : List.of(saved(resting), asVersionOne(resting))) {
            assertThat(wrenches(box, state)).containsOnly(0);
            Simulations simulations = Simulations.of(on(box), 1);
            simulations.restore(new int[] {0}, List.of(state));
            assertThat(simulations.state(0).forces()).containsOnly(0);
            assertThat(simulations.state(0).bodyPoses().getLast().position().length())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void aTableOfAnotherShapeAndPoseIsRefused() {
        Scene box = SCENE.withBody(1, Rigs.table().withShape(SLAB).withPose(Pose.at(0, 0, -0.05)));
        assertRefusedEverywhere(box, SHEARED, "'table' is a plane in the state");
        assertRefusedEverywhere(box, asVersionOne(SHEARED), "'table' is a plane in the state");
        assertRefusedEverywhere(SCENE, on(box).start(), "'table' is of another shape in the state");
    }

    @Test
    void anotherObjectWithAsManyPointsIsRefused() {
        Surface ball = Surface.sphere(0.015, SHEARED.pointCount());
        assertRefusedEverywhere(withSurface(ball), SHEARED, "another object");
    }

    @Test
    void reorderedBodiesAreRefused() {
        List<Body> reversed = SCENE.bodies().reversed();
        assertRefusedEverywhere(SCENE.withBodies(reversed), SHEARED, "'bubble' is body 0 of the state, but body 1");
        assertRefusedEverywhere(SCENE.withBodies(reversed), asVersionOne(SHEARED), "in the state");
        List<Body> renamed =
                reversed.stream().map(body -> body.withName(body.name() + "2")).toList();
        assertRefusedEverywhere(SCENE.withBodies(renamed), SHEARED, "another order");
        Scene grasp = Rigs.grasp();
        assertRefusedEverywhere(
                grasp.withBodies(grasp.bodies().reversed()), on(grasp).start(), "another order");
    }

    @Test
    void forcesOfAnotherShapeAreMadeAnewAndKeepTheirShear() {
        Body finger = SCENE.bodies().getFirst();
        Scene custom = SCENE.withBody(0, finger.withShape(new Shape.Custom(Rigs.BALL, List.of(0.049))));
        for (Scene other : List.of(
                SCENE.withBody(0, finger.withShape(new Shape.Sphere(0.049))),
                custom,
                withSurface(Surface.box(SIZE.times(0.97), 400)))) {
            float[] fresh = wrenches(other, on(other).start(SHEARED.objectPose(), SHEARED.bodyPoses()));
            float[] converted = wrenches(other, SHEARED);
            float[] original = wrenches(SCENE, SHEARED);
            assertThat(converted[2])
                    .isCloseTo(fresh[2], withinPercentage(0.5))
                    .isNotCloseTo(original[2], withinPercentage(5));
            assertThat(converted[0]).isBetween(0.5f * original[0], original[0]);
        }
    }

    @Test
    void anotherCentreOfMassKeepsThePosesAndForces() {
        Scene offset = SCENE.withObject(SCENE.object().withCentreOfMass(new Vector3(0.03, 0, 0)));
        State state = SHEARED.fittedTo(offset);
        assertThat(state.objectPose().toArray())
                .containsExactly(SHEARED.objectPose().toArray(), within(1e-7));
        float[] even = wrenches(SCENE, SHEARED);
        float[] moved = wrenches(offset, SHEARED);
        assertThat(moved[2]).isCloseTo(even[2], within(1e-4f));
        assertThat(moved[4]).isCloseTo(even[4] + 0.03f * even[2], within(1e-4f));
        assertRefusedEverywhere(offset, asVersionOne(SHEARED), "centre of mass");
    }

    @Test
    void otherLawsParametersSubstepsAndNamesChangeNothing() {
        Scene other = Rigs.push(400)
                .withLaw(ContactLaw.NH_SMOOTH)
                .withBody(1, Rigs.table().withNormalStiffness(2e7).withFriction(0.1))
                .withDynamics(Dynamics.DEFAULT.withSubsteps(9));
        State old = asVersionOne(SHEARED);
        assertThat(SHEARED.fittedTo(other)).isSameAs(SHEARED);
        assertThat(old.fittedTo(other)).isSameAs(old);
        State renamed = SHEARED.fittedTo(other.withBody(1, Rigs.table().withName("bench")));
        assertThat(asVersionOne(renamed).toBytes()).isEqualTo(old.toBytes());
    }

    /** Saved states hold these numbers: if they change, every such state is taken for another scene's. */
    @Test
    void checksumsNeverChange() {
        Scene scene = withSurface(Surface.ofPoints(new double[] {0.01, 0, 0, 1, 0, 0, 0.002}));
        assertThat(Model.of(scene).signature().objects().getFirst().surface()).isEqualTo(482244017);
        assertThat(Model.of(scene).signature().shapes()).containsExactly(984902420, -1045222016);
    }
}
