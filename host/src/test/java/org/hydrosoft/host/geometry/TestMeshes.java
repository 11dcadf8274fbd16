package org.hydrosoft.host.geometry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;

/** Synthetic shapes, and the files that hold them. */
final class TestMeshes {
    /** 100 x 60 x 30 mm, away from its origin. */
    static final Triangles BRICK = moved(PrimitiveMeshes.box(new Vector3(0.1, 0.06, 0.03)), 0.2, -0.1, 0.05);

    static final double BRICK_VOLUME = 0.1 * 0.06 * 0.03;

    private TestMeshes() {}

    static Mesh mesh(Triangles triangles) {
        return Mesh.of(triangles.vertices(), triangles.corners());
    }

    static Triangles cube(double side) {
        return PrimitiveMeshes.box(new Vector3(side, side, side));
    }

    static Triangles ellipsoid(Vector3 semiAxes, int segments) {
        return mapped(
                PrimitiveMeshes.sphere(1, segments),
                v -> new Vector3(v.x() * semiAxes.x(), v.y() * semiAxes.y(), v.z() * semiAxes.z()));
    }

    /** The upper half of a sphere, open below. */
    static Triangles dome(double radius) {
        Triangles sphere = PrimitiveMeshes.sphere(radius, 48);
        return sphere.filter(face -> sphere.get(face).centroid().z() > 0);
    }

    static Triangles moved(Triangles mesh, double x, double y, double z) {
        return mapped(mesh, vertex -> vertex.plus(new Vector3(x, y, z)));
    }

    static Triangles mapped(Triangles mesh, UnaryOperator<Vector3> change) {
        TriangleBuffer changed = new TriangleBuffer();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            changed.addVertex(change.apply(mesh.vertex(vertex)));
        }
        return new Triangles(changed.build().vertices(), mesh.corners());
    }

    /** The same triangles, each with vertices of its own. */
    static Triangles soup(Triangles mesh) {
        TriangleBuffer soup = new TriangleBuffer();
        for (int face = 0; face < mesh.count(); face++) {
            soup.add(mesh.get(face));
        }
        return soup.build();
    }

    static byte[] binaryStl(Triangles mesh, String header) {
        ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * mesh.count()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(header.getBytes(ISO_8859_1)).putInt(80, mesh.count());
        for (int corner = 0; corner < mesh.corners().length; corner++) {
            bytes.position(84 + 50 * (corner / 3) + 12 * (1 + corner % 3));
            for (double value : mesh.vertex(mesh.start(corner)).toArray()) {
                bytes.putFloat((float) value);
            }
        }
        return bytes.array();
    }

    static String textStl(Triangles mesh) {
        StringBuilder text = new StringBuilder("solid pièce one\n");
        for (int face = 0; face < mesh.count(); face++) {
            text.append(" facet normal 0 0 0\n  outer loop\n");
            for (int corner = 3 * face; corner < 3 * face + 3; corner++) {
                text.append("   vertex ").append(row(mesh, mesh.start(corner)));
            }
            text.append("  endloop\n endfacet\n");
        }
        return text.append("endsolid pièce one\n").toString();
    }

    static String obj(Triangles mesh) {
        return "# pièce\nmtllib absent.mtl\n" + rows(mesh, "v ", "f ", 1);
    }

    static String textPly(Triangles mesh) {
        return plyHeader(mesh, "ascii", "", "") + rows(mesh, "", "3 ", 0);
    }

    /** With a colour for each vertex, and a second list for each face. */
    static byte[] binaryPly(Triangles mesh, ByteOrder order) {
        String format = order.equals(ByteOrder.BIG_ENDIAN) ? "binary_big_endian" : "binary_little_endian";
        byte[] header = plyHeader(mesh, format, "property uchar red\n", "property list uchar float texcoord\n")
                .getBytes(ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.allocate(header.length + 25 * mesh.vertexCount() + 18 * mesh.count());
        bytes.order(order).put(header);
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            Vector3 at = mesh.vertex(vertex);
            bytes.putDouble(at.x()).putDouble(at.y()).putDouble(at.z()).put((byte) 200);
        }
        for (int corner = 0; corner < mesh.corners().length; corner += 3) {
            bytes.put((byte) 3)
                    .putInt(mesh.start(corner))
                    .putInt(mesh.start(corner + 1))
                    .putInt(mesh.start(corner + 2));
            bytes.put((byte) 1).putFloat(0.5f);
        }
        return bytes.array();
    }

    private static String plyHeader(Triangles mesh, String format, String vertexExtra, String faceExtra) {
        return "ply\nformat " + format + " 1.0\ncomment pièce\nelement vertex " + mesh.vertexCount()
                + "\nproperty double x\nproperty double y\nproperty double z\n" + vertexExtra + "element face "
                + mesh.count() + "\nproperty list uchar int vertex_indices\n" + faceExtra + "end_header\n";
    }

    private static String rows(Triangles mesh, String vertexPrefix, String facePrefix, int firstIndex) {
        StringBuilder text = new StringBuilder();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            text.append(vertexPrefix).append(row(mesh, vertex));
        }
        for (int corner = 0; corner < mesh.corners().length; corner++) {
            text.append(corner % 3 == 0 ? facePrefix : "").append(mesh.start(corner) + firstIndex);
            text.append(corner % 3 == 2 ? '\n' : ' ');
        }
        return text.toString();
    }

    private static String row(Triangles mesh, int vertex) {
        Vector3 at = mesh.vertex(vertex);
        return at.x() + " " + at.y() + " " + at.z() + "\n";
    }
}
