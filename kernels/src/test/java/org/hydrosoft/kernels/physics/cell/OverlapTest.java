package org.hydrosoft.kernels.physics.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.shape.Cuboid;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.junit.jupiter.api.Test;

class OverlapTest {
    private static final Real ZERO = new Plain(0);
    private static final List<Real> BOX = Plain.all(0.01, 0.006, 0.002);

    private final Random random = new Random(0);

    @Test
    void theShortCutsGiveWhatClippingAgainstEveryFaceDoes() {
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < 20_000; i++) {
            // Half of the normals are near an axis, as on a face.
            Vec3 n = Solid.unit(i % 2 == 0 ? drawn(1, 1, 1) : drawn(0.05, 0.05, 1));
            Vec3 a = drawn(0.001, 0.001, 0.0003);
            Vec3 b = Solid.unit(a.cross(drawn(0.3, 0.3, 1))).times(0.001);
            List<Face> faces = new Cuboid().faces(new Cell(drawn(0.011, 0.007, 0.003), a, b), n, BOX);
            Overlap full = Overlap.clipped(faces, ZERO);

            assertThat(integrals(Overlap.of(faces, ZERO))).containsExactly(integrals(full), within(1e-6));
            double share = Plain.of(full.share());
            seen.add(share == 0 ? "outside" : share > 0.999_999 ? "inside" : "cut");
        }
        assertThat(seen).containsExactlyInAnyOrder("outside", "inside", "cut");
    }

    /** The area and the volume, with their moments. Lengths are in millimetres. */
    private static double[] integrals(Overlap overlap) {
        Real area = overlap.share();
        Real volume = area.times(overlap.height()).times(1000);
        return Plain.of(Stream.of(
                        area,
                        area.times(overlap.centreOfArea().u()),
                        area.times(overlap.centreOfArea().v()),
                        volume,
                        volume.times(overlap.centreOfPressure().u()),
                        volume.times(overlap.centreOfPressure().v()))
                .toList());
    }

    private Vec3 drawn(double x, double y, double z) {
        return Solid.vector(Plain.all(random.nextDouble(-x, x), random.nextDouble(-y, y), random.nextDouble(-z, z)), 0);
    }
}
