package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.host.geometry.TestMeshes.cube;
import static org.hydrosoft.host.geometry.TestMeshes.mesh;
import static org.hydrosoft.host.geometry.TestMeshes.moved;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.kernels.physics.shape.Query.Aim;
import org.hydrosoft.kernels.search.CompiledSearch;
import org.hydrosoft.kernels.search.SkinTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TrueDistanceTest {
    private static final Pose TURNED =
            new Pose(new Vector3(0.02, -0.01, 0.03), Quaternion.ofRotationVector(new Vector3(0.3, 0.5, -0.4)));

    static Stream<Triangles> solids() {
        Triangles needle = new Triangles(
                new double[] {0, 0, 0, 0.004, 0, 0, 0, 0.004, 0, 0.001, 0.001, 0.08},
                new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
        Triangles bumpy = PrimitiveMeshes.sphere(0.03, 40)
                .moved(v -> v.times(1 + 0.2 * Math.sin(200 * v.x()) * Math.cos(170 * v.y())));
        return Stream.of(
                        needle,
                        bumpy,
                        PrimitiveMeshes.cylinder(0.25, 5e-4, 200),
                        PrimitiveMeshes.sphere(0.03, 24).plus(PrimitiveMeshes.sphere(0.02, 24)))
                .map(solid -> solid.moved(TURNED::apply));
    }

    @ParameterizedTest
    @MethodSource("solids")
    void itIsThatOfTheNearestTriangleWithTheSignOfTheWindingNumber(Triangles given) {
        Mesh mesh = mesh(given);
        Triangles solid = new Triangles(mesh.vertices(), mesh.triangles());
        assertAgrees(mesh, point -> {
            double least = IntStream.range(0, solid.count())
                    .mapToDouble(face -> solid.get(face).squaredDistanceTo(point))
                    .min()
                    .orElseThrow();
            double angle = IntStream.range(0, solid.count())
                    .mapToDouble(face -> solid.get(face).solidAngle(point))
                    .sum();
            return Math.sqrt(least) * (angle > 2 * Math.PI ? -1 : 1);
        });
        assertThat(TrueDistance.of(mesh).survey().doubt()).isEmpty();
    }

    @Test
    void whatPiecesBuryIsNoSurface() {
        Triangles half = PrimitiveMeshes.box(new Vector3(0.03, 0.02, 0.02));
        Triangles pieces =
                moved(half, -0.025, 0, 0).plus(moved(half, 0.005, 0, 0)).plus(moved(half, 0.025, 0, 0));
        assertAgrees(
                mesh(pieces.moved(TURNED::apply)), distanceTo(new Shape.Box(new Vector3(0.08, 0.02, 0.02)), TURNED));
    }

    @Test
    void roundPartsAreTheirOwnShapes() {
        List<Shape> shapes = List.of(
                new Shape.Cylinder(0.1, 0.02),
                new Shape.Capsule(0.01, 0.05),
                new Shape.Sphere(0.03),
                new Shape.Ellipsoid(new Vector3(0.03, 0.02, 0.015)),
                new Shape.Box(new Vector3(0.05, 0.04, 0.03)));
        List<Pose> poses = IntStream.range(0, shapes.size())
                .mapToObj(i -> TURNED.withPosition(new Vector3(0.06 * i, 0.01 * i, 0.02 * i)))
                .toList();
        List<ToDoubleFunction<Vector3>> parts = IntStream.range(0, shapes.size())
                .mapToObj(i -> distanceTo(shapes.get(i), poses.get(i)))
                .toList();
        Mesh nested = Mesh.union(List.of(new Shape.OfMesh(Mesh.union(shapes, poses))), List.of(TURNED));
        assertAgrees(
                nested,
                point -> parts.stream()
                        .mapToDouble(part -> part.applyAsDouble(TURNED.inverse().apply(point)))
                        .min()
                        .orElseThrow());
        assertThat(TrueDistance.of(nested).survey().doubt()).isEmpty();
    }

    @Test
    void aUnionMayHaveNoFaceAtAll() {
        Mesh rod = Mesh.union(List.of(new Shape.Capsule(0.003, 0.3)), List.of(TURNED));
        assertAgrees(rod, distanceTo(new Shape.Capsule(0.003, 0.3), TURNED));
        assertThat(CompiledSearch.DISTANCE.nearest(TrueDistance.of(rod).table(), 0, 1, 0, 0, Float.POSITIVE_INFINITY))
                .isGreaterThan(SkinTable.DEEP_PLANE);
    }

    @Test
    void theSurveyFindsTheMiddleAndTheThinnestWall() {
        Triangles fin = moved(PrimitiveMeshes.box(new Vector3(5e-4, 0.1, 0.05)), 0, 0, 0.075);
        Survey survey = TrueDistance.of(mesh(cube(0.1).plus(fin))).survey();
        assertThat(survey.depth()).isCloseTo(0.05, within(1e-4));
        assertThat(survey.wall()).isCloseTo(5e-4, within(2e-5));
    }

    @Test
    void aSurfaceThatCrossesItselfIsDoubtedThere() {
        // Its outline goes round twice, so that one loop lies within the other.
        Triangles folded = PrimitiveMeshes.cylinder(0.01, 0.02, 64).moved(v -> {
            double angle = 2 * Math.atan2(v.y(), v.x());
            double radius = Math.hypot(v.x(), v.y()) * (1 + 0.5 * Math.cos(angle / 2));
            return new Vector3(radius * Math.cos(angle), radius * Math.sin(angle), v.z());
        });
        Mesh withPeg = Mesh.union(
                List.of(new Shape.OfMesh(mesh(folded)), new Shape.Cylinder(0.01, 0.02)),
                List.of(Pose.IDENTITY, Pose.at(0.05, 0, 0)));
        for (Mesh mesh : List.of(mesh(folded), withPeg)) {
            assertThat(TrueDistance.of(mesh).survey().doubt())
                    .hasValueSatisfying(place -> assertThat(place.length()).isLessThan(0.02));
        }
    }

    @Test
    void aPointThatIsNoNumberEndsItsSearch() {
        float[] table = TrueDistance.of(mesh(PrimitiveMeshes.sphere(0.03, 16))).table();
        for (Aim aim : Aim.values()) {
            for (float x : new float[] {Float.NaN, Float.POSITIVE_INFINITY, -1e30f}) {
                assertThat(Math.abs(CompiledSearch.nearest(aim, table, 0, x, x, 0, 1e30f)))
                        .isBetween((float) SkinTable.FAR_PLANE, table[SkinTable.NORMALS]);
            }
        }
    }

    private static ToDoubleFunction<Vector3> distanceTo(Shape primitive, Pose pose) {
        BodyField field = BodyField.of(primitive);
        return point -> field.distance(pose.inverse().apply(point));
    }

    /** Near corners, edges and faces, and from 10 µm to well outside the table's grid. A limit may hide only what is past it. */
    private static void assertAgrees(Mesh mesh, ToDoubleFunction<Vector3> exact) {
        Triangles surface = new Triangles(mesh.vertices(), mesh.triangles());
        BodyField traced = BodyField.of(new Shape.OfMesh(mesh));
        float[] table = TrueDistance.of(mesh).table();
        Random random = new Random(1);
        for (int i = 0; i < 1500; i++) {
            Triangle face = surface.get(random.nextInt(surface.count()));
            Vector3 point = List.of(face.a(), face.b().plus(face.c()).times(0.5), face.centroid())
                    .get(i % 3)
                    .plus(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                            .times(Math.pow(10, random.nextDouble(-5, -1))));
            double distance = exact.applyAsDouble(point);
            assertThat(traced.distance(point)).as("at %s", point).isCloseTo(distance, within(2e-7));
            for (Aim aim : List.of(Aim.DISTANCE, Aim.BOUND)) {
                float limit = (float) Math.max(0, distance);
                assertThat(CompiledSearch.nearest(
                                aim, table, 0, (float) point.x(), (float) point.y(), (float) point.z(), limit))
                        .isNotEqualTo((float) SkinTable.FAR_PLANE);
            }
        }
    }
}
