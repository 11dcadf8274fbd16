package org.hydrosoft.cli.view;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Triangles;

/** Where a signed distance is zero, as a surface net: a vertex in each cut cell, and a quad across each cut edge. */
final class Isosurface {
    private static final int NODES = 40;
    private static final int[] STRIDES = {1, NODES, NODES * NODES};

    private final double[] low;
    private final double[] high;
    private final double[] values = new double[NODES * NODES * NODES];

    private Isosurface(ToDoubleFunction<Vector3> distance, double[] low, double[] high) {
        this.low = low;
        this.high = high;
        Arrays.setAll(values, node -> distance.applyAsDouble(position(node)));
    }

    /** The surface within a cube that reaches this far from the origin. A first pass finds where to look closely. */
    static Triangles of(ToDoubleFunction<Vector3> distance, double reach) {
        Isosurface wide =
                new Isosurface(distance, new double[] {-reach, -reach, -reach}, new double[] {reach, reach, reach});
        double spacing = 2 * reach / (NODES - 1);
        double[] near = IntStream.range(0, wide.values.length)
                .filter(node -> Math.abs(wide.values[node]) < spacing)
                .mapToObj(wide::position)
                .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                .toArray();
        if (near.length == 0) {
            return new Triangles(near, new int[0]);
        }
        double[] low = {reach, reach, reach};
        double[] high = {-reach, -reach, -reach};
        for (int at = 0; at < near.length; at++) {
            low[at % 3] = Math.min(low[at % 3], near[at] - spacing);
            high[at % 3] = Math.max(high[at % 3], near[at] + spacing);
        }
        return new Isosurface(distance, low, high).net();
    }

    private Triangles net() {
        DoubleStream.Builder vertices = DoubleStream.builder();
        IntStream.Builder corners = IntStream.builder();
        int[] vertexOf = new int[values.length];
        int count = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (coordinate(cell, 0) < NODES - 1 && coordinate(cell, 1) < NODES - 1 && coordinate(cell, 2) < NODES - 1) {
                Vector3 vertex = meanCrossing(cell);
                if (vertex.isFinite()) {
                    vertexOf[cell] = count++;
                    Arrays.stream(vertex.toArray()).forEach(vertices);
                    for (int axis = 0; axis < 3; axis++) {
                        quad(cell, axis).map(neighbour -> vertexOf[neighbour]).forEach(corners);
                    }
                }
            }
        }
        return new Triangles(vertices.build().toArray(), corners.build().toArray());
    }

    /** The mean of the points at which the surface cuts a cell's twelve edges; NaN if it cuts none. */
    private Vector3 meanCrossing(int cell) {
        Vector3 sum = Vector3.ZERO;
        int cuts = 0;
        for (int edge = 0; edge < 12; edge++) {
            int axis = edge / 4;
            int from = cell + (edge & 1) * STRIDES[(axis + 1) % 3] + ((edge >> 1) & 1) * STRIDES[(axis + 2) % 3];
            int to = from + STRIDES[axis];
            if (isCut(from, to)) {
                double share = values[from] / (values[from] - values[to]);
                sum = sum.plus(position(from).times(1 - share))
                        .plus(position(to).times(share));
                cuts++;
            }
        }
        return sum.times(1.0 / cuts);
    }

    /** The cells at the corners of the two triangles across an edge from a node, facing outwards. */
    private IntStream quad(int node, int axis) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        if (coordinate(node, u) == 0 || coordinate(node, v) == 0 || !isCut(node, node + STRIDES[axis])) {
            return IntStream.empty();
        }
        int second = node - STRIDES[values[node] < 0 ? u : v];
        int opposite = node - STRIDES[u] - STRIDES[v];
        int fourth = node - STRIDES[values[node] < 0 ? v : u];
        return IntStream.of(node, second, opposite, node, opposite, fourth);
    }

    private boolean isCut(int from, int to) {
        return (values[from] < 0) != (values[to] < 0);
    }

    private static int coordinate(int node, int axis) {
        return node / STRIDES[axis] % NODES;
    }

    private Vector3 position(int node) {
        double[] point = new double[3];
        Arrays.setAll(point, axis -> low[axis] + (high[axis] - low[axis]) * coordinate(node, axis) / (NODES - 1));
        return Vector3.of(point, 0);
    }
}
