package org.hydrosoft.host.geometry;

import static org.hydrosoft.host.geometry.Vectors.unit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.search.SkinTable;

/**
 * The records of a skin's features and triangles. What meets at an edge or a vertex is found by looking round it, since
 * cut and capped triangles need not share their corners.
 */
final class Features {
    /** Metres to the planes that stand for all that is far or deep. */
    private static final double FAR = 1000;

    /** Of the slack: a corner this near a plane is in it. That is a few roundings of a float, in which files hold them. */
    private static final double FLAT = 0.02;

    final FloatList records = new FloatList();
    final FloatList normals = new FloatList();
    final FloatList triangles = new FloatList();
    final int roundsEnd;

    private final Triangles mesh;
    private final double slack;
    private final int[] faces;
    private final Map<Vector3, Integer> vertices = new HashMap<>();
    private final Map<Vector3, Integer> edges = new HashMap<>();
    private final Map<Vector3, int[]> touching = new HashMap<>();

    /** The mesh may have no triangles. Each has its longest side first, and an area. */
    Features(Triangles mesh, BoxTree tree, List<RoundPart> rounds, double slack) {
        this.mesh = mesh;
        this.slack = slack;
        reserve(SkinTable.FAR_PLANE);
        Vector3 up = new Vector3(0, 0, 1);
        add(Feature.FACE, up.times(-FAR), up, up);
        add(Feature.FACE, up.times(FAR), up, up);
        rounds.forEach(this::add);
        roundsEnd = records.size() / Feature.RECORD;
        List<Vector3> places = IntStream.range(0, mesh.count())
                .boxed()
                .flatMap(face -> rimOf(mesh.get(face)).stream())
                .distinct()
                .toList();
        List<int[]> found =
                places.parallelStream().map(place -> tree.within(place, slack)).toList();
        IntStream.range(0, places.size()).forEach(i -> touching.put(places.get(i), found.get(i)));
        faces = new int[mesh.count()];
        IntStream.range(0, mesh.count())
                .boxed()
                .sorted(Comparator.comparingDouble(face -> -mesh.get(face).area()))
                .forEach(this::spreadFace);
        IntStream.range(0, mesh.count()).forEach(this::addTriangle);
    }

    /** The number of the flat face that a triangle is part of. */
    int faceOf(int triangle) {
        return faces[triangle];
    }

    /** The share of the area that is in triangles which are each a face by themselves. */
    double facetedShare() {
        int[] sizes = new int[records.size() / Feature.RECORD];
        IntStream.of(faces).forEach(face -> sizes[face]++);
        return mesh.filter(triangle -> sizes[faces[triangle]] == 1).area() / mesh.area();
    }

    /** Its corners and the middles of its sides, in turn. */
    private static List<Vector3> rimOf(Triangle t) {
        return List.of(t.a(), middle(t.a(), t.b()), t.b(), middle(t.b(), t.c()), t.c(), middle(t.c(), t.a()));
    }

    private static Vector3 middle(Vector3 a, Vector3 b) {
        return a.plus(b).times(0.5);
    }

    /** Triangles in one plane share a record, so that depth does not change by a rounding from one to the next. */
    private void spreadFace(int seed) {
        if (faces[seed] != 0) {
            return;
        }
        Triangle plane = mesh.get(seed);
        faces[seed] = add(Feature.FACE, plane.centroid(), plane.normal(), plane.normal());
        List<Integer> open = new ArrayList<>(List.of(seed));
        while (!open.isEmpty()) {
            for (Vector3 place : rimOf(mesh.get(open.removeLast()))) {
                for (int other : around(place)) {
                    if (faces[other] == 0 && liesIn(mesh.get(other), plane)) {
                        faces[other] = faces[seed];
                        open.add(other);
                    }
                }
            }
        }
    }

    private boolean liesIn(Triangle triangle, Triangle plane) {
        Vector3 normal = plane.normal();
        return triangle.normal().dot(normal) > 0.9
                && Math.abs(triangle.a().minus(plane.a()).dot(normal)) <= FLAT * slack
                && Math.abs(triangle.b().minus(plane.a()).dot(normal)) <= FLAT * slack
                && Math.abs(triangle.c().minus(plane.a()).dot(normal)) <= FLAT * slack;
    }

