package org.hydrosoft;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.host.geometry.MeshFiles;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.geometry.Solid;
import org.hydrosoft.host.geometry.Triangles;

/**
 * A triangle mesh in metres, in its own frame. It is repaired when made: near vertices are welded, repeated faces
 * dropped, and all faces turned outward. Immutable and thread-safe.
 */
public final class Mesh {
    private final String name;
    private final Solid solid;
    private final Vector3 extent;
    private final double area;
    private final int dropped;

    Mesh(Triangles raw, String name) {
        this.name = name;
        solid = Solid.repair(raw, name);
        extent = solid.triangles().bounds().extent();
        area = solid.triangles().area();
        dropped = raw.count() - solid.triangles().count();
    }

    /**
     * Reads an STL, OBJ or PLY file.
     *
     * @param file the file
     * @param metresPerUnit the file's unit of length: 0.001 for millimetres
     * @return the repaired mesh
     * @throws InvalidInputException if the file is missing, damaged, too large or without faces
     */
    public static Mesh read(Path file, double metresPerUnit) {
        return new Mesh(MeshFiles.read(file, metresPerUnit), file.toString());
    }

    /**
     * Reads the content of an STL, OBJ or PLY file.
     *
     * @param content the file's bytes
     * @param name the file's name, for messages and as a hint of its format
     * @param metresPerUnit the file's unit of length: 0.001 for millimetres
     * @return the repaired mesh
     * @throws InvalidInputException if the content is damaged, too large or without faces
     */
    public static Mesh read(byte[] content, String name, double metresPerUnit) {
        return new Mesh(MeshFiles.read(ByteBuffer.wrap(content), name, metresPerUnit), name);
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

    /** {@return the name of the file it came from, or "mesh"} */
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

    Solid solid() {
        return solid;
    }

    @Override
    public String toString() {
        return "Mesh[" + name + ", " + triangleCount() + " triangles]";
    }
}
