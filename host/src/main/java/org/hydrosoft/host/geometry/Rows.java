package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.Vector3;

/** Cuts a smooth face into rows that run along its creases, and what is left in the middle. */
final class Rows {
    /** A piece of a row, and the unit direction from its crease, or zero in the middle. */
    record Piece(Polygon polygon, Vector3 away) {}

    /** Where a piece belongs. The middle is row −1. */
    record Key(int chain, int row) {}

    private static final Key MIDDLE = new Key(0, -1);
    private static final int DEEPEST = 20;

    /** Of a row's width: how far its sides may stray from their true distance. */
    private static final double STRAY = 0.2;

    private final Map<Key, List<Piece>> rows = new LinkedHashMap<>();
    private final Creases creases;
    private final Grading grading;
    private final double[] ends;

    private Rows(Creases creases, Grading grading, double[] ends) {
        this.creases = creases;
        this.grading = grading;
        this.ends = ends;
    }

    static Map<Key, List<Piece>> of(SmoothFace face, Grading grading, double[] ends) {
        Rows rows = new Rows(face.creases(), grading, ends);
        for (Polygon polygon : face.polygons()) {
            if (ends.length == 0 || face.creases().chains().isEmpty()) {
                rows.add(MIDDLE, polygon);
            } else {
                rows.divide(polygon, 0);
            }
        }
        return rows.rows;
    }

    /** Divides until one chain is the nearest all over a polygon, and the distance to it is about linear. */
    private void divide(Polygon polygon, int depth) {
        int chain = creases.nearestChain(polygon.centroid());
        double size = polygon.bounds().extent().length();
        double distance = creases.distance(chain, polygon.centroid());
        if (distance - size > ends[ends.length - 1]) {
            add(MIDDLE, polygon);
            return;
        }
        List<Polygon> halves = depth == DEEPEST || size < grading.finest() ? List.of(polygon) : halves(polygon, chain);
        if (halves.size() > 1) {
            halves.forEach(half -> divide(half, depth + 1));
            return;
        }
        List<Polygon> rest = List.of(polygon);
        for (int row = 0; row < ends.length && !rest.isEmpty(); row++) {
            double end = ends[row];
            Key key = new Key(chain, row);
            Polygon.Halves cut = rest.getFirst().cut(corner -> creases.distance(chain, corner) - end, 1e-6 * end);
            cut.below().forEach(inRow -> add(key, inRow));
            rest = cut.above();
        }
        rest.forEach(middle -> add(MIDDLE, middle));
    }

    private List<Polygon> halves(Polygon polygon, int chain) {
        List<Vector3> corners = polygon.corners();
        for (Vector3 corner : corners) {
            int rival = creases.nearestChain(corner);
            double nearest = creases.distance(rival, corner);
            if (creases.distance(chain, corner) - nearest > STRAY * grading.widthAt(nearest)) {
                List<Polygon> halves = polygon.cut(
                                point -> creases.distance(chain, point) - creases.distance(rival, point),
                                1e-3 * grading.finest())
                        .both();
                return halves.size() > 1 ? halves : bisected(polygon);
            }
        }
        for (int i = 0; i < corners.size(); i++) {
            if (bends(chain, corners.get(i), polygon.centroid())
                    || bends(chain, corners.get(i), corners.get((i + 1) % corners.size()))) {
                return bisected(polygon);
            }
        }
        return List.of(polygon);
    }

    private boolean bends(int chain, Vector3 from, Vector3 to) {
        double halfway = creases.distance(chain, from.plus(to).times(0.5));
        return Math.abs((creases.distance(chain, from) + creases.distance(chain, to)) / 2 - halfway)
                > STRAY * grading.widthAt(halfway);
    }

    private static List<Polygon> bisected(Polygon polygon) {
        Bounds bounds = polygon.bounds();
        return polygon.cut(bounds.centre(), bounds.longestAxis(), 0).both();
    }

    private void add(Key key, Polygon polygon) {
        Vector3 away = key.equals(MIDDLE) ? Vector3.ZERO : creases.away(key.chain(), polygon.centroid());
        rows.computeIfAbsent(key, _ -> new ArrayList<>())
                .add(new Piece(polygon, away.times(1 / Math.max(away.length(), 1e-30))));
    }
}
