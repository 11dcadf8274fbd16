package org.hydrosoft.cli;

import java.util.Iterator;
import org.hydrosoft.mpc.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints a built-in task. */
@Command(name = "scene", description = "Print a built-in task as a scene file, to save and edit.")
final class SceneCommand implements Runnable {
    @Parameters(
            paramLabel = "NAME",
            completionCandidates = SceneCommand.TaskNames.class,
            description = "${COMPLETION-CANDIDATES}.")
    private String name;

    @Mixin
    private Console console;

    @Override
    public void run() {
        String text = Task.builtInText(name);
        console.result(new Report().put("name", name).put("text", text), text);
    }

    /** For the help. */
    static final class TaskNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Task.builtInNames().iterator();
        }
    }
}
