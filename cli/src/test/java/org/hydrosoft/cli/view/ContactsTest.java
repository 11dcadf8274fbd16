package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.scene.Places;
import org.junit.jupiter.api.Test;

class ContactsTest {
    private static final double STIFFNESS = 2.7e8;
    private static final double PRESSED = 0.15e-3;

    /** A gel overhangs a peg, whose edges meet it edge on. Sliding and turning the peg a little after the forces were found acts as rounding does. */
    @Test
    void noPointShowsMorePressureThanTheStiffnessTimesTheDepth() {
        Body gel = Body.of("gel", new Shape.Box(new Vector3(0.02, 0.004, 0.025)), STIFFNESS, 1e8, 1)
                .withLimits(0.001, 0.001, 0.001, 0, 0, 0)
                .withPose(Pose.at(0, 0.008 - PRESSED, 0));
        RigidObject peg = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.012, 0.012, 0.06))), 0.02);
        Scene scene = Scene.of(List.of(peg), List.of(gel));
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            List<State> states = IntStream.rangeClosed(-2, 2)
                    .mapToObj(i -> new Pose(
                            new Vector3(5e-5 * i, 0, 5e-5 * i),
                            Quaternion.ofRotationVector(new Vector3(1e-6 * i, 0, 1e-6 * i))))
                    .map(turned -> simulator.start().withPoses(turned, scene.bodyPoses()))
                    .toList();
            Map<String, NumpyArray> arrays = Contacts.of(scene, states);
            int[] index = arrays.get(Recording.CONTACT_INDEX).ints();
            double[] points = arrays.get(Recording.POINTS).doubles();
            float[] normal = arrays.get(Recording.CONTACT_NORMAL).floats();
            double most = IntStream.range(0, index.length / 3)
                    .mapToDouble(i ->
                            Places.read(normal, 3 * i).length() / points[Recording.POINT * index[3 * i + 2] + 6])
                    .max()
                    .orElseThrow();
            assertThat(most / (STIFFNESS * PRESSED)).isBetween(0.99, 1.01);
        }
    }
}
