package org.hydrosoft.cli.view;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hydrosoft.Scene;

/** The built-in tasks that have changed since a release. A rollout does not hold its scene, so the old ones are kept. */
final class ReleasedTasks {
    private static final Set<String> CHANGED = Set.of("planar-push", "planar-rotate", "rolling", "in-hand", "arm-push");

    private ReleasedTasks() {}

    static Optional<Scene> sceneOf(String name) {
        return Optional.of(name)
                .filter(CHANGED::contains)
                .map(task -> Scene.parse(Resources.text("released/" + task + ".yaml"), task, Map.of()));
    }
}
