package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.jspecify.annotations.Nullable;

/** Finds which points of one of a scene's {@linkplain ContactPairs rows} touch. Not thread-safe. */
public final class RowContact {
    private record Solid(
            Pair pair, int firstPoint, BodyShape shape, BodyField distances, PairField meetings, NearPoints near) {}

    /** Along each side of a cell, for a picture. */
    private static final int CUTS = 3;

    private final List<Solid> solids = new ArrayList<>();
    private final int objects;

    public RowContact(Scene scene, List<Pair> row, MeshDistance meshes) {
        objects = scene.objects().size();
        int first = 0;
        for (Pair pair : row) {
            Shape shape = pair.shapeIn(scene);
            BodyShape split = BodyShape.of(UserCode.guarded(shape), meshes);
            BodyField distances = UserCode.fieldOf(shape, meshes);
            solids.add(new Solid(
                    pair,
                    first,
                    split,
                    distances,
                    new PairField(split, pair.facing(), pair.band(), pair.fanningIn(scene)),
                    NearPoints.of(pair, distances)));
            first += pair.points().size();
        }
    }

    /** The points that are inside a solid, or less than a margin outside it. */
    public List<PointTouch> within(double margin, List<Pose> objectPoses, List<Pose> bodyPoses) {
        return find(_ -> true, margin, 1, objectPoses, bodyPoses);
    }

    /** Some points, by their places in the row, however far away they are. */
    public List<PointTouch> chosen(IntPredicate points, List<Pose> objectPoses, List<Pose> bodyPoses) {
        return find(points, Double.POSITIVE_INFINITY, 1, objectPoses, bodyPoses);
    }

    /**
     * The same as {@link #within}, for a picture. A cell is too large for one, so it comes in parts, each of which has that cell's
     * place in the row.
     */
    public List<PointTouch> finelyWithin(double margin, List<Pose> objectPoses, List<Pose> bodyPoses) {
        return find(_ -> true, margin, CUTS, objectPoses, bodyPoses);
    }

    private List<PointTouch> find(
            IntPredicate chosen, double margin, int cuts, List<Pose> objectPoses, List<Pose> bodyPoses) {
        List<Pose> frames =
                Stream.concat(objectPoses.stream(), bodyPoses.stream()).toList();
        List<PointTouch> found = new ArrayList<>();
        for (Solid solid : solids) {
            Pose ofPoints = frames.get(solid.pair.carrier());
            Pose ofSolid = frames.get(solid.pair.solid());
            Pose seen = ofSolid.inverse().times(ofPoints);
            Optional<CellField> cells = solid.pair.cells().map(box -> new CellField(box, solid.shape, seen));
            for (int point : solid.near.within(margin, seen)) {
                Meeting whole = chosen.test(solid.firstPoint + point) ? meet(solid, cells, point, margin, seen) : null;
                if (whole == null) {
                    continue;
                }
                double area = solid.pair.points().area(point);
                if (cuts == 1 || cells.isEmpty()) {
                    found.add(touch(solid, point, area, whole, ofPoints, ofSolid));
                    continue;
                }
                for (Meeting part : cells.get().meetParts(point, cuts, margin)) {
                    found.add(touch(solid, point, area / (cuts * cuts), part, ofPoints, ofSolid));
                }
            }
        }
        return found;
    }

    /** Null past the margin. Where any distance will do, a cell that is outside counts as the point at its middle. */
    private static @Nullable Meeting meet(Solid solid, Optional<CellField> cells, int point, double margin, Pose seen) {
        if (cells.isPresent()) {
            Meeting inside = cells.get()
                    .meet(point, Double.isFinite(margin) ? margin : 0)
                    .orElse(null);
            if (inside != null || Double.isFinite(margin)) {
                return inside;
            }
        }
        Vector3 place = seen.apply(solid.pair.position(point));
        return solid.distances.distance(place) < margin
                ? solid.meetings.meet(
                        place, seen.orientation().rotate(solid.pair.points().normal(point)))
                : null;
    }

    private PointTouch touch(Solid solid, int point, double cell, Meeting meeting, Pose ofPoints, Pose ofSolid) {
        Pair pair = solid.pair;
        Vector3 inSolid = meeting.place();
        double distance = -meeting.depth();
        Vector3 normal = ofSolid.orientation().rotate(meeting.normal());
        Vector3 lift =
                pair.facing().isProjected() ? normal : ofSolid.orientation().rotate(solid.distances.normal(inSolid));
        boolean onObject = pair.carrier() < objects;
        int sign = onObject ? 1 : -1;
        return new PointTouch(
                pair,
                solid.firstPoint + point,
                point,
                onObject ? pair.carrier() : pair.solid(),
                cell,
                cell * meeting.share(),
                ofSolid.apply(inSolid).minus(lift.times(onObject ? 0 : distance)),
                -distance,
                normal.times(sign),
                lift.times(sign),
                ofPoints.orientation());
    }
}
