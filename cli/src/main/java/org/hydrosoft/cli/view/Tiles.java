package org.hydrosoft.cli.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Triangles;

/** Something to draw for an object that is given as points: a flat tile at each, trimmed to meet its neighbours. */
final class Tiles {
    /** More points than this are finer than the picture, so their tiles stay plain squares. */
    private static final int MOST_TRIMMED = 8000;

    /** Normals that are closer than this cosine belong to one smooth face. */
    private static final double SAME_FACE = 0.7;

    /** How far an untrimmed tile reaches, in the roots of its area. */
    private static final double REACH = 1.5;

    private final Surface surface;
    private final double cellSize;
    private final Map<Cell, List<Integer>> grid;

    private Tiles(Surface surface) {
        this.surface = surface;
        double meanArea = IntStream.range(0, surface.size())
                .mapToDouble(surface::area)
                .average()
                .orElseThrow();
        cellSize = 2 * REACH * Math.sqrt(meanArea);
        grid = IntStream.range(0, surface.size() <= MOST_TRIMMED ? surface.size() : 0)
                .boxed()
                .collect(Collectors.groupingBy(point -> Cell.around(position(point), cellSize)));
    }

    static Triangles of(Surface surface) {
        Tiles tiles = new Tiles(surface);
        DoubleStream.Builder vertices = DoubleStream.builder();
        IntStream.Builder corners = IntStream.builder();
        int first = 0;
        for (int point = 0; point < surface.size(); point++) {
            List<Vector3> tile = tiles.tile(point);
            tile.forEach(corner -> Arrays.stream(corner.toArray()).forEach(vertices));
            for (int corner = 2; corner < tile.size(); corner++) {
                corners.add(first).add(first + corner - 1).add(first + corner);
            }
            first += tile.size();
        }
        return new Triangles(vertices.build().toArray(), corners.build().toArray());
    }

    private List<Vector3> tile(int point) {
        Vector3 centre = position(point);
        Vector3 normal = surface.normal(point);
        Vector3 side = normal.cross(Math.abs(normal.z()) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0));
        side = side.times((grid.isEmpty() ? 0.6 : REACH) * Math.sqrt(surface.area(point)) / side.length());
        List<Vector3> tile = Stream.iterate(side.plus(normal.cross(side)), normal::cross)
                .limit(4)
                .map(centre::plus)
                .toList();
        for (int other : grid.isEmpty() ? List.<Integer>of() : neighbours(Cell.around(centre, cellSize))) {
            Vector3 there = position(other);
            Vector3 facing = surface.normal(other);
            Vector3 towards = there.minus(centre);
            if (normal.dot(facing) > SAME_FACE) {
                tile = cut(tile, centre.plus(towards.times(0.5)), towards);
            } else if (towards.dot(normal) * towards.dot(facing) < 0) {
                // The two faces meet in an edge, outer or inner, so the tile ends at the other's plane.
                tile = cut(tile, there, facing.times(towards.dot(facing)));
            }
        }
        return tile;
    }

    private List<Integer> neighbours(Cell home) {
        return IntStream.range(0, 27)
                .mapToObj(i -> new Cell(home.x() + i % 3 - 1, home.y() + i / 3 % 3 - 1, home.z() + i / 9 - 1))
                .flatMap(cell -> grid.getOrDefault(cell, List.of()).stream())
                .toList();
    }

    /** The part of a convex polygon that lies behind a plane. */
    private static List<Vector3> cut(List<Vector3> polygon, Vector3 onPlane, Vector3 outwards) {
        List<Vector3> kept = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Vector3 from = polygon.get(i);
            Vector3 to = polygon.get((i + 1) % polygon.size());
            double before = from.minus(onPlane).dot(outwards);
            double after = to.minus(onPlane).dot(outwards);
            if (before <= 0) {
                kept.add(from);
            }
            if (before * after < 0) {
                kept.add(from.plus(to.minus(from).times(before / (before - after))));
            }
        }
        return kept;
    }

    /** In the frame that poses refer to, wherever the centre of mass is. */
    private Vector3 position(int point) {
        return surface.point(point);
    }
}
