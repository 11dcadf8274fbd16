package org.hydrosoft.host.meshfile;

import java.util.regex.Pattern;
import org.hydrosoft.host.geometry.Triangles;

/** Wavefront OBJ. Only vertices and faces matter to contact, so materials and textures are never opened. */
final class ObjReader {
    private static final Pattern DAMAGED = Pattern.compile("[vf]?[-+.,;0-9]");

    private final Words words;
    private final MeshBuilder mesh;
    private long highestIndex;
    private int lineOfHighest;

    private ObjReader(Words words, double metresPerUnit) {
        this.words = words;
        mesh = new MeshBuilder(metresPerUnit, words::refusal);
    }

    static Triangles read(Words words, double metresPerUnit) {
        return new ObjReader(words, metresPerUnit).readAll();
    }

    private Triangles readAll() {
        while (words.seekWord()) {
            String keyword = words.word();
            switch (keyword) {
                case "v" -> mesh.addVertex(words.number(), words.number(), words.number());
                case "f" -> readFace();
                case "surf" -> throw words.refusal("free-form surfaces are not read; export polygons instead");
                default -> passOver(keyword);
            }
            words.skipLine();
        }
        if (highestIndex > mesh.vertexCount()) {
            throw words.refusalAt(lineOfHighest, missing(highestIndex));
        }
        return mesh.build();
    }

    /** A damaged vertex line must not pass for another statement: every later index would shift. */
    private void passOver(String keyword) {
        if (!keyword.chars().allMatch(letter -> letter < 0x80)
                || DAMAGED.matcher(keyword).lookingAt()) {
            throw words.unexpected("an OBJ keyword", keyword);
        }
    }

    private void readFace() {
        mesh.beginPolygon();
        while (words.hasWordOnLine()) {
            String corner = words.word();
            int slash = corner.indexOf('/');
            long index = words.integer(slash < 0 ? corner : corner.substring(0, slash));
            if (index == 0 || index < -mesh.vertexCount()) {
                throw words.refusal(missing(index));
            }
            if (index > highestIndex) {
                highestIndex = index;
                lineOfHighest = words.line();
            }
            mesh.addCorner((int) (index < 0 ? mesh.vertexCount() + index : index - 1));
        }
        mesh.endPolygon();
    }

    private String missing(long index) {
        return "a face names vertex %d, but there are %d vertices, counted from 1".formatted(index, mesh.vertexCount());
    }
}
