package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/**
 * The sharp, convex edges that bound one smooth face.
 *
 * @param chains stretches of edge that go round no corner
 * @param corners where chains end
 */
record Creases(List<List<Segment>> chains, List<Vector3> corners) {
    static final Creases NONE = new Creases(List.of(), List.of());

    record Segment(Vector3 from, Vector3 to) {
        Vector3 along() {
            return to.minus(from);
        }

        Vector3 closestPoint(Vector3 point) {
            Vector3 along = along();
            return from.plus(along.times(Math.clamp(point.minus(from).dot(along) / along.dot(along), 0, 1)));
        }
    }

    /** From half-edges of a mesh, which follow each other round the face. */
    static Creases of(Triangles mesh, List<Integer> halfEdges) {
        List<Segment> segments = halfEdges.stream()
                .map(half -> new Segment(mesh.vertex(mesh.start(half)), mesh.vertex(mesh.end(half))))
                .toList();
        Map<Integer, Integer> startingAt = new HashMap<>();
        IntStream.range(0, segments.size()).forEach(i -> startingAt.put(mesh.start(halfEdges.get(i)), i));
        DisjointSets joined = new DisjointSets(segments.size());
        List<Vector3> corners = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            Integer next = startingAt.get(mesh.end(halfEdges.get(i)));
            if (next != null
                    && goesOn(segments.get(i).along(), segments.get(next).along())) {
                joined.join(i, next);
            } else {
                corners.add(segments.get(i).to());
            }
        }
        Groups groups = joined.groups();
        return new Creases(
                IntStream.range(0, groups.count())
                        .mapToObj(chain -> Arrays.stream(groups.members(chain))
                                .mapToObj(segments::get)
                                .toList())
                        .toList(),
                corners);
    }

    double length() {
        return chains.stream()
                .flatMap(List::stream)
                .mapToDouble(segment -> segment.along().length())
                .sum();
    }

    double length(int chain) {
        return chains.get(chain).stream()
                .mapToDouble(segment -> segment.along().length())
                .sum();
    }

    /** From the nearest point of a chain to a point. */
    Vector3 away(int chain, Vector3 point) {
        Vector3 nearest = Vector3.ZERO;
        double least = Double.POSITIVE_INFINITY;
        for (Segment segment : chains.get(chain)) {
            Vector3 offset = point.minus(segment.closestPoint(point));
            if (offset.dot(offset) < least) {
                least = offset.dot(offset);
                nearest = offset;
            }
        }
        return nearest;
    }

    double distance(int chain, Vector3 point) {
        return away(chain, point).length();
    }

    int nearestChain(Vector3 point) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int chain = 0; chain < chains.size(); chain++) {
            double distance = distance(chain, point);
            nearest = distance < least ? chain : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    double distanceToCorner(Vector3 point) {
        double least = Double.POSITIVE_INFINITY;
        for (Vector3 corner : corners) {
            least = Math.min(least, Triangle.squaredDistance(corner, point));
        }
        return Math.sqrt(least);
    }

    private static boolean goesOn(Vector3 first, Vector3 second) {
        return first.dot(second) > MeshSampler.CREASE_COSINE * first.length() * second.length();
    }
}
