package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnionTest {
    private static final Shape BAR = new Shape.Box(new Vector3(0.06, 0.02, 0.02));
    private static final Shape STEM = new Shape.Box(new Vector3(0.02, 0.08, 0.02));

    /** The stem ends flush with the bar's far side, inside it, or against its near side. */
    @ParameterizedTest
    @CsvSource({"0.03, 2400, 280", "0.035, 2500, 290", "0.05, 2800, 320"})
    void overlapsCountOnce(double offset, double footprint, double outline) {
        Mesh tee = Mesh.union(List.of(STEM, BAR), List.of(Pose.IDENTITY, Pose.at(0, offset, 0)));

        assertThat(tee.volume()).isCloseTo(footprint * 1e-6 * 0.02, withinPercentage(1e-3));
        assertThat(tee.area()).isCloseTo(2 * footprint * 1e-6 + outline * 1e-3 * 0.02, withinPercentage(1e-3));
        assertThat(tee.warnings()).isEmpty();
    }

    @Test
    void aRepeatedPartAndAnEnclosedOneAddNothing() {
        Mesh same = Mesh.union(List.of(BAR, new Shape.Sphere(0.005), BAR), Collections.nCopies(3, Pose.at(0.1, 0, 0)));

        assertThat(same.volume()).isCloseTo(24e-6, withinPercentage(1e-3));
        assertThat(same.centreOfMass().x()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aBallHalfSunkInABox() {
        Mesh both = Mesh.union(List.of(BAR, new Shape.Sphere(0.008)), List.of(Pose.IDENTITY, Pose.at(0, 0, 0.01)));

        assertThat(both.volume() - 24e-6).isCloseTo(2 * Math.PI / 3 * 512e-9, withinPercentage(1));
    }

    @Test
    void noSeamIsLeftInside() {
        Mesh tee = Mesh.union(List.of(STEM, BAR), List.of(Pose.IDENTITY, Pose.at(0, 0.05, 0)));

        assertThat(BodyField.of(new Shape.OfMesh(tee)).distance(new Vector3(0, 0.04, 0.006)))
                .isCloseTo(-0.004, within(1e-4));
    }

    @Test
    void gradedSamplesKeepTheAreaAndTheCentre() {
        Mesh tee = Mesh.union(List.of(STEM, BAR), List.of(Pose.IDENTITY, Pose.at(0, 0.03, 0)));
        List<Triangles> parts = tee.parts().stream()
                .map(part -> new Triangles(part.vertices(), part.triangles()))
                .toList();
        Surface points = Surface.ofPoints(new GradedSampler(parts, true)
                .whole(new Grading(5e-4, 1, 0.01, 5000))
                .rows());
        int[] under = IntStream.range(0, points.size())
                .filter(i -> points.normal(i).z() < -0.99)
                .toArray();

        assertThat(Arrays.stream(under).mapToDouble(points::area).sum()).isCloseTo(2400e-6, withinPercentage(0.01));
        assertThat(Arrays.stream(under)
                                .mapToDouble(
                                        i -> points.area(i) * points.position(i).y())
                                .sum()
                        / 2400e-6)
                .isCloseTo(tee.centreOfMass().y(), within(1e-6));
        assertThat(Arrays.stream(under)
                        .mapToDouble(i -> points.position(i).y())
                        .min()
                        .orElseThrow())
                .isCloseTo(-0.04 + 2.5e-4, within(1e-4));
    }

    @Test
    void aPlaneIsNoPart() {
        assertThatThrownBy(() -> Mesh.union(List.of(BAR, new Shape.Plane()), List.of(Pose.IDENTITY, Pose.IDENTITY)))
                .hasMessageContaining("parts[1]: a plane");
    }
}
