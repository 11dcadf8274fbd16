package org.hydrosoft.mpc;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;

/**
 * Where the objects should be after each of the coming control steps.
 *
 * @param poses the path of the scene's {@link Scene#goalObject()}, if it has a goal. The last pose is held, so a goal is a path of one.
 * @param next the index of the pose that the next action aims at
 * @param others the goals of the other objects that have one
 * @param frames by object, the body in whose frame its goal is
 */
record Reference(int leader, List<Pose> poses, int next, Map<Integer, Pose> others, Map<Integer, Integer> frames) {
    static Reference of(Scene scene) {
        int leader = scene.goalObject();
        Map<Integer, Pose> others = new HashMap<>();
        Map<Integer, Integer> frames = new HashMap<>();
        List<Pose> atOrigin = Collections.nCopies(scene.bodies().size(), Pose.IDENTITY);
        for (int object = 0; object < scene.objects().size(); object++) {
            int index = object;
            scene.goal(object, atOrigin).ifPresent(goal -> others.put(index, goal));
            scene.goalFrame(object).ifPresent(frame -> frames.put(index, scene.bodyIndex(frame)));
        }
        Reference ofGoals =
                new Reference(leader, Stream.ofNullable(others.remove(leader)).toList(), 0, others, frames);
        return scene.path().isEmpty() ? ofGoals : ofGoals.withPath(scene.path());
    }

    /** With every goal in the world, given where the bodies are. */
    Reference placedBy(List<Pose> bodies) {
        Reference placed = this;
        for (Map.Entry<Integer, Integer> frame : frames.entrySet()) {
            Pose relative = Objects.requireNonNull(nextPoses().get(frame.getKey()));
            placed =
                    placed.withGoal(frame.getKey(), bodies.get(frame.getValue()).times(relative));
        }
        return placed;
    }

    Reference withPath(List<Pose> path) {
        if (path.isEmpty()) {
            throw new InvalidInputException("a reference path needs at least one pose");
        }
        return new Reference(leader, List.copyOf(path), 0, others, framesWithout(leader));
    }

    Reference withGoal(int object, Pose goal) {
        Map<Integer, Pose> changed = new HashMap<>(others);
        changed.put(object, Objects.requireNonNull(goal));
        return object == leader
                ? withPath(List.of(goal))
                : new Reference(leader, poses, next, changed, framesWithout(object));
    }

    /** What the next action aims at, by object. */
    Map<Integer, Pose> nextPoses() {
        return posesAfter(1);
    }

    SortedMap<Integer, Pose> posesAfter(int steps) {
        SortedMap<Integer, Pose> all = new TreeMap<>(others);
        poses.stream()
                .skip(Math.max(0, Math.min(next + steps, poses.size()) - 1))
                .limit(1)
                .forEach(pose -> all.put(leader, pose));
        return all;
    }

    Reference advanced() {
        return new Reference(leader, poses, Math.max(0, Math.min(next + 1, poses.size() - 1)), others, frames);
    }

    Reference rewound() {
        return new Reference(leader, poses, 0, others, frames);
    }

    private Map<Integer, Integer> framesWithout(int object) {
        Map<Integer, Integer> left = new HashMap<>(frames);
        left.remove(object);
        return left;
    }

    Batch applyTo(Batch batch, Jumps jumps) {
        Batch aimed = poses.isEmpty()
                ? batch
                : batch.withPath(
                        poses.subList(next, Math.min(poses.size(), next + Math.max(1, batch.horizon()))).stream()
                                .map(pose -> jumps.aimFor(leader, pose))
                                .toList());
        for (Map.Entry<Integer, Pose> goal : others.entrySet()) {
            aimed = aimed.withGoal(goal.getKey(), jumps.aimFor(goal.getKey(), goal.getValue()));
        }
        return aimed;
    }
}
