package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.host.scene.Workload;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.CustomShape;

/** Small scenes, and the sums that the simulator's tests share. */
final class Rigs {
    static final Compute SCALAR = Compute.DEFAULT.withBackend(Backend.SCALAR);
    static final double RADIUS = 0.05;
    static final double E = 1e6;
    static final double K = 5e5;

    /** A sphere by another route. */
    static final CustomShape BALL = (x, parameters) -> x.length().minus(parameters.getFirst());

    static final CustomCost PRESS_GENTLY = step -> step.force(0)
            .z()
            .plus(step.parameter(0))
            .squared()
            .times(1e-4)
            .plus(step.body(0).position().minus(step.object().position()).length());

    private Rigs() {}

    static Body bubble() {
        return Body.of("bubble", new Shape.Sphere(RADIUS), E, K, 1).withLimits(0.004, 0.004, 0.001, 0.02, 0.02, 0.05);
    }

    /** A fingertip must go round a box, with nothing in contact, before it can push it to its goal. */
    static Scene pushFromBehind() {
        return Scene.parse("""
        version: 2
        object: {shape: {type: box, size: [0.05, 0.04, 0.03]}, mass: 0.05, position: [0, 0, 0.01498]}
        goal: {position: [-0.02, 0, 0.01498]}
        planner: {method: cem, samples: 32}
        bodies:
          - {name: tip, shape: {type: sphere, radius: 0.015}, position: [-0.045, 0, 0.0155], limits: [0.007, 0.007, 0, 0, 0, 0],
             normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.8}
          - {name: table, shape: {type: plane}, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.3}
        """, "scene", Map.of());
    }

    static Body table() {
        return Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25).withNormal(NormalSource.BODY);
    }

    /** A bubble pressed on a box on a table. */
    static Scene push(int samples) {
        RigidObject box = RigidObject.of(Surface.box(new Vector3(0.1, 0.06, 0.03), samples), 0.1);
        return Scene.of(
                        box.withPose(Pose.at(0, 0, 0.01483)),
                        List.of(bubble().withPose(Pose.at(0, 0, 0.0718)), table()))
                .withGoal(
                        new Pose(new Vector3(0.02, 0.01, 0.01483), Quaternion.ofRotationVector(new Vector3(0, 0, 0.3))))
                .withCost(Cost.NONE.withPose(1).withEffort(2e-4));
    }

    /** The same, with a finger of another shape whose lowest point is this far below its origin. */
    static Scene push(Shape shape, double reachDown) {
        return push(200).withBody(0, bubble().withShape(shape).withPose(Pose.at(0.001, 0.002, 0.024 + reachDown)));
    }

    /** Two bubbles hold a cylinder against gravity. */
    static Scene grasp() {
        return Scene.of(
                RigidObject.of(Surface.cylinder(0.015, 0.08, 400), 0.05),
                List.of(
                        bubble().withName("left").withPose(Pose.at(0, 0.057, 0)),
                        bubble().withName("right").withPose(Pose.at(0, -0.057, 0))));
    }

    /** A bubble this deep in a fixed and finely sampled face, z = 0. */
    static Scene slab(ContactLaw law, double depth) {
        Body bubble = bubble().withLaw(law).withPose(Pose.at(0, 0, RADIUS - depth));
        return Scene.of(topOf(Surface.box(new Vector3(0.2, 0.08, 0.002), 30_000)), List.of(bubble))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED).withSubsteps(20));
    }

    private static RigidObject topOf(Surface slab) {
        double[] rows = IntStream.range(0, slab.size())
                .filter(i -> slab.normal(i).z() > 0.5)
                .mapToObj(i ->
                        new double[] {slab.position(i).x(), slab.position(i).y(), 0, 0, 0, 1, slab.area(i)})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return RigidObject.of(Surface.ofPoints(rows), 1, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
    }

    static Scene moved(Scene scene, Pose by) {
        return scene.withObject(scene.object().withPose(by.times(scene.object().pose())))
                .withBodies(scene.bodies().stream()
                        .map(body -> body.withPose(by.times(body.pose())))
                        .toList())
                .withGoal(by.times(scene.goal()))
                .withGravity(by.orientation().rotate(scene.gravity()));
    }

    static Batch random(Scene scene, int size, int horizon, long seed) {
        return Batch.of(Workload.actions(scene, size, horizon, seed), size, horizon);
    }

    /** One trajectory in which the first body makes these translations, and the others stay. */
    static Batch moves(Scene scene, Vector3... steps) {
        int stride = 6 * scene.bodies().size();
        float[] actions = new float[steps.length * stride];
        for (int i = 0; i < 3 * steps.length; i++) {
            actions[i / 3 * stride + i % 3] = (float) steps[i / 3].toArray()[i % 3];
        }
        return Batch.of(actions, 1, steps.length);
    }

    static Vector3 vectorAt(float[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    static double dot(float[] a, float[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (double) a[i] * b[i])
                .sum();
    }

    /** Nine runs in ten must differ by at most a share of their length. */
    static void assertMostlyClose(float[] actual, float[] expected, int runs, double share) {
        int length = expected.length / runs;
        double[] errors = new double[runs];
        for (int run = 0; run < runs; run++) {
            double size = 0;
            for (int i = run * length; i < (run + 1) * length; i++) {
                errors[run] += Math.pow(actual[i] - expected[i], 2);
                size += Math.pow(expected[i], 2);
            }
            errors[run] = Math.sqrt(errors[run] / size);
        }
        Arrays.sort(errors);
        assertThat(errors[Math.ceilDiv(9 * runs, 10) - 1]).isLessThanOrEqualTo(share);
    }
}
