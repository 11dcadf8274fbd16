package org.hydrosoft.host.scene;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.LengthUnit;
import org.hydrosoft.host.io.CsvReader;
import org.hydrosoft.host.io.Table;

/** Reads the {@code shape} of the object and of a body, and the files that they name. */
final class ShapeReader {
    private static final double FARTHEST_POINT = 1e4;
    private static final List<String> POINT_COLUMNS = List.of("x", "y", "z", "nx", "ny", "nz", "area");
    private static final CsvReader POINTS = CsvReader.of(POINT_COLUMNS).withHeaderOptional();

    private enum ObjectType {
        BOX,
        CYLINDER,
        SPHERE,
        MESH,
        POINTS
    }

    private enum BodyType {
        SPHERE,
        PLANE,
        ELLIPSOID,
        BOX,
        CAPSULE,
        MESH
    }

    private final SceneSource source;

    ShapeReader(SceneSource source) {
        this.source = source;
    }

    Surface surface(Setting shape, int samples) {
        return shape.checked(() -> switch (type(shape).choice(ObjectType.class)) {
            case BOX -> Surface.box(box(shape).size(), samples);
            case SPHERE -> Surface.sphere(sphere(shape).radius(), samples);
            case CYLINDER -> {
                allow(shape, "radius", "length");
                yield Surface.cylinder(length(shape, "radius"), length(shape, "length"), samples);
            }
            case MESH -> Surface.of(mesh(allow(shape, "file")), samples);
            case POINTS -> points(allow(shape, "file"));
        });
    }

    Shape body(Setting shape) {
        return shape.checked(() -> switch (type(shape).choice(BodyType.class)) {
            case SPHERE -> sphere(shape);
            case BOX -> box(shape);
            case ELLIPSOID -> ellipsoid(allow(shape, "semi_axes", "radii"));
            case PLANE -> {
                shape.allowOnly("type");
                yield new Shape.Plane();
            }
            case CAPSULE -> {
                double length = allow(shape, "radius", "length").get("length").number();
                yield new Shape.Capsule(length(shape, "radius"), length * metresPerUnit(shape));
            }
            case MESH -> {
                Mesh mesh = mesh(allow(shape, "file", "resolution"));
                yield shape.get("resolution")
                        .orElse(new Shape.OfMesh(mesh), value -> new Shape.OfMesh(mesh, value.integer()));
            }
        });
    }

    private static Setting allow(Setting shape, String... keys) {
        return shape.allowOnly(
                Stream.concat(Stream.of(keys), Stream.of("type", "units")).toArray(String[]::new));
    }

    /** Checks the keys of all shapes first, so that a misspelt "type" is not reported as a missing one. */
    private static Setting type(Setting shape) {
        if (!shape.required().get("type").isPresent()) {
            allow(shape, "size", "radius", "length", "semi_axes", "radii", "file", "resolution");
        }
        return shape.get("type");
    }

    private static Shape.Sphere sphere(Setting shape) {
        return new Shape.Sphere(length(allow(shape, "radius"), "radius"));
    }

    private static Shape.Box box(Setting shape) {
        Setting size = allow(shape, "size").get("size");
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
