package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.Fixtures.FIRM;
import static org.hydrosoft.Fixtures.object;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.Fixtures.Block;
import org.hydrosoft.Fixtures.Form;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gradients against differences, through a searched solid, a rigid contact, a rolling ball and the cells of a box. */
@Tag("slow")
class TrueShapeDerivativesTest {
    private static final int STEPS = 2;

    /** Metres: well over the solver's own error, and well under a patch. */
    private static final double NUDGE = 5e-5;

    static Stream<Named<Scene>> scenes() {
        Shape knobbed = new Shape.OfMesh(Mesh.union(
                List.of(new Shape.Box(new Vector3(0.05, 0.05, 0.01)), new Shape.Cylinder(0.015, 0.03)),
                List.of(Pose.at(0, 0, 0.005), Pose.at(0, 0, 0.02))));
        Shape stepped = Form.MESH.shape(
                List.of(new Block(-0.015, 0.03, -0.02, 0.02, 0, 0.03), new Block(0, 0.05, -0.03, 0.03, 0, 0.01)));
        return Stream.of(
                Named.of("a round part", pushed(object(knobbed, 0.1, Pose.IDENTITY), FIRM)),
                Named.of("a mesh on a rigid table", pushed(object(stepped, 0.1, Pose.IDENTITY), Material.RIGID)),
                Named.of(
                        "a box by a tilted pad",
                        pushed(
                                object(new Shape.Box(new Vector3(0.03, 0.03, 0.03)), 0.1, Pose.at(-0.0012, 0, 0.015)),
                                FIRM,
                                new Shape.Box(new Vector3(0.0068, 0.008, 0.008)),
                                Quaternion.ofRotationVector(new Vector3(0.1, 0.05, 0.03)))),
                Named.of("a ball", pushed(object(new Shape.Sphere(0.018), 0.1, Pose.at(0.003, 0, 0.018)), FIRM)));
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void bothModesMatchDifferences(Scene scene) {
        float[] actions = new float[STEPS * 12];
        actions[0] = actions[12] = 1e-3f;
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            float[] reverse = simulator
                    .gradient(Batch.of(actions, 1, STEPS), DerivativeMode.REVERSE)
                    .actions();
            float[] forward = simulator
                    .gradient(Batch.of(actions, 1, STEPS), DerivativeMode.FORWARD)
                    .actions();
            double size = Math.sqrt(Rigs.dot(reverse, reverse));
            assertThat(size).isPositive();
            for (int i : new int[] {0, 1, 12, 13}) {
                double slope = (cost(simulator, actions, i, NUDGE) - cost(simulator, actions, i, -NUDGE)) / (2 * NUDGE);
                assertThat((double) reverse[i]).isCloseTo(slope, within(0.03 * size));
                assertThat((double) forward[i]).isCloseTo(reverse[i], within(1e-3 * size));
            }
        }
    }

    private static double cost(Simulator simulator, float[] actions, int component, double nudge) {
        float[] nudged = actions.clone();
        nudged[component] += (float) nudge;
        return simulator.rollout(Batch.of(nudged, 1, STEPS)).costs()[0];
    }

    private static Scene pushed(RigidObject object, Material table) {
        return pushed(object, table, new Shape.Sphere(0.005), Quaternion.IDENTITY);
    }

    private static Scene pushed(RigidObject object, Material table, Shape shape, Quaternion turn) {
        Body tip = Body.of("tip", shape, FIRM, 0.2)
                .withLimits(0.002, 0.002, 0, 0, 0, 0)
                .withPose(new Pose(new Vector3(-0.0198, 0.002, 0.018), turn));
        return Scene.of(List.of(object), List.of(tip, Fixtures.table(table, 0.3)))
                .withGoal(object.pose().withPosition(object.pose().position().plus(new Vector3(0.01, 0.01, 0))))
                .withCost(Cost.NONE.withPose(1));
    }
}
