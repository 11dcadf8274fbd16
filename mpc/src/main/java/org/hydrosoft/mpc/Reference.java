package org.hydrosoft.mpc;

import java.util.List;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;

/**
 * Where the object should be after each of the coming control steps. The last pose is held, so a goal is a path of one.
 *
 * @param next the index of the pose that the next action aims at
 */
record Reference(List<Pose> poses, int next) {
    static Reference of(List<Pose> poses) {
        if (poses.isEmpty()) {
            throw new InvalidInputException("a reference path needs at least one pose");
        }
        return new Reference(List.copyOf(poses), 0);
    }

    static Reference of(Scene scene) {
        return of(scene.path().isEmpty() ? List.of(scene.goal()) : scene.path());
    }

    Pose nextPose() {
        return poses.get(next);
    }

    Reference advanced() {
        return new Reference(poses, Math.min(next + 1, poses.size() - 1));
    }

    Reference rewound() {
        return new Reference(poses, 0);
    }

    Batch applyTo(Batch batch) {
        return batch.withPath(poses.subList(next, Math.min(poses.size(), next + batch.horizon())));
    }
}
