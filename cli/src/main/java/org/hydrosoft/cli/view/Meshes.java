package org.hydrosoft.cli.view;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.BodyField;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.NumpyArray;

/** The triangles that stand for a scene's object and bodies on the page. */
final class Meshes {
    private static final int OBJECT_TRIANGLES = 40_000;
    private static final int ALL_BODIES_TRIANGLES = 40_000;
    private static final int SEGMENTS = 64;

    private final Map<String, NumpyArray> arrays = new LinkedHashMap<>();
    private final Consumer<String> notes;

    private Meshes(Consumer<String> notes) {
        this.notes = notes;
    }

    static Map<String, NumpyArray> of(Scene scene, List<State> states, Consumer<String> notes) {
        Meshes meshes = new Meshes(notes);
        Surface surface = scene.object().surface();
        Triangles object = surface.mesh().map(Meshes::triangles).orElseGet(() -> Tiles.of(surface));
        meshes.add(Recording.OBJECT, "The object", object, OBJECT_TRIANGLES);
        long detailed =
                scene.bodies().stream().filter(body -> isDetailed(body.shape())).count();
        for (int i = 0; i < scene.bodies().size(); i++) {
            Shape shape = scene.bodies().get(i).shape();
            if (!(shape instanceof Shape.Plane)) {
                int limit = (int) (ALL_BODIES_TRIANGLES / (isDetailed(shape) ? detailed : 1));
                Triangles drawn = triangles(shape, reach(object, states, i));
                meshes.add(
                        Recording.body(i), "The body " + scene.bodies().get(i).name(), drawn, limit);
            }
        }
        return meshes.arrays;
    }

    private static boolean isDetailed(Shape shape) {
        return shape instanceof Shape.OfMesh || shape instanceof Shape.Custom;
    }

    private void add(String owner, String name, Triangles whole, int limit) {
        Triangles drawn = Decimation.atMost(whole, limit);
        if (drawn.count() < whole.count()) {
            notes.accept(name + " is drawn with " + drawn.count() + " of its " + whole.count() + " triangles.");
        }
        arrays.put(owner + Recording.VERTICES, NumpyArray.of(drawn.vertices(), drawn.vertices().length / 3, 3));
        arrays.put(owner + Recording.TRIANGLES, NumpyArray.of(drawn.corners(), drawn.count(), 3));
    }

    /** A custom shape may be endless, so it is drawn only as far from its origin as {@code reach}. */
    static Triangles triangles(Shape shape, double reach) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> ball(unit -> unit.times(radius));
            case Shape.Ellipsoid(Vector3 semi) ->
                ball(unit -> new Vector3(unit.x() * semi.x(), unit.y() * semi.y(), unit.z() * semi.z()));
            case Shape.Capsule(double radius, double length) ->
                ball(unit -> unit.times(radius).plus(new Vector3(0, 0, unit.z() > 1e-9 ? length / 2 : -length / 2)));
            case Shape.Box(Vector3 size) -> PrimitiveMeshes.box(size);
            case Shape.OfMesh(Mesh mesh, int _) -> triangles(mesh);
            case Shape.Custom _, Shape.Plane _ -> Isosurface.of(BodyField.of(shape)::distance, reach);
        };
    }

    private static Triangles triangles(Mesh mesh) {
        return new Triangles(mesh.vertices(), mesh.triangles());
    }

    /** Well past the object, at its nearest to the body. */
    private static double reach(Triangles object, List<State> states, int body) {
        double apart = states.stream()
                .mapToDouble(
                        state -> distance(state.objectPose(), state.bodyPoses().get(body)))
                .min()
                .orElseThrow();
        return 1.5
                * (apart
                        + object.bounds().min().length()
                        + object.bounds().max().length());
    }

    private static double distance(Pose one, Pose other) {
        return one.position().minus(other.position()).length();
    }

    private static Triangles ball(UnaryOperator<Vector3> stretch) {
        Triangles unit = PrimitiveMeshes.sphere(1, SEGMENTS);
        double[] vertices = IntStream.range(0, unit.vertices().length / 3)
                .mapToObj(i -> stretch.apply(Vector3.of(unit.vertices(), 3 * i)))
                .flatMapToDouble(vertex -> Arrays.stream(vertex.toArray()))
                .toArray();
        return new Triangles(vertices, unit.corners());
    }
}
