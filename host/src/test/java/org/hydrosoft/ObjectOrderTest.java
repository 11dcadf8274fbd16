package org.hydrosoft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A state's objects are matched by name. */
class ObjectOrderTest {
    private static final Shape BOX = new Shape.Box(new Vector3(0.03, 0.03, 0.02));
    private static final RigidObject LIGHT =
            RigidObject.of(Surface.of(BOX), 0.05).withName("light").withPose(Pose.at(0, 0, 0.01));
    private static final RigidObject HEAVY =
            LIGHT.withMass(0.5).withName("heavy").withPose(Pose.at(0.03, 0.002, 0.01));
    private static final RigidObject LID = RigidObject.of(Surface.of(new Shape.Cylinder(0.01, 0.006)), 0.02)
            .withName("lid")
            .withPose(Pose.at(0.03, 0, 0.023));
    private static final List<Body> BODIES = List.of(
            Body.of("tip", new Shape.Sphere(0.005), 1e8, 5e7, 0.5)
                    .withPose(Pose.at(-0.02, 0, 0.008))
                    .withLimits(0.005, 0, 0, 0, 0, 0),
            Body.of("table", new Shape.Plane(), 1e8, 5e7, 0.3));
    private static final Scene SCENE = Scene.of(List.of(LIGHT, HEAVY, LID), BODIES);
    private static final Vector3 PUSH = new Vector3(0.003, 0, 0);
    private static final State PUSHED =
            State.fromBytes(push(SCENE, Rigs.moves(SCENE, PUSH)).state(0).toBytes());

    private static Rollouts push(Scene scene, Batch batch) {
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            return simulator.rollout(batch.withOutputs(Output.values()));
        }
    }

    private static Rollouts goOn(RigidObject... objects) {
        return push(SCENE.withObjects(List.of(objects)), Rigs.moves(SCENE, PUSH).withStart(PUSHED));
    }

    @Test
    void inAnotherOrderTheyKeepTheirPosesAndTheirShear() {
        Rollouts expected = goOn(LIGHT, HEAVY, LID);
        assertThat(expected.wrench("table", "heavy", 0, 0).force().x()).isLessThan(-1);
        Rollouts actual = goOn(HEAVY, LID, LIGHT);
        for (String object : List.of("light", "heavy", "lid")) {
            for (int step = 0; step <= 1; step++) {
                assertThat(actual.objectPose(object, 0, step).position().toArray())
                        .containsExactly(
                                expected.objectPose(object, 0, step).position().toArray(),
                                within(step == 0 ? 1e-8 : 1e-5));
                assertThat(actual.wrench("table", object, 0, step).force().toArray())
                        .containsExactly(
                                expected.wrench("table", object, 0, step)
                                        .force()
                                        .toArray(),
                                within(step == 0 ? 1e-4 : 0.05));
            }
        }
    }

    @Test
    void thereAndBackLosesNoForce() {
        State back =
                PUSHED.fittedTo(SCENE.withObjects(List.of(LID, HEAVY, LIGHT))).fittedTo(SCENE);
        assertThat(back.snapshot.loaded()).usingRecursiveComparison().isEqualTo(PUSHED.snapshot.loaded());
    }

    @Test
    void renamedObjectsTakeThePlacesThatAreLeft() {
        State renamed =
                PUSHED.fittedTo(SCENE.withObjects(List.of(HEAVY, LIGHT.withName("first"), LID.withName("second"))));
        int[] places = {1, 0, 2};
        for (int object = 0; object < places.length; object++) {
            assertThat(renamed.objectPoses().get(places[object]).position().toArray())
                    .containsExactly(PUSHED.objectPoses().get(object).position().toArray(), within(1e-8));
        }
    }

    @Test
    void aNameThatHasPassedToAnotherShapeIsRefused() {
        assertThatThrownBy(() -> PUSHED.fittedTo(
                        SCENE.withObjects(List.of(LIGHT, HEAVY.withName("lid"), LID.withName("heavy")))))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aLoneObjectIsSavedWithoutItsName() {
        Scene lone = SCENE.withObjects(List.of(LIGHT));
        assertThat(new String(PUSHED.toBytes(), ISO_8859_1)).contains(LIGHT.name());
        assertThat(new String(push(lone, Rigs.moves(lone, PUSH)).state(0).toBytes(), ISO_8859_1))
                .doesNotContain(LIGHT.name());
    }
}
