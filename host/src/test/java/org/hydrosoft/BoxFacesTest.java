package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The solver sweeps a box's nearest face apart from its others, and a fresh state sweeps them all at once. */
class BoxFacesTest {
    private static final Vector3 PRESS = new Vector3(0.001, 0.0005, -0.001);

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "on top, 0, 0, 0.028",
        "on a side, -0.028, 0.003, 0",
        "under it, 0.002, 0, -0.027",
        "near an edge, 0.016, 0, 0.028",
        "deep in an edge, 0.0225, 0, 0.0245",
        "deep in a corner, 0.021, -0.0215, 0.0235"
    })
    void aTipWithNoFrictionEndsWithTheForceThatItWouldStartWith(String place, double x, double y, double z) {
        Vector3 end = new Vector3(x, y, z);
        float[] action = {(float) PRESS.x(), (float) PRESS.y(), (float) PRESS.z(), 0, 0, 0};
        float[] solved = wrenches(end.minus(PRESS), action);
        float[] fresh = wrenches(end, new float[6]);
        Vector3 expected = new Vector3(fresh[0], fresh[1], fresh[2]);
        assertThat(expected.length()).as(place).isGreaterThan(0.05);
        assertThat(new Vector3(solved[6], solved[7], solved[8]).minus(expected).length())
                .isLessThan(1e-3 * expected.length());
    }

    /** The box is so heavy that it stays where it is. */
    private static float[] wrenches(Vector3 tipAt, float[] action) {
        RigidObject box = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.04, 0.04, 0.04))), 1e5);
        Body tip = Body.of("tip", new Shape.Sphere(0.01), new Material(1e6, 5e5), 0);
        Scene scene = Scene.of(List.of(box), List.of(tip.withPose(Pose.IDENTITY.withPosition(tipAt))));
        try (Simulator simulator = Simulator.of(scene.withGravity(Vector3.ZERO), Rigs.SCALAR)) {
            return simulator
                    .rollout(Batch.of(action, 1, 1).withOutputs(Output.WRENCHES))
                    .wrenches();
        }
    }
}
