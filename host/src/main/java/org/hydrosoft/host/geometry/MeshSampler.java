package org.hydrosoft.host.geometry;

import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.kernels.memory.Allowance;

/**
 * Even samples of a mesh, whatever its triangles are like. The surface is parted at its creases, and each part is
 * halved again and again into compact cells of equal area. A sample stands at its cell's centroid, so a flat face keeps
 * its exact area and centre, and the object rests on it without tipping.
 */
public final class MeshSampler {
    static final double CREASE_COSINE = Math.cos(Math.toRadians(30));
    private static final int TILES_PER_SAMPLE = 100;
    private static final int TILE_BUDGET = 1_000_000;
    private static final long HEAP_PER_SAMPLE = 400;

    /** In sample spacings. Keeps the two sides of a thin wall in different cells. */
    private static final double NORMAL_WEIGHT = 1.5;

    private final Triangles mesh;
    private final Tiles tiles;
    private final int[] order;
    private final Samples samples = new Samples();

    private MeshSampler(Triangles mesh, int count) {
        this.mesh = mesh;
        double area = mesh.area();
        double spacing = Math.sqrt(area / count);
        tiles = new Tiles(mesh.bounds().centre(), tileSide(mesh, area, count), NORMAL_WEIGHT * spacing);
        Groups parts = smoothParts(mesh, new Edges(mesh), area / count);
        int[] ends = new int[parts.count()];
        for (int part = 0; part < parts.count(); part++) {
            for (int face : parts.members(part)) {
                tiles.add(mesh.get(face), face);
            }
            ends[part] = tiles.count();
        }
        order = IntStream.range(0, tiles.count()).toArray();
        int from = 0;
        double owed = 0;
        for (int to : ends) {
            if (to > from) {
                owed += count * areaOf(from, to) / area;
                int cells = (int) Math.max(1, Math.round(owed));
                divide(from, to, cells);
                owed = Math.max(owed - cells, -0.5);
            }
            from = to;
        }
    }

    /** {@return about {@code count} rows of x, y, z, nx, ny, nz, area, in the mesh's frame} */
    public static double[] sample(Triangles mesh, int count) {
        Allowance.current().need(HEAP_PER_SAMPLE * count, "sampling a mesh");
        InputFiles.requireMemory((double) HEAP_PER_SAMPLE * count, "a mesh with " + count + " samples");
        return new MeshSampler(mesh, count).samples.toRows();
    }

    /** Long slivers make a tile for each step of their length, so they too must fit the budget. */
    private static double tileSide(Triangles mesh, double area, int count) {
        double wanted = Math.max(2.0 * count, Math.min((double) TILES_PER_SAMPLE * count, TILE_BUDGET));
        double length = 0;
        for (int face = 0; face < mesh.count(); face++) {
            Triangle triangle = mesh.get(face).longestEdgeFirst();
            length += triangle.b().minus(triangle.a()).length();
        }
        return Math.max(Math.sqrt(area / wanted), length / Math.max(wanted, TILE_BUDGET));
    }

    /** Faces joined across gentle edges. Parts too small for a sample of their own are pooled. */
    static Groups smoothParts(Triangles mesh, Edges edges, double sampleArea) {
        DisjointSets parts = new DisjointSets(mesh.count());
        for (int half = 0; half < mesh.corners().length; half++) {
            int twin = edges.twin(half);
            if (twin > half
                    && mesh.get(half / 3).normal().dot(mesh.get(twin / 3).normal()) > CREASE_COSINE) {
                parts.join(half / 3, twin / 3);
            }
        }
        double[] areas = new double[mesh.count()];
        for (int face = 0; face < mesh.count(); face++) {
            areas[parts.find(face)] += mesh.get(face).area();
        }
        int[] small = IntStream.range(0, mesh.count())
                .filter(face -> areas[parts.find(face)] < sampleArea)
                .toArray();
        for (int face : small) {
            parts.join(small[0], face);
        }
        return parts.groups();
    }

    private void divide(int from, int to, int cells) {
        if (cells == 1 || to - from == 1) {
            addSample(from, to);
            return;
        }
        int axis = widestAxis(from, to);
        int firstCells = cells / 2;
        double target = areaOf(from, to) * firstCells / cells;
        int cut = Selection.cut(order, from, to, target, tile -> tiles.feature(tile, axis), tiles::area);
        cut = Math.clamp(cut, from + 1, to - 1);
        divide(from, cut, firstCells);
        divide(cut, to, cells - firstCells);
    }

    private int widestAxis(int from, int to) {
        double[] sums = new double[Tiles.FEATURES];
        double[] squares = new double[Tiles.FEATURES];
        double area = 0;
        for (int index = from; index < to; index++) {
            int tile = order[index];
            area += tiles.area(tile);
            for (int axis = 0; axis < Tiles.FEATURES; axis++) {
                double value = tiles.feature(tile, axis);
                sums[axis] += tiles.area(tile) * value;
                squares[axis] += tiles.area(tile) * value * value;
            }
        }
        int widest = 0;
        for (int axis = 0; axis < Tiles.FEATURES; axis++) {
            squares[axis] -= sums[axis] * sums[axis] / area;
            widest = squares[axis] > squares[widest] ? axis : widest;
        }
        return widest;
    }

    private double areaOf(int from, int to) {
        double area = 0;
        for (int index = from; index < to; index++) {
            area += tiles.area(order[index]);
        }
        return area;
    }

    private void addSample(int from, int to) {
        double area = areaOf(from, to);
        Vector3 centroid = Vector3.ZERO;
        Vector3 meanNormal = Vector3.ZERO;
        for (int index = from; index < to; index++) {
            int tile = order[index];
            double share = tiles.area(tile) / area;
            centroid = centroid.plus(tiles.position(tile).times(share));
            meanNormal = meanNormal.plus(mesh.get(tiles.face(tile)).normal().times(share));
        }
        Triangle nearest = nearestFace(from, to, centroid);
        // The mean hides facets and scanner noise, but says nothing where the cell folds over.
        boolean isSmooth = meanNormal.dot(nearest.normal()) > 0.5;
        Vector3 normal = isSmooth ? meanNormal.times(1 / meanNormal.length()) : nearest.normal();
        samples.add(nearest.closestPoint(centroid), normal, area);
    }

    private Triangle nearestFace(int from, int to, Vector3 point) {
        Triangle nearest = mesh.get(tiles.face(order[from]));
        double least = Double.POSITIVE_INFINITY;
        for (int index = from; index < to; index++) {
            Triangle triangle = mesh.get(tiles.face(order[index]));
            double squared = triangle.squaredDistanceTo(point);
            if (squared < least) {
                least = squared;
                nearest = triangle;
            }
        }
        return nearest;
    }
}
