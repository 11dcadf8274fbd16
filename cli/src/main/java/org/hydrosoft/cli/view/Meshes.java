package org.hydrosoft.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.NumpyArray;

/** The triangles that stand for a scene's objects and bodies on the page. */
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
        List<Triangles> objects = scene.objects().stream()
                .map(RigidObject::surface)
                .map(surface -> surface.mesh().map(Meshes::triangles).orElseGet(() -> Tiles.of(surface)))
                .toList();
        for (int i = 0; i < objects.size(); i++) {
            meshes.add(
                    Recording.object(i),
                    objects.size() == 1
                            ? "The object"
                            : "The object " + scene.objects().get(i).name(),
                    objects.get(i),
                    OBJECT_TRIANGLES / objects.size());
        }
        long detailed =
                scene.bodies().stream().filter(body -> isDetailed(body.shape())).count();
        for (int i = 0; i < scene.bodies().size(); i++) {
            Shape shape = scene.bodies().get(i).shape();
            if (!(shape instanceof Shape.Plane)) {
                int limit = (int) (ALL_BODIES_TRIANGLES / (isDetailed(shape) ? detailed : 1));
                Triangles drawn = triangles(shape, reach(objects.getFirst(), states, i));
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
        put(owner, drawn, arrays);
    }

    static void put(String owner, Triangles drawn, Map<String, NumpyArray> arrays) {
        arrays.put(owner + Recording.VERTICES, NumpyArray.of(drawn.vertices(), drawn.vertices().length / 3, 3));
        arrays.put(owner + Recording.TRIANGLES, NumpyArray.of(drawn.corners(), drawn.count(), 3));
    }

    /** A custom shape may be endless, so it is drawn only as far from its origin as {@code reach}. */
    static Triangles triangles(Shape shape, double reach) {
        return PrimitiveMeshes.of(shape, SEGMENTS).orElseGet(() -> Isosurface.of(BodyField.of(shape)::distance, reach));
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
}
