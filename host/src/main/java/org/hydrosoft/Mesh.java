package org.hydrosoft;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.RepairedMesh;
import org.hydrosoft.host.geometry.RoundPart;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.geometry.Union;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.meshfile.MeshFiles;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.memory.Derived;

/**
 * A triangle mesh in metres, in its own frame. It is repaired when made: near vertices are welded, repeated faces
 * dropped, and all faces turned outward. Immutable and thread-safe.
 */
public final class Mesh {
    private static final int MOST_PARTS = 64;
    private static final int ROUND_SEGMENTS = 64;

    static {
        Owners.register(Mesh.class, mesh -> mesh.derived);
    }

    private final Derived derived = new Derived();

    private final String name;
    private final RepairedMesh solid;
    private final Vector3 extent;
    private final double area;
    private final int dropped;
    private final List<Mesh> parts;

    Mesh(Triangles raw, String name) {
        this(RepairedMesh.repair(raw, name), raw.count(), name, List.of());
    }

    private Mesh(RepairedMesh solid, int given, String name, List<Mesh> parts) {
        this.name = name;
        this.solid = solid;
        this.parts = parts;
        extent = solid.triangles().bounds().extent();
        area = solid.triangles().area();
        dropped = given - solid.triangles().count();
    }

    /**
     * Reads an STL, OBJ, PLY, glTF or DAE file.
     *
     * @param file the file
     * @param metresPerUnit the file's unit of length: 0.001 for millimetres
     * @return the repaired mesh
     * @throws InvalidInputException if the file is missing, damaged, too large or without faces
     */
    public static Mesh read(Path file, double metresPerUnit) {
        return Activity.preparing(
                "reading " + file, () -> new Mesh(MeshFiles.read(file, metresPerUnit), file.toString()));
    }

    /**
     * Reads the content of an STL, OBJ, PLY, glTF or DAE file.
     *
     * @param content the file's bytes
     * @param name the file's name, for messages and as a hint of its format
     * @param metresPerUnit the file's unit of length: 0.001 for millimetres
     * @return the repaired mesh
     * @throws InvalidInputException if the content is damaged, too large or without faces
     */
    public static Mesh read(byte[] content, String name, double metresPerUnit) {
        return Activity.preparing(
                "reading " + name, () -> new Mesh(MeshFiles.read(ByteBuffer.wrap(content), name, metresPerUnit), name));
    }

    /**
     * Makes a mesh from arrays, which it does not keep.
     *
     * @param vertices x, y, z of each vertex, in metres
     * @param triangles three vertex indices for each triangle, counted from 0
     * @return the repaired mesh
     * @throws InvalidInputException if an index or a coordinate is out of range
     */
    public static Mesh of(double[] vertices, int[] triangles) {
        if (vertices.length % 3 != 0 || triangles.length % 3 != 0) {
            throw new InvalidInputException("mesh: vertices and triangles must each come in threes");
        }
        MeshLimits.excess(vertices.length / 3, triangles.length / 3).ifPresent(cause -> {
            throw new InvalidInputException("mesh: " + cause);
        });
        for (int index : triangles) {
            if (index < 0 || index >= vertices.length / 3) {
                throw new InvalidInputException(
                        "mesh: a face names vertex %d, but there are %d vertices, counted from 0"
                                .formatted(index, vertices.length / 3));
            }
        }
        return new Mesh(new Triangles(vertices, triangles), "mesh");
    }

    /**
     * Joins shapes into one solid, in which overlaps count once. Round shapes get 64 facets to a turn, but
     * automatic contact feels them as they are.
     *
     * @param shapes 1 to 64 shapes, none a plane or a custom one
     * @param poses where each one is
     * @return the surface of their union
     * @throws InvalidInputException if a shape encloses no volume, or the counts differ
     */
    public static Mesh union(List<Shape> shapes, List<Pose> poses) {
        Require.between("the number of parts", shapes.size(), 1, MOST_PARTS);
        if (poses.size() != shapes.size()) {
            throw new InvalidInputException("there are " + poses.size() + " poses for " + shapes.size() + " parts");
        }
        List<Mesh> parts = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < shapes.size(); i++) {
            Pose pose = Require.nearby(poses.get(i));
            List<Shape> pieces = List.of(shapes.get(i));
            if (shapes.get(i) instanceof Shape.OfMesh(Mesh mesh, int _)) {
                warnings.addAll(mesh.warnings());
                pieces = mesh.parts().stream().<Shape>map(Shape.OfMesh::new).toList();
            }
            for (Shape piece : pieces) {
                parts.add(part(piece, pose, "parts[" + i + "]"));
            }
        }
        RepairedMesh whole =
                Union.of(parts.stream().map(part -> part.solid.triangles()).toList(), List.copyOf(warnings));
        return new Mesh(whole, whole.triangles().count(), "parts", List.copyOf(parts));
    }

    private static Mesh part(Shape shape, Pose pose, String name) {
        Mesh part = PrimitiveMeshes.of(shape, ROUND_SEGMENTS)
                .map(triangles -> new Mesh(triangles.moved(pose::apply), name))
                .orElseThrow(() -> new InvalidInputException(name + ": a plane or a custom shape cannot be a part"));
        if (part.volume() == 0) {
            throw new InvalidInputException(name + ": the mesh encloses no volume, so it cannot be a part");
        }
        RoundPart.note(part, shape, pose);
        return part;
    }

    /** {@return the meshes of which this is the {@link #union}, in its frame, or else this one alone} */
    public List<Mesh> parts() {
        return parts.isEmpty() ? List.of(this) : parts;
    }

    /** {@return the name of the file it came from, "parts" or "mesh"} */
    public String name() {
        return name;
    }

    /** {@return a new array of x, y, z for each vertex} */
    public double[] vertices() {
        return solid.triangles().vertices().clone();
    }

    /** {@return a new array of three vertex indices for each triangle, anticlockwise from outside} */
    public int[] triangles() {
        return solid.triangles().corners().clone();
    }

    /** {@return the number of triangles after repair} */
    public int triangleCount() {
        return solid.triangles().count();
    }

    /** {@return the number of collapsed or repeated triangles that repair dropped} */
    public int droppedTriangleCount() {
        return dropped;
    }

    /** {@return the sides of the bounding box} */
    public Vector3 extent() {
        return extent;
    }

    /** {@return the surface area} */
    public double area() {
        return area;
    }

    /** {@return the enclosed volume, with any holes capped; zero for a flat sheet} */
    public double volume() {
        return solid.mass().volume();
    }

    /** {@return the centre of mass at uniform density} */
    public Vector3 centreOfMass() {
        return solid.mass().centre();
    }

    /** {@return whether every edge has a face on both sides} */
    public boolean isClosed() {
        return solid.closed();
    }

    /** {@return what was repaired, and what still looks wrong, such as a size that suggests other units} */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(solid.warnings());
        MeshLimits.implausibleSize(extent).ifPresent(cause -> warnings.add(name + ": " + cause));
        return List.copyOf(warnings);
    }

    RepairedMesh solid() {
        return solid;
    }

    @Override
    public String toString() {
        return "Mesh[" + name + ", " + triangleCount() + " triangles]";
    }
}
