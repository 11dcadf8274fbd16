package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for the SCENE argument and {@code --model}. */
public final class SceneOptions {
    @Parameters(
            index = "0",
            paramLabel = "SCENE",
            description = "A scene file, or a built-in task: planar-push, planar-rotate, rolling or in-hand.")
    private String name;

    @Option(
            names = "--model",
            order = 50,
            paramLabel = "LAW",
            description = "The contact law of the bodies that can move: nh, nh-sigmoid, nh-smooth, pf or pff. "
                    + "In run and evaluate, for the planner only.")
    private @Nullable ContactLaw law;

    /** SCENE as it was typed. */
    public String name() {
        return name;
    }

    public Optional<ContactLaw> law() {
        return Optional.ofNullable(law);
    }

    /** Loads the scene, prints its warnings, and applies {@code --model}. */
    public Scene scene(Console console) {
        return task(console).scene();
    }

    /** As {@link #scene}, with the planner's settings and the plant, which {@code --model} leaves alone. */
    public Task task(Console console) {
        Task task = Task.builtInNames().contains(name) ? Task.builtIn(name) : Task.load(Path.of(name));
        task.scene().warnings().forEach(console::warn);
        return law().map(task::withPlannerLaw).orElse(task);
    }
}
