package org.hydrosoft.mpc;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;

/** Small tasks. All have a sphere and a table, so that they share their kernels and one warm-up. */
final class Fixtures {
    static final PlannerSettings SMALL =
            PlannerSettings.DEFAULT.withSamples(128).withRefined(16).withGradientSteps(4);
    static final Pose NEAR = Pose.at(0.02, 0.01, 0.01483);

    private Fixtures() {}

    static Task push() {
        return Task.builtIn("planar-push").withGoal(NEAR).withSettings(SMALL).withSteps(8);
    }

    static Task push(UnaryOperator<Body> bubble) {
        Scene scene = push().scene();
        return Task.of(scene.withBody(0, bubble.apply(scene.bodies().getFirst())))
                .withSettings(SMALL)
                .withSteps(8);
    }

    /** planar-push without its planning sections, and with these lines from line 22 on. */
    static Task withSections(String lines) {
        String text = Task.builtInText("planar-push");
        return Task.of(Scene.parse(text.substring(0, text.indexOf("# `run`")) + lines, "task.yaml", Map.of()));
    }

    static Task ofBench(String name) {
        return Task.load(Path.of("../bench/scenes/touch", name + ".yaml"));
    }

    static Task changed(Task task, UnaryOperator<PlannerSettings> change) {
        return task.withSettings(change.apply(task.settings()));
    }

    static Episode run(Task task) {
        return EpisodeRunner.of(task).run();
    }

    static Plan firstPlan(Task task) {
        try (Controller controller = Controller.of(task, Compute.DEFAULT)) {
            return controller.plan(controller.simulator().start());
        }
    }
}
