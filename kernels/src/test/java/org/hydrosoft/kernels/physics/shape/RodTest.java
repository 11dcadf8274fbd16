package org.hydrosoft.kernels.physics.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RodTest {
    /** A radius of 1, about the segment from (1, 2, 3) − 5 (0.6, 0.8, 0) to the same plus that. */
    private static final List<Real> SIZES = Plain.all(1, 5, 1, 2, 3, 0.6, 0.8, 0);

    @ParameterizedTest
    @CsvSource({"1.6, 2.8, 3.5, -0.5, 0, 0, 1, 0.5", "5.2, 7.6, 3, 1, 0.6, 0.8, 0, 1", "-2, -5, 3, 2, 0, -1, 0, 1"})
    void itIsACapsuleWhereverItLies(
            double x, double y, double z, double distance, double nx, double ny, double nz, double curvature) {
        Vec3 place = Solid.vector(Plain.all(x, y, z), 0);
        Rod rod = new Rod();
        Vec3 normal = rod.normal(place, SIZES);

        assertThat(Plain.of(List.of(
                        rod.distance(place, SIZES), normal.x(), normal.y(), normal.z(), rod.curvature(place, SIZES))))
                .containsExactly(new double[] {distance, nx, ny, nz, curvature}, within(1e-9));
    }
}