    private void addTriangle(int face) {
        Triangle triangle = mesh.get(face);
        Vector3 ab = triangle.b().minus(triangle.a());
        Vector3 x = unit(ab);
        Vector3 y = triangle.normal().cross(x);
        int at = triangles.grow(SkinTable.TRIANGLE);
        triangles.set(at + SkinTable.CORNER, triangle.a());
        triangles.set(at + SkinTable.AXES, x);
        triangles.set(at + SkinTable.AXES + 3, y);
        triangles.set(at + SkinTable.AXES + 6, triangle.normal());
        triangles.set(at + SkinTable.AB_LENGTH, ab.length());
        triangles.set(at + SkinTable.BC, inPlane(triangle.c().minus(triangle.b()), x, y));
        triangles.set(at + SkinTable.AC, inPlane(triangle.c().minus(triangle.a()), x, y));
        triangles.set(at + SkinTable.FEATURES, faces[face]);
        List<Vector3> rim = rimOf(triangle);
        for (int i = 0; i <= rim.size(); i++) {
            Vector3 place = rim.get(i % rim.size());
            boolean isEdge = i % 2 == 1;
            Vector3 axis = isEdge ? unit(place.minus(rim.get(i - 1))) : Vector3.ZERO;
            triangles.set(
                    at + SkinTable.FEATURES + 1 + i,
                    (isEdge ? edges : vertices).computeIfAbsent(place, _ -> addCrease(place, axis, face)));
        }
    }

    /** Within a flat face there is no crease, and the face serves. */
    private int addCrease(Vector3 place, Vector3 axis, int owner) {
        Vector3 pseudonormal = Vector3.ZERO;
        boolean isFlat = true;
        for (int other : around(place)) {
            Triangle triangle = mesh.get(other);
            isFlat &= faces[other] == faces[owner];
            pseudonormal = pseudonormal.plus(triangle.normal().times(angleRound(place, triangle)));
        }
        return isFlat ? faces[owner] : add(Feature.CREASE, place, axis, unit(pseudonormal));
    }

    /**
     * The angle that a triangle fills round a point of it. Normals that are weighted by it tell the side of any point to
     * which that one is the nearest (Bærentzen and Aanæs, 2005).
     */
    private double angleRound(Vector3 place, Triangle triangle) {
        List<Vector3> corners = List.of(triangle.a(), triangle.b(), triangle.c());
        double angle = 0;
        for (int i = 0; i < 3; i++) {
            Vector3 from = corners.get(i).minus(place);
            Vector3 to = corners.get((i + 1) % 3).minus(place);
            double turn = from.cross(to).dot(triangle.normal());
            // A side that the point lies on fills nothing.
            boolean isOnSide =
                    new Creases.Segment(from, to).closestPoint(Vector3.ZERO).length() <= slack;
            angle += isOnSide ? 0 : Math.atan2(turn, from.dot(to));
        }
        return Math.max(0, angle);
    }

    private int[] around(Vector3 place) {
        return touching.getOrDefault(place, new int[0]);
    }

    private void add(RoundPart part) {
        Vector3 z = part.pose().orientation().rotate(new Vector3(0, 0, 1));
        int kind = Feature.FIRST_ROUND + Feature.ROUND_SOLIDS.indexOf(part.solid());
        int at = Feature.RECORD * add(kind, part.pose().position(), z, z);
        reserve(1);
        records.set(at + SkinTable.ROUND_RADIUS, 1.001 * part.outerRadius());
        records.set(at + Feature.X_AXIS, part.pose().orientation().rotate(new Vector3(1, 0, 0)));
        records.set(at + Feature.SIZES, part.sizes());
    }

    private int add(int kind, Vector3 origin, Vector3 axis, Vector3 pseudonormal) {
        int number = reserve(1);
        records.set(number * Feature.RECORD + Feature.ORIGIN, origin);
        records.set(number * Feature.RECORD + Feature.AXIS, axis);
        records.set(number * Feature.RECORD + Feature.KIND, kind);
        normals.set(3 * number, pseudonormal);
        return number;
    }

    private int reserve(int count) {
        normals.grow(3 * count);
        return records.grow(count * Feature.RECORD) / Feature.RECORD;
    }

    private static Vector3 inPlane(Vector3 side, Vector3 x, Vector3 y) {
        return new Vector3(unit(side).dot(x), unit(side).dot(y), side.length());
    }
}
