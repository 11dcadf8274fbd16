package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.PrimitiveSampler;
import org.hydrosoft.host.geometry.Triangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DrawingTest {
    static Stream<Shape> shapes() {
        Triangles box = PrimitiveMeshes.box(new Vector3(0.03, 0.02, 0.01));
        return Stream.of(
                new Shape.Sphere(0.02),
                new Shape.Ellipsoid(new Vector3(0.03, 0.02, 0.01)),
                new Shape.Box(new Vector3(0.03, 0.02, 0.01)),
                new Shape.Capsule(0.01, 0.04),
                new Shape.OfMesh(Mesh.of(box.vertices(), box.corners())),
                new Shape.Custom((point, sizes) -> point.length().minus(sizes.getFirst()), List.of(0.01)));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aBodyIsDrawnWhereItIsSimulatedAndFacesOutwards(Shape shape) {
        Triangles drawn = Meshes.triangles(shape, 0.3);
        BodyField field = BodyField.of(shape);
        assertThat(drawn.count()).isGreaterThanOrEqualTo(12);
        for (int at = 0; at < drawn.corners().length; at += 3) {
            List<Vector3> corners = IntStream.range(at, at + 3)
                    .mapToObj(i -> Vector3.of(drawn.vertices(), 3 * drawn.corners()[i]))
                    .toList();
            Vector3 middle =
                    corners.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / 3);
            Vector3 facing =
                    corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)));
            assertThat(field.distance(middle)).isCloseTo(0, within(3e-4));
            assertThat(facing.dot(field.normal(middle))).isPositive();
        }
    }

    @Test
    void thePointsOfABoxAreDrawnAsThatBox() {
        Vector3 size = new Vector3(0.1, 0.06, 0.03);
        Triangles drawn = Tiles.of(Surface.ofPoints(PrimitiveSampler.box(size, 500)));
        assertThat(drawn.area()).isCloseTo(0.0216, withinPercentage(0.1));
        assertThat(drawn.bounds().extent().minus(size).length()).isLessThan(1e-9);
    }

    @Test
    void anEndlessCustomShapeIsCutOff() {
        Triangles drawn = Meshes.triangles(new Shape.Custom((point, _) -> point.z(), List.of()), 0.1);
        assertThat(drawn.area()).isCloseTo(0.04, withinPercentage(10));
    }

    @Test
    void aLargeMeshWithManyPointsMakesASmallPageAndKeepsItsForce() {
        Triangles fine = PrimitiveMeshes.sphere(0.05, 240);
        Surface surface = Surface.of(Mesh.of(fine.vertices(), fine.corners()), 20_000);
        Body pad = Body.of("pad", new Shape.Plane(), 1e6, 5e5, 1).withPose(Pose.at(0, 0, -0.03));
        Scene scene = Scene.of(RigidObject.of(surface, 0.1), List.of(pad));
        State pressed;
        try (Simulator simulator = Simulator.of(scene)) {
            pressed = simulator.start();
        }
        Recording recording = new Recorder(
                        scene, Collections.nCopies(51, pressed), new float[50 * 6], new float[51 * 6], new float[0])
                .finish("pressed", List.of())
                .checked();
        assertThat(ReplayPage.html(List.of(recording)).length()).isLessThan(4_000_000);

        Triangles drawn = new Triangles(
                recording.get("object_vertices").doubles(),
                recording.get("object_triangles").ints());
        assertThat(drawn.count()).isBetween(15_000, 40_000);
        assertThat(drawn.area()).isCloseTo(fine.area(), withinPercentage(1));
        assertThat(recording.description().notes()).singleElement().asString().contains("of its " + fine.count());

        Patch patch = Patch.allOf(recording).getFirst();
        int rows = patch.starts().ints()[1];
        double[] values = patch.rows().doubles();
        // The force is E times the volume of the cap that is under the plane.
        double cap = 1e6 * Math.PI * 0.02 * 0.02 * (0.05 - 0.02 / 3);
        assertThat(patch.mergedWithin()).isPositive();
        assertThat(rows).isBetween(400, 1200);
        assertThat(IntStream.range(0, rows)
                        .mapToDouble(row -> values[12 * row + 5])
                        .sum())
                .isCloseTo(cap, withinPercentage(1));
    }

    @Test
    void aPointListIsDrawnInItsOwnFrameWhereverItsCentreOfMassIs() {
        Surface even = Surface.ofPoints(new double[] {0.02, 0, 0, 1, 0, 0, 0.002, -0.02, 0, 0, -1, 0, 0, 0.003});
        Surface offset = RigidObject.of(even, 1, new double[] {1, 1, 1})
                .withCentreOfMass(new Vector3(0.01, 0, 0))
                .surface();
        assertThat(Tiles.of(offset).vertices())
                .isNotEmpty()
                .containsExactly(Tiles.of(even).vertices(), within(1e-9));
    }
}
