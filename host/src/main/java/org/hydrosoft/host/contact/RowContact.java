package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;

/** Finds which points of one of a scene's {@linkplain ContactPairs rows} touch. Not thread-safe. */
public final class RowContact {
    private record Solid(Pair pair, int firstPoint, BodyField distances, PairField meetings) {}

    private final List<Solid> solids = new ArrayList<>();
    private final int objects;

    public RowContact(Scene scene, List<Pair> row, MeshDistance meshes) {
        objects = scene.objects().size();
        int first = 0;
        for (Pair pair : row) {
            Shape shape = pair.shapeIn(scene);
            solids.add(new Solid(
                    pair,
                    first,
                    UserCode.fieldOf(shape, meshes),
                    new PairField(BodyShape.of(UserCode.guarded(shape), meshes), pair.facing(), pair.band())));
            first += pair.points().size();
        }
    }

    /** The points that are inside a solid, or less than a margin outside it. */
    public List<PointTouch> within(double margin, List<Pose> objectPoses, List<Pose> bodyPoses) {
        return find(_ -> true, margin, objectPoses, bodyPoses);
    }

    /** Some points, by their places in the row, however far away they are. */
    public List<PointTouch> chosen(IntPredicate points, List<Pose> objectPoses, List<Pose> bodyPoses) {
        return find(points, Double.POSITIVE_INFINITY, objectPoses, bodyPoses);
    }

    private List<PointTouch> find(IntPredicate chosen, double margin, List<Pose> objectPoses, List<Pose> bodyPoses) {
        List<Pose> frames =
                Stream.concat(objectPoses.stream(), bodyPoses.stream()).toList();
        List<PointTouch> found = new ArrayList<>();
        for (Solid solid : solids) {
            Pose ofPoints = frames.get(solid.pair.carrier());
            Pose ofSolid = frames.get(solid.pair.solid());
            Pose seen = ofSolid.inverse().times(ofPoints);
            for (int point = 0; point < solid.pair.points().size(); point++) {
                double distance = chosen.test(solid.firstPoint + point)
                        ? solid.distances.distance(seen.apply(solid.pair.position(point)))
                        : Double.POSITIVE_INFINITY;
                if (distance < margin) {
                    found.add(touch(solid, point, distance, ofPoints, ofSolid, seen));
                }
            }
        }
        return found;
    }

    private PointTouch touch(Solid solid, int point, double distance, Pose ofPoints, Pose ofSolid, Pose seen) {
        Pair pair = solid.pair;
        Vector3 inSolid = seen.apply(pair.position(point));
        PairField.Meeting meeting = solid.meetings.meet(
                inSolid, seen.orientation().rotate(pair.points().normal(point)));
        Vector3 normal = ofSolid.orientation().rotate(meeting.normal());
        Vector3 lift =
                pair.facing().isProjected() ? normal : ofSolid.orientation().rotate(solid.distances.normal(inSolid));
        boolean onObject = pair.carrier() < objects;
        int sign = onObject ? 1 : -1;
        double cell = pair.points().area(point);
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
