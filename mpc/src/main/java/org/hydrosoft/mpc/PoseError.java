package org.hydrosoft.mpc;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hydrosoft.Cost.Axis;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** The error that is reported: the area-weighted mean distance of the surface from where the goal puts it. */
final class PoseError {
    private PoseError() {}

    /** That of the object which is farthest from its goal, or 0 if none has one. */
    static double worst(Scene scene, List<Pose> poses, Map<Integer, Pose> goals) {
        return goals.entrySet().stream()
                .mapToDouble(goal -> millimetres(scene, goal.getKey(), poses.get(goal.getKey()), goal.getValue()))
                .max()
                .orElse(0);
    }

    /** Axes that the scene's cost ignores do not count: the goal is first moved along them to meet the pose. */
    static double millimetres(Scene scene, int object, Pose pose, Pose goal) {
        return 1000 * metres(scene, object, pose, goal, Integer.MAX_VALUE);
    }

    /** The same over at most so many of the points, for a search that asks often. */
    static double metres(Scene scene, int object, Pose pose, Pose goal, int mostPoints) {
        Surface surface = scene.objects().get(object).surface();
        Pose centre = Pose.IDENTITY.withPosition(surface.centroid());
        Vector3 offset = surface.centreOfMass().minus(surface.centroid());
        Pose actual = pose.times(centre);
        Pose wanted = nearestGoal(scene, object, pose, goal).times(centre);
        double sum = 0;
        double area = 0;
        for (int i = 0; i < surface.size(); i += Math.ceilDiv(surface.size(), mostPoints)) {
            Vector3 point = surface.position(i).plus(offset);
            sum += surface.area(i)
                    * actual.apply(point).minus(wanted.apply(point)).length();
            area += surface.area(i);
        }
        return sum / area;
    }

    /** The goal, moved along the axes that the cost ignores to meet a pose. */
    static Pose nearestGoal(Scene scene, int object, Pose pose, Pose goal) {
        Pose centre =
                Pose.IDENTITY.withPosition(scene.objects().get(object).surface().centroid());
        return scene.cost().ignoredAxes().isEmpty()
                ? goal
                : nearest(goal.times(centre), pose.times(centre), scene.cost().ignoredAxes())
                        .times(centre.inverse());
    }

    private static Pose nearest(Pose goal, Pose actual, Set<Axis> ignored) {
        Vector3 position = new Vector3(
                (ignored.contains(Axis.X) ? actual : goal).position().x(),
                (ignored.contains(Axis.Y) ? actual : goal).position().y(),
                (ignored.contains(Axis.Z) ? actual : goal).position().z());
        Quaternion between = goal.orientation().inverse().times(actual.orientation());
        double x = ignored.contains(Axis.RX) ? between.x() : 0;
        double y = ignored.contains(Axis.RY) ? between.y() : 0;
        double z = ignored.contains(Axis.RZ) ? between.z() : 0;
        boolean turns = Math.abs(x) + Math.abs(y) + Math.abs(z) > 1e-8;
        return new Pose(
                position, turns ? goal.orientation().times(new Quaternion(between.w(), x, y, z)) : goal.orientation());
    }
}
