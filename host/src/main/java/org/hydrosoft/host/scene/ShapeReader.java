package org.hydrosoft.host.scene;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.CsvReader;
import org.hydrosoft.host.io.Table;
import org.hydrosoft.host.meshfile.LengthUnit;

/** Reads the {@code shape} of an object and of a body, and the files that they name. */
final class ShapeReader {
    private static final int MOST_PARTS = 64;
    private static final double FARTHEST_POINT = 1e4;
    private static final List<String> POINT_COLUMNS = List.of("x", "y", "z", "nx", "ny", "nz", "area");
    private static final CsvReader POINTS = CsvReader.of(POINT_COLUMNS).withHeaderOptional();

    private enum ObjectType {
        BOX,
        CYLINDER,
        SPHERE,
        MESH,
        PARTS,
        POINTS
    }

    private enum BodyType {
        SPHERE,
        PLANE,
        ELLIPSOID,
        BOX,
        CAPSULE,
        CYLINDER,
        MESH,
        PARTS
    }

    private enum PartType {
        BOX,
        CYLINDER,
        SPHERE,
        ELLIPSOID,
        CAPSULE,
        MESH
    }

    private final SceneSource source;

    ShapeReader(SceneSource source) {
        this.source = source;
    }

    /** With no number of samples, the surface is automatic. */
    Surface surface(Setting shape, OptionalInt samples) {
        return shape.checked(() -> {
            ObjectType type = type(shape).choice(ObjectType.class);
            if (type == ObjectType.POINTS) {
                return points(allow(shape, "file"));
            }
            Shape solid = shape(shape, BodyType.valueOf(type.name()));
            return samples.isPresent() ? Surface.of(solid, samples.getAsInt()) : Surface.of(solid);
        });
    }

    Shape body(Setting shape) {
        return shape.checked(() -> shape(shape, type(shape).choice(BodyType.class), "resolution"));
    }

    /** @param ofMesh more keys that a mesh may have */
    private Shape shape(Setting shape, BodyType type, String... ofMesh) {
        return shape(shape, type, List.of(), List.of(ofMesh));
    }

    /** @param ofAny more keys that any shape may have */
    private Shape shape(Setting shape, BodyType type, List<String> ofAny, List<String> ofMesh) {
        List<String> own = switch (type) {
            case SPHERE -> List.of("radius", "units");
            case BOX -> List.of("size", "units");
            case ELLIPSOID -> List.of("semi_axes", "radii", "units");
            case PLANE -> List.of();
            case CAPSULE, CYLINDER -> List.of("radius", "length", "units");
            case MESH -> List.of("file", "units");
            case PARTS -> List.of("parts");
        };
        boolean isMesh = type == BodyType.MESH || type == BodyType.PARTS;
        shape.allowOnly(Stream.of(own, isMesh ? ofMesh : List.<String>of(), List.of("type"), ofAny)
                .flatMap(List::stream)
                .toArray(String[]::new));
        return switch (type) {
            case SPHERE -> new Shape.Sphere(length(shape, "radius"));
            case BOX -> box(shape);
            case ELLIPSOID -> ellipsoid(shape);
            case PLANE -> new Shape.Plane();
            case CAPSULE ->
                new Shape.Capsule(length(shape, "radius"), shape.get("length").number() * metresPerUnit(shape));
            case CYLINDER -> new Shape.Cylinder(length(shape, "radius"), length(shape, "length"));
            case MESH -> gridded(mesh(shape), shape);
            case PARTS -> gridded(union(shape.get("parts").required()), shape);
        };
    }

    private static Shape gridded(Mesh mesh, Setting shape) {
        return shape.get("resolution").orElse(new Shape.OfMesh(mesh), value -> new Shape.OfMesh(mesh, value.integer()));
    }

    private Mesh union(Setting list) {
        List<Setting> parts = list.items();
        if (parts.isEmpty() || parts.size() > MOST_PARTS) {
            throw list.error("a shape has 1 to " + MOST_PARTS + " parts, but this has " + parts.size());
        }
        List<Shape> shapes = parts.stream()
                .map(part -> part.checked(() -> shape(
                        part,
                        BodyType.valueOf(part.required()
                                .get("type")
                                .choice(PartType.class)
                                .name()),
                        List.of("position", "orientation"),
                        List.of())))
                .toList();
        return list.checked(
                () -> Mesh.union(shapes, parts.stream().map(Setting::pose).toList()));
    }

    private static Setting allow(Setting shape, String... keys) {
        return shape.allowOnly(
                Stream.concat(Stream.of(keys), Stream.of("type", "units")).toArray(String[]::new));
    }

    /** Checks the keys of all shapes first, so that a misspelt "type" is not reported as a missing one. */
    private static Setting type(Setting shape) {
        if (!shape.required().get("type").isPresent()) {
            allow(shape, "size", "radius", "length", "semi_axes", "radii", "file", "parts", "resolution");
        }
        return shape.get("type");
    }

    private static Shape.Box box(Setting shape) {
        Setting size = shape.get("size");
        return size.checked(() -> new Shape.Box(size.vector().times(metresPerUnit(shape))));
    }

    private static Shape ellipsoid(Setting shape) {
        Setting axes = shape.either("semi_axes", "radii");
        return axes.checked(() -> new Shape.Ellipsoid(axes.vector().times(metresPerUnit(shape))));
    }

    private static double length(Setting shape, String key) {
        Setting length = shape.get(key);
        if (length.number() <= 0) {
            throw length.error("must be positive, but is " + length.text());
        }
        return length.number() * metresPerUnit(shape);
    }

    private static double metresPerUnit(Setting shape) {
        return shape.get("units")
                .orElse(1.0, units -> units.choice(LengthUnit.class).metres());
    }

    private Mesh mesh(Setting shape) {
        double scale = metresPerUnit(shape);
        return source.read(
                shape.get("file"), path -> Mesh.read(path, scale), (bytes, name) -> Mesh.read(bytes, name, scale));
    }

    private Surface points(Setting shape) {
        double scale = metresPerUnit(shape);
        return Surface.ofPoints(pointRows(source.read(shape.get("file"), POINTS::read, POINTS::read), scale));
    }

    private static double[] pointRows(Table table, double scale) {
        double[] rows = table.select(POINT_COLUMNS);
        for (int row = 0; row < table.rows(); row++) {
            int at = row * POINT_COLUMNS.size();
            if (Vector3.of(rows, at + 3).length() == 0) {
                throw table.error(row, "the normal nx, ny, nz is zero");
            }
            if (rows[at + 6] <= 0) {
                throw table.error(row, "the area must be positive, but is " + rows[at + 6]);
            }
            for (int axis = 0; axis < 3; axis++) {
                rows[at + axis] *= scale;
            }
            rows[at + 6] *= scale * scale;
            if (Math.max(Vector3.of(rows, at).length(), Math.sqrt(rows[at + 6])) > FARTHEST_POINT) {
                throw table.error(row, "the position or the area is absurdly large; check the units");
            }
        }
        return rows;
    }
}
