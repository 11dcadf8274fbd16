package org.hydrosoft.mpc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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
 */
record Reference(int leader, List<Pose> poses, int next, Map<Integer, Pose> others) {
    static Reference of(Scene scene) {
        int leader = scene.goalObject();
        Map<Integer, Pose> others = new HashMap<>();
        for (int object = 0; object < scene.objects().size(); object++) {
            int index = object;
            scene.goal(object).ifPresent(goal -> others.put(index, goal));
        }
        others.remove(leader);

        return new Reference(
                leader, scene.path().isEmpty() ? scene.goal(leader).stream().toList() : scene.path(), 0, others);
    }

    Reference withPath(List<Pose> path) {
        if (path.isEmpty()) {
            throw new InvalidInputException("a reference path needs at least one pose");
        }
        return new Reference(leader, List.copyOf(path), 0, others);
    }

    Reference withGoal(int object, Pose goal) {
        Map<Integer, Pose> changed = new HashMap<>(others);
        changed.put(object, Objects.requireNonNull(goal));
        return object == leader ? withPath(List.of(goal)) : new Reference(leader, poses, next, changed);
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
        return new Reference(leader, poses, Math.max(0, Math.min(next + 1, poses.size() - 1)), others);
    }

    Reference rewound() {
        return new Reference(leader, poses, 0, others);
    }

    Batch applyTo(Batch batch, Jumps jumps) {
        Batch aimed = poses.isEmpty()
                ? batch
                : batch.withPath(poses.subList(next, Math.min(poses.size(), next + batch.horizon())).stream()
                        .map(pose -> jumps.aimFor(leader, pose))
                        .toList());
        for (Map.Entry<Integer, Pose> goal : others.entrySet()) {
            aimed = aimed.withGoal(goal.getKey(), jumps.aimFor(goal.getKey(), goal.getValue()));
        }
        return aimed;
    }
}
