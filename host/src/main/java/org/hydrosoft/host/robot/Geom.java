package org.hydrosoft.host.robot;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.kernels.memory.Derived;

/** One shape of a link, in that link's frame. */
public sealed interface Geom {
    /** A shape, and the pose of its frame. */
    record Placed(Shape shape, Pose pose) implements Geom {}

    /** The mesh is first taken relative to its reference, and then scaled. A negative scale mirrors it. */
    record OfMesh(MeshSource source, Pose reference, Vector3 scale, Pose pose) implements Geom {}

    /** A primitive that is fitted to a mesh, once that is needed. */
    record Fitted(OfMesh outline, Function<Triangles, Placed> fit) implements Geom {}

    /** One that matters only if it is used. */
    record Unsupported(String why) implements Geom {}

    /** A link's collision geometry as one shape. */
    static Placed joined(List<Geom> geoms, String link) {
        if (geoms.isEmpty()) {
            throw new InvalidInputException("link '" + link + "' has no collision geometry: give the body a shape");
        }
        List<Placed> parts = geoms.stream().map(Geom::solid).toList();
        return parts.size() == 1
                ? parts.getFirst()
                : new Placed(
                        new Shape.OfMesh(Mesh.union(
                                parts.stream().map(Placed::shape).toList(),
                                parts.stream().map(Placed::pose).toList())),
                        Pose.IDENTITY);
    }

    /** Its surface, or an {@link InvalidInputException} if that cannot be had. */
    default Triangles triangles() {
        return switch (this) {
            case Placed(Shape shape, Pose pose) ->
                PrimitiveMeshes.of(shape, 24).orElseThrow().moved(pose::apply);
            case OfMesh(MeshSource source, Pose reference, Vector3 scale, Pose pose) -> {
                Pose toReference = reference.inverse();
                yield source.triangles().moved(vertex -> {
                    Vector3 at = toReference.apply(vertex);
                    return pose.apply(new Vector3(at.x() * scale.x(), at.y() * scale.y(), at.z() * scale.z()));
                });
            }
            case Fitted _ -> primitive().orElseThrow().triangles();
            case Unsupported(String why) -> throw new InvalidInputException(why);
        };
    }

    /** Boxes that hold it. Fitting them to a mesh is slow, so the mesh keeps them for every scene with this robot. */
    default List<Box> boxes() {
        record BoxesOf(Geom geom) implements Derived.Key<List<Box>> {}
        return mesh().map(source -> source.derived.get(new BoxesOf(this), this::fitBoxes))
                .orElseGet(this::fitBoxes);
    }

    private List<Box> fitBoxes() {
        return primitive()
                .map(placed -> Box.around(placed.shape(), 0).stream()
                        .map(box -> box.movedBy(placed.pose()))
                        .toList())
                .orElseGet(() -> Box.around(triangles(), 1));
    }

    default Optional<MeshSource> mesh() {
        return switch (this) {
            case OfMesh mesh -> Optional.of(mesh.source);
            case Fitted fitted -> fitted.outline.mesh();
            case Placed _, Unsupported _ -> Optional.empty();
        };
    }

    /** Empty for a mesh. */
    default Optional<Placed> primitive() {
        return switch (this) {
            case Placed placed -> Optional.of(placed);
            case Fitted fitted -> Optional.of(fitted.fit.apply(fitted.outline.triangles()));
            case OfMesh _, Unsupported _ -> Optional.empty();
        };
    }

    default Optional<String> whyMissing() {
        return this instanceof Unsupported(String why) ? Optional.of(why) : mesh().flatMap(MeshSource::whyMissing);
    }

    private Placed solid() {
        return primitive().orElseGet(() -> {
            Triangles triangles = triangles();
            return new Placed(new Shape.OfMesh(Mesh.of(triangles.vertices(), triangles.corners())), Pose.IDENTITY);
        });
    }
}
