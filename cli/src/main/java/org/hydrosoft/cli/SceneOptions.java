package org.hydrosoft.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mixin for the SCENE argument and {@code --model}. */
public final class SceneOptions {
    @Parameters(
            index = "0",
            paramLabel = "SCENE",
            completionCandidates = SceneCommand.TaskNames.class,
            description = "A scene file, or a built-in task: ${COMPLETION-CANDIDATES}.")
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

    /** Loads the scene, applies {@code --model}, and prints the warnings. */
    public Scene scene(Console console) {
        return task(console).scene();
    }

    /** As {@link #scene}, with the planner's settings and the plant, which {@code --model} leaves alone. */
    public Task task(Console console) {
        Task task = law == null ? load(name) : load(name).withPlannerLaw(law);
        task.scene().warnings().forEach(console::warn);
        return task;
    }

    /** The task that a SCENE argument names. A user's file comes before a built-in task of the same name. */
    public static Task load(String scene) {
        Path file;
        try {
            file = Path.of(scene);
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(
                    Names.quote(scene) + " is not a usable path: " + invalid.getReason(), invalid);
        }
        if (!Files.isRegularFile(file) && Task.builtInNames().contains(scene)) {
            return Task.builtIn(scene);
        }
        if (Files.notExists(file)) {
            throw new InvalidInputException(
                    scene + ": no such file, and " + Names.unknown("built-in task", scene, Task.builtInNames()));
        }
        return Task.load(file);
    }
}
