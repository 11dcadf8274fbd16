package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.kernels.rollout.contact.Culling;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Culling changes no bit while bodies move. Bounding balls of a kilometre give the same kernels every point. The
 * backend is scalar, since a vector's lanes visit each other's points and would hide a miss.
 */
class CullingTest {
    private static final int STEPS = 6;

    /** A body's action in each step of the first half. The second half takes it back. */
    private enum Motion {
        SLIDING(0, 0.002, 0, 0),
        CREEPING(0, 0.0003, -0.0002, 0),
        ROLLING(0, 0.002, 0, 0.04),
        TURNING_IN_PLACE(0, 0, 0, 0.03),
        LEAVING_AND_ENTERING(0, 0, 0.005, 0),
        TABLE_RISING(1, 0, 0.0003, 0),
        TABLE_TILTING(1, 0, 0, 0.01);

        private final int body;
        private final double alongX;
        private final double alongZ;
        private final double aboutY;

        Motion(int body, double alongX, double alongZ, double aboutY) {
            this.body = body;
            this.alongX = alongX;
            this.alongZ = alongZ;
            this.aboutY = aboutY;
        }

        Batch batch() {
            float[] actions = new float[STEPS * 12];
            for (int step = 0; step < STEPS; step++) {
                int at = 12 * step + 6 * body;
                int sign = step < STEPS / 2 ? 1 : -1;
                actions[at] = (float) (sign * alongX);
                actions[at + 2] = (float) (sign * alongZ);
                actions[at + 4] = (float) (sign * aboutY);
            }
            return Batch.of(actions, 1, STEPS).withOutputs(Output.POSES, Output.WRENCHES, Output.FORCES);
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EXPLICIT", "THREE_OBJECTS", "PAD_TWO_ITERATIONS", "SPRUNG_ARM", "BUBBLE_ON_PARTS"})
    void everyShapeOfBodyGivesTheUnculledResults(Variety variety) throws ReflectiveOperationException {
        assertExactAndSensitive(overATable(variety));
    }

    @Test
    void cellsGiveTheUnculledResults() throws ReflectiveOperationException {
        Scene scene = Variety.PAD_TWO_ITERATIONS.scene();
        assertExactAndSensitive(scene.withDynamics(Dynamics.DEFAULT.withSubsteps(12)));
    }

    @Test
    void aTipOverAnEdgeGivesTheUnculledResults() throws ReflectiveOperationException {
        RigidObject box = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.04, 0.04, 0.03))), 0.1);
        Body tip = Body.of("tip", new Shape.Sphere(0.01), new Material(2e6, 1e6), 0.1);
        assertExactAndSensitive(Scene.of(
                        List.of(box.withPose(Pose.at(0, 0, 0.015))),
                        List.of(
                                tip.withPose(Pose.at(0.015, 0, 0.0365)),
                                Body.of("table", new Shape.Plane(), new Material(1e8, 5e7), 1)))
                .withDynamics(Dynamics.DEFAULT.withSubsteps(12)));
    }

    @Test
    void aSearchedSolidGivesTheUnculledResults() throws ReflectiveOperationException {
        Scene scene = Variety.BUBBLE_ON_PARTS.scene();
        assertExactAndSensitive(scene.withBodies(List.of(scene.bodies().getFirst(), Rigs.table()))
                .withDynamics(Dynamics.DEFAULT.withSubsteps(12)));
    }

    @Test
    void aRollingObjectGivesTheUnculledResults() throws ReflectiveOperationException {
        Pose lying = new Pose(new Vector3(0, 0, 0.0192), Quaternion.ofRotationVector(new Vector3(Math.PI / 2, 0, 0)));
        Scene scene = Scene.of(
                RigidObject.of(Surface.cylinder(0.02, 0.08, 1000), 0.1).withPose(lying),
                List.of(Rigs.bubble().withPose(Pose.at(0, 0, 0.082)), Rigs.table()));
        assertExactAndSensitive(scene.withDynamics(scene.dynamics().withSubsteps(12)));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EXPLICIT", "THREE_OBJECTS", "PAD_TWO_ITERATIONS", "SPRUNG_ARM", "BUBBLE_ON_PARTS"})
    void theBodyDoesLeaveAndEnter(Variety variety) {
        float[] wrenches = Simulator.of(overATable(variety), Rigs.SCALAR)
                .rollout(Motion.LEAVING_AND_ENTERING.batch())
                .wrenches();
        assertThat(IntStream.of(0, STEPS / 2, STEPS).mapToObj(step -> wrenches[12 * step + 2] != 0))
                .containsExactly(true, false, true);
    }

    private static void assertExactAndSensitive(Scene scene) throws ReflectiveOperationException {
        Simulator unculled = withRadii(scene, (_, _) -> 1000);
        // Still exact at rest, but a list of near points is out of date before it is made anew.
        Simulator faulty = withRadii(scene, (radius, margin) -> radius - margin);
        Simulator culled = Simulator.of(scene, Rigs.SCALAR);
        List<Motion> caught = new ArrayList<>();
        for (Motion motion : Motion.values()) {
            Rollouts expected = unculled.rollout(motion.batch());
            assertThat(expected.status(0)).as("%s", motion).isEqualTo(Status.OK);
            assertThat(culled.rollout(motion.batch()))
                    .as("%s", motion)
                    .matches(actual -> same(actual, expected), "the unculled results");
            if (!same(faulty.rollout(motion.batch()), expected)) {
                caught.add(motion);
            }
        }
        assertThat(faulty.start().toBytes()).isEqualTo(unculled.start().toBytes());
        // That law's force at the edge of its reach is so small that a late point may be lost in rounding.
        if (scene.bodies().getFirst().law() != ContactLaw.NH_SIGMOID) {
            assertThat(caught).as("the motions that show a fault in culling").isNotEmpty();
        }
    }

    /** The variety's finger on a finely sampled box, in substeps short enough for lists of near points to be kept. */
    private static Scene overATable(Variety variety) {
        Scene scene = variety.scene();
        return scene.withObject(Rigs.push(1500).object())
                .withBodies(List.of(scene.bodies().getFirst(), Rigs.table()))
                .withDynamics(scene.dynamics().withSubsteps(12));
    }

    private static boolean same(Rollouts a, Rollouts b) {
        return Arrays.equals(a.objectPoses(), b.objectPoses())
                && Arrays.equals(a.wrenches(), b.wrenches())
                && Arrays.equals(a.forces(), b.forces());
    }

    /** By reflection, so that the product needs no switch that only a test would use. */
    private static Simulator withRadii(Scene scene, DoubleBinaryOperator change) throws ReflectiveOperationException {
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        Object kernels = fieldOf(simulator, "kernels");
        Geometry geometry = ((KernelModel) kernels).geometry();
        List<Structure.PairKind> kinds = ((Structure) fieldOf(kernels, "structure")).kinds();
        Map<PointTree, Double> margins = new HashMap<>();
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            PointTree tree = geometry.pair(pair).points();
            margins.merge(tree, Culling.margin(kinds.get(geometry.pair(pair).kind()), tree), Math::min);
        }
        for (PointTree tree : margins.keySet()) {
            float[] rows = (float[]) fieldOf(tree, "rows");
            for (int at = PointTree.RADIUS; at < rows.length; at += PointTree.SIDES) {
                rows[at] = (float) change.applyAsDouble(rows[at], margins.get(tree));
            }
        }
        return simulator;
    }

    private static Object fieldOf(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }
}
