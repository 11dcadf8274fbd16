package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for any actions, on seeded random ones. */
class PropertiesTest {
    static IntStream seeds() {
        return IntStream.range(0, 8);
    }

    private static Rollouts rollOut(Scene scene, Batch batch) {
        return Simulator.of(scene, Rigs.SCALAR).rollout(batch.withOutputs(Output.values()));
    }

    @ParameterizedTest
    @EnumSource
    void forcesStayInTheConeAndVanishOutOfContact(Variety variety) {
        Scene scene = variety.scene();
        Rollouts rollouts =
                rollOut(scene, Rigs.random(scene, 8, 5, variety.name().length()));
        int loaded = 0;
        for (int i = 0; i < rollouts.size(); i++) {
            State state = rollouts.state(i);
            for (int body = 0; body < state.bodyCount(); body++) {
                Body spec = scene.bodies().get(body);

                boolean smooth = spec.law() == ContactLaw.NH_SMOOTH || spec.law() == ContactLaw.NH_SIGMOID;
                for (PointTouch touch :
                        Model.of(scene).contactIn(body).chosen(_ -> true, state.objectPoses(), state.bodyPoses())) {
                    int point = touch.point();
                    double normal = state.normalForce(body, point);
                    double phi = -touch.depth();
                    assertThat(normal).isBetween(0.0, phi > (smooth ? 8 / spec.beta() : 0) + 1e-7 ? 0 : 100.0);
                    assertThat(state.shear(body, point).length())
                            .isLessThanOrEqualTo(spec.friction() * normal * 1.00001);
                    loaded += normal > 0 ? 1 : 0;
                }
            }
        }
        assertThat(loaded).isGreaterThan(20);
    }

    /** With pff the force is a function of the depth, so a point that culling dropped by mistake would show. */
    @ParameterizedTest
    @EnumSource
    void cullingDropsNoPointThatTouches(Variety variety) {
        Shape shape = variety.scene().bodies().getFirst().shape();
        BodyField field = BodyField.of(shape, MeshDistance.GRID);
        Scene scene = Rigs.push(3000)
                .withBodies(List.of(Rigs.bubble().withShape(shape).withLaw(ContactLaw.PFF)))
                // The plain model, in which the object's far side and the body's core are like any other part.
                .withDynamics(Dynamics.DEFAULT.withIterations(2));
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        Surface surface = scene.object().surface();
        Random random = new Random(1);
        for (int trial = 0; trial < 6; trial++) {
            Pose body = new Pose(gaussian(random, 0.02), Quaternion.ofRotationVector(gaussian(random, 1)));
            State state = simulator.start(Pose.IDENTITY, List.of(body));
            for (int point = 0; point < surface.size(); point++) {
                double depth = Math.max(0, -field.distance(body.inverse().apply(surface.position(point))));
                assertThat(state.normalForce(0, point) / Rigs.E / surface.area(point))
                        .isCloseTo(depth, within(2e-6));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void resultsTurnAndMoveWithTheScene(int seed) {
        Random random = new Random(seed);
        Pose by = new Pose(gaussian(random, 50), Quaternion.ofRotationVector(gaussian(random, 2)));
        Scene scene = Rigs.push(400).withCost(Cost.NONE.withPose(1));
        Batch batch = Rigs.random(scene, 1, 4, seed);
        float[] turned = batch.request.actions.clone();
        for (int i = 0; i < turned.length; i++) {
            turned[i] = (float) by.orientation()
                    .rotate(Rigs.vectorAt(batch.request.actions, i / 3 * 3))
                    .toArray()[i % 3];
        }
        Rollouts here = rollOut(scene, batch);
        Rollouts there = rollOut(Rigs.moved(scene, by), Batch.of(turned, 1, 4));

        assertThat(there.costs()[0]).isCloseTo(here.costs()[0], within(1e-4f * here.costs()[0]));
        assertThat(there.state(0).objectPose().position().toArray())
                .containsExactly(by.apply(here.state(0).objectPose().position()).toArray(), within(2e-6));
        for (int at = 0; at < here.wrenches().length; at += 3) {
            Vector3 expected = by.orientation().rotate(Rigs.vectorAt(here.wrenches(), at));
            assertThat(Rigs.vectorAt(there.wrenches(), at).minus(expected).length())
                    .isLessThan(5e-3);
        }
    }

    @Test
    void aTableWhoseOriginIsFarAwayIsAsPreciseAsANearOne() {
        Scene near = Rigs.push(400);
        Scene far = Rigs.moved(near, Pose.at(50, -30, 0)).withBody(1, Rigs.table());
        Batch batch = Rigs.random(near, 4, 6, 1);
        Rollouts rollouts = rollOut(far, batch);

        assertThat(rollouts.wrenches()).containsExactly(rollOut(near, batch).wrenches(), within(1e-3f));
        assertThat(rollouts.state(0).bodyPoses().getLast().position().length()).isLessThan(1e-5);
    }

    @Test
    void pointForcesAddUpToTheWrench() {
        Scene scene = Rigs.push(400);
        Rollouts rollouts = rollOut(scene, Rigs.random(scene, 1, 3, 1));
        Surface surface = scene.object().surface();
        Quaternion turn = rollouts.state(0).objectPose().orientation();
        Vector3 torque = Vector3.ZERO;
        for (int point = 0; point < surface.size(); point++) {
            torque = torque.plus(
                    turn.rotate(surface.position(point)).cross(Rigs.vectorAt(rollouts.forces(), 3 * point)));
        }
        assertThat(torque.length()).isGreaterThan(1e-3);
        assertThat(torque.minus(Rigs.vectorAt(rollouts.wrenches(), 3 * 12 + 3)).length())
                .isLessThan(1e-6);
    }

    @Test
    void aHundredThousandStepsKeepRotationsUnit() {
        Scene scene = Rigs.grasp()
                .withObject(RigidObject.of(Surface.cylinder(0.015, 0.08, 40), 0.05))
                .withGravity(Vector3.ZERO);
        int steps = 100_000;
        float[] actions = new float[steps * 12];
        for (int step = 0; step < steps; step++) {
            // The bubbles spin about the line between them, and carry the object round.
            actions[12 * step + 4] = 0.03f;
            actions[12 * step + 10] = 0.03f;
        }
        Rollouts rollouts = Simulator.of(scene, Rigs.SCALAR)
                .rollout(Batch.of(actions, 1, steps).withOutputs(Output.POSES));

        assertThat(rollouts.status(0)).isEqualTo(Status.OK);
        for (double[] poses : List.of(rollouts.objectPoses(), rollouts.bodyPoses())) {
            double squared = IntStream.range(poses.length - 4, poses.length)
                    .mapToDouble(i -> poses[i] * poses[i])
                    .sum();
            assertThat(squared).isCloseTo(1, within(1e-6));
        }
    }

    private static Vector3 gaussian(Random random, double scale) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(scale);
    }
}
