package org.hydrosoft.mpc;

import java.util.random.RandomGenerator;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Range;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.scene.Setting;

/** A way to draw goals for a scene. */
@FunctionalInterface
interface Goals {
    Vector3 UP = new Vector3(0, 0, 1);

    /** With nothing else known, goals on the way to the scene's own are the ones most likely to be reachable. */
    Goals TOWARDS_THE_GOAL = (scene, object, index, random) -> {
        Pose goal = scene.goal(object).orElse(Pose.IDENTITY);
        // Trials differ already if the goal lies on an uncertain body.
        if (index == 0
                || scene.goalFrame(object)
                        .flatMap(frame ->
                                scene.bodies().get(scene.bodyIndex(frame)).uncertainty())
                        .isPresent()) {
            return goal;
        }
        Pose start = scene.objects().get(object).pose();
        Vector3 centre = scene.objects().get(object).surface().centroid();
        Vector3 shift = goal.apply(centre).minus(start.apply(centre));
        Vector3 turn = goal.orientation().times(start.orientation().inverse()).rotationVector();
        double share = random.nextDouble(0.5, 1);
        return moved(start, centre, shift.times(share), turn.times(share));
    };

    Pose draw(Scene scene, int object, int index, RandomGenerator random);

    /** Reads a {@code goals} section: a move and a turn from an object's start, or from its goal. */
    static Goals read(Setting section) {
        section.allowOnly("distance", "direction", "plane", "degrees", "axis", "rolling_radius", "from", "starts");
        return read(section, section.get("from").orElse(Origin.START, from -> from.choice(Origin.class)));
    }

    /** Reads the {@code starts} within it, which are drawn in the same way. */
    static Goals readStarts(Setting section) {
        return read(section.allowOnly("distance", "direction", "plane", "degrees", "axis"), Origin.START);
    }

    enum Origin {
        START,
        GOAL
    }

    private static Goals read(Setting section, Origin origin) {
        refuseContradictions(section);
        Range none = new Range(0, 0);
        Range distance = section.get("distance").orElse(none, range -> sizes(range, 1000));
        Range degrees = section.get("degrees").orElse(none, range -> sizes(range, 180));
        boolean alongLine = section.get("direction").isPresent();
        Vector3 guide = section.get(alongLine ? "direction" : "plane").orElse(UP, Goals::unit);
        Vector3 axis = section.get("axis").orElse(UP, Goals::unit);
        double radius = section.get("rolling_radius")
                .orElse(0.0, value -> Require.positiveUpTo("rolling_radius", value.number(), 1000));
        return (scene, object, index, random) -> {
            RigidObject own = scene.objects().get(object);
            Pose from = origin == Origin.START
                    ? own.pose()
                    : scene.goal(object)
                            .orElseThrow(() -> section.get("from").error("the scene has no 'goal' to draw from"));
            double length = eitherWay(distance, random);
            Vector3 direction = alongLine ? guide : across(guide, random);
            double angle = radius > 0 ? length / radius : Math.toRadians(eitherWay(degrees, random));
            return moved(from, own.surface().centroid(), direction.times(length), axis.times(angle));
        };
    }

    private static void refuseContradictions(Setting section) {
        if (!section.get("distance").isPresent() && !section.get("degrees").isPresent()) {
            throw section.error("give a range for 'distance', 'degrees' or both");
        }
        if (section.get("direction").isPresent() && section.get("plane").isPresent()) {
            throw section.get("plane").error("give either 'direction' or 'plane', not both");
        }
        if (section.get("rolling_radius").isPresent()) {
            section.get("direction").required();
            section.get("axis").required();
            if (section.get("degrees").isPresent()) {
                throw section.get("degrees").error("the angle follows from 'rolling_radius'; give only one of them");
            }
        }
    }

    private static Range sizes(Setting setting, int max) {
        Range range = TaskReader.range(setting);
        if (range.min() < 0 || range.max() > max) {
            throw setting.error("expected sizes from 0 to " + max + "; goals are drawn with both signs");
        }
        return range;
    }

    private static Vector3 unit(Setting setting) {
        Vector3 vector = setting.vector();
        if (!(vector.length() > 1e-9 && vector.length() < 1e9)) {
            throw setting.error("expected a direction, such as [0, 0, 1], but its length is " + vector.length());
        }
        return vector.times(1 / vector.length());
    }

    private static double eitherWay(Range sizes, RandomGenerator random) {
        double size = sizes.min() + random.nextDouble() * (sizes.max() - sizes.min());
        return random.nextBoolean() ? size : -size;
    }

    private static Vector3 across(Vector3 normal, RandomGenerator random) {
        Vector3 direction =
                normal.cross(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
        return direction.times(1 / direction.length());
    }

    /** {@return a pose, turned about the middle of its shape and then shifted, both in world axes} */
    private static Pose moved(Pose start, Vector3 centre, Vector3 shift, Vector3 turn) {
        Quaternion orientation = Quaternion.ofRotationVector(turn).times(start.orientation());
        return new Pose(start.apply(centre).plus(shift).minus(orientation.rotate(centre)), orientation);
    }
}
