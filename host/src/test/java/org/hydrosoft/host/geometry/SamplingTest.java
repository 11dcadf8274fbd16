package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.host.geometry.TestMeshes.mesh;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
    private static final Vector3 SIZE = new Vector3(0.1, 0.06, 0.03);
    private static final double CYLINDER_VOLUME = Math.PI * 0.02 * 0.02 * 0.08;

    @ParameterizedTest
    @ValueSource(ints = {200, 1000, 3001})
    void primitivesAreEvenExactAndBalanced(int count) {
        assertEven(Surface.box(SIZE, count), count, 0.0216, TestMeshes.BRICK_VOLUME, 1e-9);
        assertEven(Surface.cylinder(0.02, 0.08, count), count, 2 * Math.PI * 0.02 * 0.1, CYLINDER_VOLUME, 1e-9);
        assertEven(Surface.sphere(0.5, count), count, Math.PI, Math.PI / 6, 1e-9);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1000})
    void meshesAreEvenWhateverTheirTriangles(int count) {
        assertEven(Surface.of(mesh(TestMeshes.BRICK), count), count, 0.0216, TestMeshes.BRICK_VOLUME, 1e-4);
        var slivers = mesh(PrimitiveMeshes.cylinder(0.02, 0.08, 500));
        assertEven(Surface.of(slivers, count), count, slivers.area(), CYLINDER_VOLUME, 0.5);
        var sphere = mesh(PrimitiveMeshes.sphere(0.5, 64));
        assertEven(Surface.of(sphere, count), count, sphere.area(), sphere.volume(), 0.5);
    }

    @Test
    void thinAndTinyRequestsStayNearTheCount() {
        for (Surface surface : List.of(
                Surface.box(new Vector3(0.3, 0.2, 0.0005), 1000),
                Surface.box(new Vector3(0.5, 0.002, 0.002), 1000),
                Surface.cylinder(0.05, 0.0005, 1000),
                Surface.cylinder(0.001, 0.5, 1000))) {
            assertThat(surface.size()).isBetween(850, 1150);
        }
        assertThat(Surface.sphere(1, 1).size()).isEqualTo(8);
        assertThat(Surface.cylinder(1, 1, 1).size()).isEqualTo(24);
        assertThat(Surface.of(mesh(TestMeshes.BRICK), 1).size()).isEqualTo(1);
    }

    @Test
    void aFlatFaceOfAMeshKeepsItsAreaAndCentre() {
        Surface brick = Surface.of(mesh(TestMeshes.BRICK), 777);
        IntToDoubleFunction below = point -> brick.normal(point).z() < -0.999 ? brick.area(point) : 0;
        assertThat(sum(brick, below)).isCloseTo(0.006, within(1e-15));
        assertThat(sum(
                                brick,
                                point -> below.applyAsDouble(point)
                                        * brick.position(point).x())
                        / 0.006)
                .isCloseTo(0, within(1e-8));
        assertThat(sum(
                                brick,
                                point -> below.applyAsDouble(point)
                                        * brick.position(point).y())
                        / 0.006)
                .isCloseTo(0, within(1e-8));
    }

    @Test
    void theTwoSidesOfAThinWallKeepTheirOwnSamples() {
        Surface lens = Surface.of(mesh(TestMeshes.ellipsoid(new Vector3(0.05, 0.05, 0.0005), 64)), 300);
        double facingUp = sum(
                lens, point -> lens.area(point) * Math.max(0, lens.normal(point).z()));
        assertThat(facingUp).isCloseTo(Math.PI * 0.05 * 0.05, withinPercentage(2));
    }

    @Test
    void aCylinderMeetsTheSameSupportAtEveryAngle() {
        Surface roller = Surface.cylinder(0.02, 0.08, 1000);
        var support = IntStream.range(0, 100)
                .mapToObj(step -> PrimitiveSampler.direction(step / 997.0))
                .mapToDouble(down -> sum(
                        roller,
                        point -> roller.area(point)
                                * Math.max(0, roller.position(point).dot(down) - 0.0198)))
                .summaryStatistics();
        assertThat(support.getMax() / support.getMin()).isLessThan(1.01);
    }

    @Test
    void givenPointsAreCheckedAndNormalised() {
        assertThat(Surface.ofPoints(new double[] {1, 2, 3, 0, 0, 2, 0.5}).normal(0))
                .isEqualTo(new Vector3(0, 0, 1));
        assertThatThrownBy(() -> Surface.ofPoints(new double[] {1, 2, 3, 0, 0, 0, 0.5}))
                .hasMessageContaining("point 1");
        assertThatThrownBy(() -> Surface.sphere(Double.NaN, 10)).hasMessageContaining("radius");
        assertThatThrownBy(() -> Surface.sphere(1, 1_000_001)).hasMessageContaining("1,000,000");
    }

    private static void assertEven(Surface surface, int count, double area, double volume, double volumePercent) {
        assertThat(surface.size()).isCloseTo(count, withinPercentage(10));
        assertThat(sum(surface, surface::area)).isCloseTo(area, withinPercentage(1e-9));
        assertThat(sum(
                        surface,
                        point -> surface.area(point) * surface.normal(point).dot(surface.position(point)) / 3))
                .isCloseTo(volume, withinPercentage(volumePercent));
        double spacing = Math.sqrt(area / surface.size());
        Vector3 moment = Vector3.ZERO;
        for (int point = 0; point < surface.size(); point++) {
            assertThat(surface.area(point) / (spacing * spacing)).isBetween(0.6, 1.5);
            assertThat(gap(surface, point) / spacing).isBetween(0.3, 1.5);
            moment = moment.plus(surface.position(point).times(surface.area(point) / area));
        }
        assertThat(moment.length() / spacing).isLessThan(volumePercent / 100);
    }

    private static double gap(Surface surface, int point) {
        return each(
                        surface,
                        other -> surface.position(other)
                                .minus(surface.position(point))
                                .length())
                .filter(distance -> distance > 0)
                .min()
                .orElseThrow();
    }

    private static double sum(Surface surface, IntToDoubleFunction term) {
        return each(surface, term).sum();
    }

    private static DoubleStream each(Surface surface, IntToDoubleFunction term) {
        return IntStream.range(0, surface.size()).mapToDouble(term);
    }
}
