package org.hydrosoft.cli.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Triangles;

/** Coarsens a mesh for drawing, by merging the vertices within each cell of a grid. */
final class Decimation {
    private static final double GROWTH = 1.2;

    private Decimation() {}

    static Triangles atMost(Triangles mesh, int limit) {
        if (mesh.count() <= limit) {
            return mesh;
        }
        // A cell of surface holds about two triangles, so this starts a little too fine.
        double cell = Math.max(Math.sqrt(mesh.area() / limit), 1e-9);
        Triangles coarse = merged(mesh, cell);
        while (coarse.count() > limit) {
            cell *= GROWTH;
            coarse = merged(mesh, cell);
        }
        return coarse;
    }

    private static Triangles merged(Triangles mesh, double size) {
        double[] vertices = mesh.vertices();
        Map<Cell, Integer> numbers = new HashMap<>();
        int[] cellOf = IntStream.range(0, vertices.length / 3)
                .map(i -> numbers.computeIfAbsent(Cell.around(Vector3.of(vertices, 3 * i), size), _ -> numbers.size()))
                .toArray();
        double[] means = new double[3 * numbers.size()];
        int[] members = new int[numbers.size()];
        for (int i = 0; i < cellOf.length; i++) {
            members[cellOf[i]]++;
            for (int axis = 0; axis < 3; axis++) {
                int at = 3 * cellOf[i] + axis;
                means[at] += (vertices[3 * i + axis] - means[at]) / members[cellOf[i]];
            }
        }
        int[] corners =
                Arrays.stream(mesh.corners()).map(corner -> cellOf[corner]).toArray();
        return new Triangles(means, withoutCollapsed(corners));
    }

    private static int[] withoutCollapsed(int[] corners) {
        return IntStream.iterate(0, at -> at < corners.length, at -> at + 3)
                .filter(at -> corners[at] != corners[at + 1]
                        && corners[at + 1] != corners[at + 2]
                        && corners[at + 2] != corners[at])
                .flatMap(at -> Arrays.stream(corners, at, at + 3))
                .toArray();
    }
}
