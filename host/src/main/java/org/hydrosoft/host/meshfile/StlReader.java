package org.hydrosoft.host.meshfile;

import java.nio.ByteBuffer;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.Triangles;

/** Binary and ASCII STL. Stored normals are ignored: exporters often leave them zero or stale. */
final class StlReader {
    private static final int HEADER = 84;
    private static final int RECORD = 50;

    private StlReader() {}

    /** Whether the length is just what the count in a binary header says. Such a header may begin with "solid". */
    static boolean hasBinaryLength(ByteBuffer bytes) {
        return bytes.limit() >= HEADER && bytes.limit() == HEADER + RECORD * declaredCount(bytes);
    }

    private static long declaredCount(ByteBuffer bytes) {
        return Integer.toUnsignedLong(bytes.getInt(HEADER - Integer.BYTES));
    }

    static Triangles readBinary(ByteBuffer bytes, String name, double metresPerUnit) {
        MeshBuilder mesh = new MeshBuilder(metresPerUnit, cause -> new InvalidInputException(name + ": " + cause));
        long count = checkedCount(bytes, name);
        mesh.checkCounts(3 * count, count);
        for (int face = 0; face < count; face++) {
            mesh.beginPolygon();
            for (int corner = 1; corner <= 3; corner++) {
                int at = HEADER + RECORD * face + 12 * corner;
                mesh.addCorner(mesh.addVertex(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8)));
            }
            mesh.endPolygon();
        }
        return mesh.build();
    }

    /** Padding shorter than one triangle is let pass. */
    private static long checkedCount(ByteBuffer bytes, String name) {
        if (bytes.limit() < HEADER) {
            throw new InvalidInputException(name + ": the file is truncated: it is shorter than a binary STL header");
        }
        long declared = declaredCount(bytes);
        int present = (bytes.limit() - HEADER) / RECORD;
        if (declared != present) {
            throw new InvalidInputException("%s: the header counts %d triangles, but the file holds %d: %s"
                    .formatted(
                            name,
                            declared,
                            present,
                            declared > present ? "it is truncated, or the count is false" : "the count is false"));
        }
        return declared;
    }

    static Triangles readText(Words words, double metresPerUnit) {
        MeshBuilder mesh = new MeshBuilder(metresPerUnit, words::refusal);
        boolean inSolid = false;
        while (words.seekWord()) {
            String keyword = words.word();
            switch (keyword) {
                case "solid", "endsolid", "end" -> {
                    inSolid = keyword.equals("solid");
                    words.skipLine();
                }
                case "color" -> words.skipLine();
                case "facet" -> readFacet(words, mesh);
                default -> throw words.unexpected("`facet` or `endsolid`", keyword);
            }
        }
        if (inSolid) {
            throw words.unexpected("`endsolid`", "");
        }
        return mesh.build();
    }

    private static void readFacet(Words words, MeshBuilder mesh) {
        String keyword = next(words);
        if (keyword.equals("normal")) {
            do {
                keyword = words.word();
            } while (!keyword.isEmpty() && !keyword.equals("outer"));
            keyword = keyword.isEmpty() ? next(words) : keyword;
        }
        require(words, "outer", keyword);
        require(words, "loop", next(words));
        mesh.beginPolygon();
        for (keyword = next(words); keyword.equals("vertex"); keyword = next(words)) {
            mesh.addCorner(mesh.addVertex(words.number(), words.number(), words.number()));
        }
        require(words, "endloop", keyword);
        mesh.endPolygon();
        require(words, "endfacet", next(words));
    }

    private static String next(Words words) {
        return words.seekWord() ? words.word() : "";
    }

    private static void require(Words words, String wanted, String found) {
        if (!found.equals(wanted)) {
            throw words.unexpected("`" + wanted + "`", found);
        }
    }
}
