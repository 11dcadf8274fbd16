package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.scene.Setting;
import org.hydrosoft.mpc.contact.Clearance;

/** How the trials of an evaluation differ: in the goals of the objects that have one, and perhaps in their starts. */
record Draws(Goals goals, Optional<Goals> starts) {
    static final Draws TOWARDS_THE_GOAL = new Draws(Goals.TOWARDS_THE_GOAL, Optional.empty());

    private static final int MOST_ATTEMPTS = 1000;

    /** Poses by object. */
    record Trial(Map<Integer, Pose> starts, Map<Integer, Pose> goals) {
        Scene applyTo(Scene scene) {
            Scene changed = started(scene.withPath(List.of()), starts);
            for (Map.Entry<Integer, Pose> goal : goals.entrySet()) {
                changed = aimed(changed, goal.getKey(), goal.getValue());
            }
            return changed;
        }
    }

    /** A goal that is relative to a body stays so. */
    private static Scene aimed(Scene scene, int object, Pose goal) {
        return scene.goalFrame(object)
                .map(frame -> scene.withGoal(
                        object,
                        scene.bodyPoses().get(scene.bodyIndex(frame)).inverse().times(goal),
                        frame))
                .orElseGet(() -> scene.withGoal(object, goal));
    }

    /** The scene with each uncertain body in one of its poses, and no longer uncertain. */
    static Scene withBodiesDrawn(Scene scene, long seed) {
        // The planner and the mismatch draw from the same seed, and neighbouring seeds must not draw alike.
        SplittableRandom random = new SplittableRandom(Long.reverse(seed) + 1).split();
        return scene.bodies().stream().allMatch(body -> body.uncertainty().isEmpty())
                ? scene
                : scene.withBodies(scene.bodies().stream()
                        .map(body -> body.uncertainty()
                                .map(bounds -> body.withUncertainty(null)
                                        .withPose(bounds.pose(
                                                body.pose(),
                                                random.doubles(Dimensions.TWIST, -1, 1)
                                                        .toArray())))
                                .orElse(body))
                        .toList());
    }

    static Draws read(Setting section) {
        return new Draws(
                Goals.read(section),
                section.get("starts").orElse(Optional.empty(), starts -> Optional.of(Goals.readStarts(starts))));
    }

    /** Where there are starts or several objects, a draw in which things overlap is made again. */
    List<Trial> trials(Scene scene, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Clearance clearance = starts.isPresent() || (scene.objects().size() > 1 && !equals(TOWARDS_THE_GOAL))
                ? new Clearance(scene)
                : null;
        List<Trial> trials = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int now = index;
            Map<Integer, Pose> from = starts.map(way -> drawn(
                            "start",
                            () -> each(way, scene, now, random),
                            poses -> clearance == null || clearance.leavesRoom(all(scene, poses), true)))
                    .orElse(Map.of());
            Scene begun = started(scene, from);
            trials.add(new Trial(
                    from,
                    drawn(
                            "goal",
                            () -> each(goals, begun, now, random),
                            poses -> clearance == null || clearance.leavesRoom(all(begun, poses), false))));
        }
        return trials;
    }

    private static Map<Integer, Pose> drawn(
            String what, Supplier<Map<Integer, Pose>> draw, Predicate<Map<Integer, Pose>> leavesRoom) {
        return Stream.generate(draw)
                .limit(MOST_ATTEMPTS)
                .filter(leavesRoom)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("in each of " + MOST_ATTEMPTS + " draws of a " + what
                        + ", an object overlaps another or a body: change the ranges under 'goals'"));
    }

    private static Map<Integer, Pose> each(Goals way, Scene scene, int index, RandomGenerator random) {
        Map<Integer, Pose> poses = new TreeMap<>();
        for (int object = 0; object < scene.objects().size(); object++) {
            if (object == scene.goalObject() || scene.goal(object).isPresent()) {
                poses.put(object, way.draw(scene, object, index, random));
            }
        }
        return poses;
    }

    private static List<Pose> all(Scene scene, Map<Integer, Pose> changed) {
        return started(scene, changed).objects().stream().map(RigidObject::pose).toList();
    }

    private static Scene started(Scene scene, Map<Integer, Pose> starts) {
        Scene changed = scene;
        for (Map.Entry<Integer, Pose> start : starts.entrySet()) {
            changed = changed.withObject(
                    start.getKey(), scene.objects().get(start.getKey()).withPose(start.getValue()));
        }
        return changed;
    }
}
