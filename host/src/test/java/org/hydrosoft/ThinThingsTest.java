package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing passes through anything half a millimetre thick, at the default substeps. */
class ThinThingsTest {
    private static final double THIN = 0.0005;
    private static final RigidObject CUBE = RigidObject.of(Surface.box(new Vector3(0.04, 0.04, 0.04), 1000), 0.03)
            .withPose(Pose.at(0, 0, 0.02));
    private static final RigidObject COIN = RigidObject.of(Surface.cylinder(0.012, 0.002, 1000), 0.0075);
    private static final RigidObject CARD = RigidObject.of(Surface.box(new Vector3(0.085, 0.054, THIN), 1000), 0.003);
    private static final Body TABLE = Rigs.table().withFriction(0.5);
    private static final Body SHELF = plate("shelf", new Vector3(0.2, 0.2, THIN), Pose.at(0, 0, -THIN / 2));
    private static final Body TIP = Body.of("tip", new Shape.Sphere(0.01), 4e6, 2e6, 1);

    /** Each with the height at which it comes to rest. */
    static Stream<Arguments> dropped() {
        Pose above = Pose.at(0, 0, 0.05);
        return Stream.of(
                Arguments.argumentSet("a coin", COIN.withPose(above), 0.001),
                Arguments.argumentSet("a card", CARD.withPose(above), THIN / 2),
                Arguments.argumentSet(
                        "a ball that bottoms out",
                        RigidObject.of(Surface.sphere(0.02, 1000), 0.03).withPose(above),
                        0.02),
                Arguments.argumentSet("steel that bottoms out", CUBE.withMass(1).withPose(above), 0.02));
    }

    @ParameterizedTest
    @MethodSource("dropped")
    void aThinShelfCatches(RigidObject object, double height) {
        for (NormalSource normal : NormalSource.values()) {
            Outcome fall = Outcome.converged(Scene.of(object, List.of(SHELF.withNormal(normal))), 10, Vector3.ZERO);
            assertThat(fall.end().z()).isBetween(height - 0.0003, height);
            assertThat(fall.lastForce(0).z()).isCloseTo(fall.weight(), withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aBlockThatLandsOnACornerTumblesOntoAFace(int seed) {
        Random random = new Random(seed);
        Vector3 tilt = new Vector3(random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6), 0);
        RigidObject block = RigidObject.of(Surface.box(new Vector3(0.03, 0.02, 0.01), 1000), 0.01)
                .withPose(new Pose(new Vector3(0, 0, 0.04), Quaternion.ofRotationVector(tilt)));
        assertThat(Outcome.converged(Scene.of(block, List.of(SHELF)), 10, Vector3.ZERO)
                        .end()
                        .z())
                .isCloseTo(0.005, within(5e-5));
    }

    static Stream<Shape> otherShelves() {
        Mesh tile = Surface.box(new Vector3(0.03, 0.03, THIN), 6).mesh().orElseThrow();
        return Stream.of(
                new Shape.OfMesh(tile, 200),
                new Shape.Ellipsoid(new Vector3(0.2, 0.2, THIN / 2)),
                new Shape.Custom((x, sizes) -> x.z().abs().minus(sizes.getFirst()), List.of(THIN / 2)));
    }

    @ParameterizedTest
    @MethodSource("otherShelves")
    void soDoesOneOfAnotherShape(Shape shape) {
        Scene scene = Scene.of(COIN.withPose(Pose.at(0, 0, 0.03)), List.of(SHELF.withShape(shape)));
        assertThat(Outcome.converged(scene, 3, Vector3.ZERO).end().z()).isCloseTo(0.001, within(1e-4));
    }

    @Test
    void aRisingShelfLiftsACoin() {
        Scene scene = Scene.of(COIN.withPose(Pose.at(0, 0, 0.001)), List.of(SHELF));
        assertThat(Outcome.converged(scene, 4, new Vector3(0, 0, 0.04)).end().z())
                .isCloseTo(0.161, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.008, 0.04})
    void aThinPaddlePushesACube(double stride) {
        Body paddle = plate("paddle", new Vector3(THIN, 0.06, 0.03), Pose.at(-0.02 - 0.003 - THIN / 2, 0, 0.017));
        Outcome push = Outcome.converged(Scene.of(CUBE, List.of(paddle, TABLE)), 6, new Vector3(stride, 0, 0));
        assertThat(push.end().x()).isCloseTo(6 * stride - 0.003, within(1e-4));
    }

    @Test
    void aThinWallStopsADraggedBox() {
        Scene push = Rigs.push(1000);
        Body wall = plate("wall", new Vector3(THIN, 0.2, 0.1), Pose.at(0.06 + THIN / 2, 0, 0.03));
        Scene scene = push.withBodies(List.of(push.bodies().getFirst(), Rigs.table(), wall));
        Outcome drag = Outcome.converged(scene, 5, new Vector3(0.008, 0, 0));
        assertThat(drag.end().x()).isBetween(0.01, 0.01 + THIN / 2);
        assertThat(drag.lastForce(2).x()).isLessThan(-1);
    }

    @Test
    void aFastFingerCarriesACardByItsFace() {
        Scene scene =
                Scene.of(CARD, List.of(TIP.withPose(Pose.at(0, 0, -0.015)))).withGravity(Vector3.ZERO);
        assertThat(Outcome.converged(scene, 3, new Vector3(0, 0, 0.08)).end().z())
                .isCloseTo(0.235, within(0.001));
    }

    @Test
    void aFingerPushesACardByItsEdge() {
        Scene scene = Scene.of(
                CARD.withPose(Pose.at(0, 0, THIN / 2)), List.of(TIP.withPose(Pose.at(-0.0545, 0, THIN / 2)), TABLE));
        assertThat(Outcome.converged(scene, 6, new Vector3(0.008, 0, 0)).end().x())
                .isCloseTo(0.045, within(0.0015));
    }

    @Test
    void aFingerDragsACardOverAThinShelf() {
        Scene scene = Scene.of(
                CARD.withPose(Pose.at(0, 0, THIN / 2)),
                List.of(TIP.withPose(Pose.at(0, 0, 0.008)), SHELF.withFriction(0.2)));
        Vector3 end = Outcome.converged(scene, 6, new Vector3(0.008, 0, 0)).end();
        assertThat(end.x()).isCloseTo(0.048, within(0.001));
        assertThat(end.z()).isCloseTo(THIN / 2, within(5e-5));
    }

    /** No pose of the object is right, so all that can be done is to say so. */
    @Test
    void aFingerDrivenThroughATrappedObjectIsReported() {
        Scene scene = Scene.of(CUBE, List.of(TIP.withPose(Pose.at(0, 0, 0.05)), SHELF));
        assertThat(Outcome.of(scene, 6, new Vector3(0, 0, -0.004)).rollouts().converged(0))
                .isFalse();
    }

    private static Body plate(String name, Vector3 size, Pose pose) {
        return TABLE.withName(name).withShape(new Shape.Box(size)).withPose(pose);
    }
}
